"""Families of cut sets and prime implicants, counted and searched without being listed."""
