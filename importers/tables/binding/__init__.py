"""From a table's rows to the records of a project."""
