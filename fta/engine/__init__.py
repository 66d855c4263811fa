"""From Boolean logic to decision diagrams, and from those to probabilities and cut sets.

    preprocess -> diagrams -> quantify -> sets -> tops

Every module is plain Python. Where a C compiler exists, Cython compiles those that have a
``.pxd`` file at install, with the types in that file.
"""

from importlib.util import find_spec


def is_compiled() -> bool:
    """Whether the compiled modules are the ones in use."""
    specs = map(find_spec, ("fta.engine.diagrams.bdd", "fta.engine.quantify.passes"))
    return not any(spec is None or str(spec.origin).endswith(".py") for spec in specs)
