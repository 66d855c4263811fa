"""Putting a project together and changing it: merging, validation, addresses and changes."""
