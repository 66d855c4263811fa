"""Where the tables of a grid are, what each holds, and what each column means."""
