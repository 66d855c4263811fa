"""Gate words, votes, units and markup, once for tables and drawings."""
