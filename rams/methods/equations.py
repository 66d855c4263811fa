"""A scheme's reliability equation and its leading-order form (Mrykin and others, 2012)."""

import math
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import combinations

import networkx as nx
import sympy
from sympy.printing.str import StrPrinter

from fta.foundation.problems import NOWHERE, LimitError, Message, Problem
from fta.foundation.records import EMPTY

MOST_CUT_SETS = 200
MOST_ELEMENTS = 60
_MOST_PIVOTS = 100

Family = frozenset[frozenset[str]]


def too_large() -> LimitError:
    return LimitError(
        Problem(
            NOWHERE,
            Message("over-limit", "the scheme is too large for an equation that can be read."),
        )
    )


def _symbol(letter: str, name: str) -> sympy.Symbol:
    """Braces keep a name such as ``V-1`` from reading as a subtraction."""
    return sympy.Symbol(f"{letter}_{name}" if f"_{name}".isidentifier() else f"{letter}_{{{name}}}")


def _family(cut_sets: Iterable[Iterable[str]]) -> Family:
    family = frozenset(map(frozenset, cut_sets))
    if len(family) > MOST_CUT_SETS or len(frozenset().union(*family)) > MOST_ELEMENTS:
        raise too_large()
    return _minimal(family)


def _minimal(sets: Collection[frozenset[str]]) -> Family:
    return frozenset(one for one in sets if not any(other < one for other in sets))


class _Printer(StrPrinter):  # type: ignore[misc]
    """Puts what is added before what is taken away: 1 - R, not -R + 1."""

    def _as_ordered_terms(self, expr: sympy.Expr, order: str | None = None) -> list[sympy.Expr]:
        return sorted(expr.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())


def written(equation: sympy.Expr) -> str:
    """The equation as a line of text."""
    return str(_Printer().doprint(equation))


def reliability_equation(
    cut_sets: Iterable[Iterable[str]], aliases: Mapping[str, str] = EMPTY
) -> sympy.Expr:
    """The exact R over the elements' ``R_name``, factored into series and parallel parts.

    What is neither is decomposed about one element. Like elements can share an alias.

    >>> reliability_equation([["K"], ["O1", "O2"]], {"O1": "O", "O2": "O"})
    R_K*(1 - (1 - R_O)**2)
    """
    pivots = 0

    def works(family: Family) -> sympy.Expr:
        nonlocal pivots
        if not family or frozenset() in family:
            return sympy.Integer(not family)
        names = sorted(frozenset().union(*family))
        if len(names) == 1:
            return _symbol("R", aliases.get(names[0], names[0]))
        together = nx.Graph(pair for cut in family for pair in combinations(cut, 2))
        together.add_nodes_from(names)
        in_series = list(nx.connected_components(together))
        if len(in_series) > 1:
            parts = (frozenset(cut for cut in family if cut <= part) for part in in_series)
            return sympy.Mul(*map(works, parts))
        # Parts are in parallel if the cut sets are every union of one cut set from each.
        apart = nx.connected_components(nx.complement(together))
        branches = [frozenset(cut & part for cut in family) for part in apart]
        if len(branches) > 1 and math.prod(map(len, branches)) == len(family):
            return 1 - sympy.Mul(*(1 - works(branch) for branch in branches))
        pivots += 1
        if pivots > _MOST_PIVOTS:
            raise too_large()
        pivot = max(names, key=Counter(name for cut in family for name in cut).__getitem__)
        own = works(frozenset([frozenset([pivot])]))
        sound = frozenset(cut for cut in family if pivot not in cut)
        return own * works(sound) + (1 - own) * works(_minimal({cut - {pivot} for cut in family}))

    return works(_family(cut_sets))


def leading_order_rate(
    cut_sets: Iterable[Iterable[str]],
    aliases: Mapping[str, str] = EMPTY,
    rateless: Collection[str] = (),
) -> sympy.Expr:
    """λ ≈ Σ t^(n-1)·Πλ over the minimal cut sets, which holds while each λt is small.

    An element that is ``rateless`` enters by its probability of failure, ``Q_name``.

    >>> leading_order_rate([["K"], ["O1", "O2"]], {"O1": "O", "O2": "O"})
    lambda_K + lambda_O**2*t
    """
    t = sympy.Symbol("t")

    def failed(name: str) -> sympy.Expr:
        alias = aliases.get(name, name)
        return _symbol("Q", alias) if name in rateless else _symbol("lambda", alias) * t

    return sympy.Add(*(sympy.Mul(*map(failed, cut)) / t for cut in _family(cut_sets)))
