"""The Boolean model as it is solved: events and their laws, the flight, formulas and the tree."""
