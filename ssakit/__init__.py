"""Fault-tree analysis and functional hazard assessment.

What ``__all__`` lists is the public interface. The other packages of the distribution are
internal, and may change. Each name is imported at its first use, so that commands start quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ssakit.installation import refuse_shadows

if TYPE_CHECKING:
    from fta.foundation.problems import InputError, InputWarning
    from ssakit import rams
    from ssakit.annotation import annotate
    from ssakit.api import analyze, check, load, report
    from ssakit.design import budget, diff, dispatch, solve, sweep, tornado, verify
    from ssakit.drawings import draw, to_graphviz
    from ssakit.interchange import sum_of_products, to_networkx, to_sympy
    from ssakit.logic import (
        Logic,
        all_of,
        any_of,
        atleast,
        event,
        fdep,
        from_sympy,
        gate,
        inhibit,
        mutex,
        pand,
        pdep,
        por,
        seq,
        spare,
    )
    from ssakit.path_sets import paths
    from ssakit.projects import Project, build
    from ssakit.results import Result

__all__ = [
    "InputError",
    "InputWarning",
    "Logic",
    "Project",
    "Result",
    "all_of",
    "analyze",
    "annotate",
    "any_of",
    "atleast",
    "budget",
    "build",
    "check",
    "diff",
    "dispatch",
    "draw",
    "event",
    "fdep",
    "from_sympy",
    "gate",
    "inhibit",
    "load",
    "mutex",
    "pand",
    "paths",
    "pdep",
    "por",
    "rams",
    "report",
    "seq",
    "solve",
    "spare",
    "sum_of_products",
    "sweep",
    "to_graphviz",
    "to_networkx",
    "to_sympy",
    "tornado",
    "verify",
]

_HOMES = {
    "fta.foundation.problems": "InputError InputWarning",
    "ssakit.annotation": "annotate",
    "ssakit.api": "analyze check load report",
    "ssakit.design": "budget diff dispatch solve sweep tornado verify",
    "ssakit.drawings": "draw to_graphviz",
    "ssakit.interchange": "sum_of_products to_networkx to_sympy",
    "ssakit.logic": "Logic all_of any_of atleast event from_sympy gate inhibit pand "
    "fdep mutex pdep por seq spare",
    "ssakit.path_sets": "paths",
    "ssakit.projects": "Project build",
    "ssakit.results": "Result",
}

refuse_shadows()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name == "rams":
            return import_module("ssakit.rams")
        for home, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(home), name)
        raise AttributeError(f"module 'ssakit' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
