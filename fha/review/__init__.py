"""Verdicts and findings, and the lists that the rules and the reports work from."""
