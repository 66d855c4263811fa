"""From the project as it is written to the one Boolean tree that the engine solves."""
