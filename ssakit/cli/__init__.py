"""The command line. ``main`` runs it, and ``commands`` has a module for each command."""
