"""From diagrams to probabilities.

linking -> polynomial -> averaging (law_tables, columns, passes)
"""
