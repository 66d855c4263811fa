"""One top through all the stages: its structure, its figures and its importance measures."""
