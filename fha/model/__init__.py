"""The project as its author wrote it, and its sections."""
