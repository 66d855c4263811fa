"""The analysis of what was saved. It runs in other processes, so it never holds an edit up."""
