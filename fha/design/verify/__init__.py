"""Recomputes results by a route that shares none of the engine's code.

``boolean_function`` and ``arithmetic`` are that route, and import-linter keeps the engine out of
them. ``comparison`` sets what they find against what the engine reported.
"""
