"""The project as it is written, valid or not, and the edits that can be made to it."""
