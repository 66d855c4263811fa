"""A project's YAML files, changed in place so that every other line stays as it is."""
