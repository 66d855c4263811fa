"""Recomputes results from the project as written, by a route that shares no expansion or engine.

``written`` reads the project, ``state_model`` and ``spelling`` give it a meaning, and ``route``
takes one top through to its figures and cut sets. import-linter keeps the main route out of them.
``comparison`` and ``findings`` set what they find against what was reported.
"""
