"""Dependence diagrams and reliability block diagrams."""
