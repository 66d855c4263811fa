"""The results of the design tools, a module each, as ``tables(result)`` and ``fields(result)``."""
