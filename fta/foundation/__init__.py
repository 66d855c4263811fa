"""What every package builds on, and what is not about fault trees: records, problems and text."""
