"""What an authority asks for beside the results: assumptions, tasks, a statement, open actions."""
