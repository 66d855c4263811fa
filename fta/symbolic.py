"""A top event as a Boolean equation."""

import math
from collections.abc import Callable
from functools import reduce
from itertools import combinations

import sympy
from sympy.logic.boolalg import Boolean, BooleanFunction

from fta.foundation.problems import NOWHERE, InputError, LimitError, Problem
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree
from fta.solver import Solver

MAX_PRODUCTS = 20_000


def to_sympy(tree: FaultTree, top: str) -> Boolean:
    """The logic of ``top`` over its events, with gates and house events substituted."""
    expressions: dict[str, Boolean] = {}

    def convert(formula: Formula) -> Boolean:
        if isinstance(formula, Reference):
            return expressions[formula.name]
        assert isinstance(formula, Operation)
        inputs = [convert(item) for item in formula.inputs]
        if formula.operator is Operator.ATLEAST:
            _within_limit(tree, top, math.comb(len(inputs), formula.votes))
            return sympy.Or(*(sympy.And(*some) for some in combinations(inputs, formula.votes)))
        joins: dict[Operator, Callable[..., Boolean]] = {
            Operator.OR: sympy.Or,
            Operator.XOR: sympy.Xor,
            Operator.NOT: sympy.Not,
        }
        return joins.get(formula.operator, sympy.And)(*inputs)

    for name in tree.under(top):
        if name in tree.gates:
            expressions[name] = convert(tree.gates[name].logic)
        else:
            state = tree.events[name].state
            expressions[name] = sympy.Symbol(name) if state is None else sympy.sympify(state)
    return expressions[top]


def sum_of_products(solver: Solver, top: str) -> Boolean:
    """A minimal sum of products that equals ``top``.

    For a coherent tree these are the minimal cut sets. Under NOT the cut sets describe a
    larger function, so the expression itself is minimised instead.
    """
    expression = to_sympy(solver.tree, top)
    if sympy.to_nnf(expression, simplify=False).has(sympy.Not):
        return _minimised(solver.tree, top, expression)
    family = solver.cut_sets(top)
    _within_limit(solver.tree, top, family.count if family.complete else MAX_PRODUCTS + 1)
    return sympy.Or(*(sympy.And(*map(sympy.Symbol, events)) for events in family))


def _minimised(tree: FaultTree, top: str, expression: Boolean) -> Boolean:
    most_events = 12  # The truth table that SymPy minimises doubles with each event.
    if len(expression.free_symbols) > most_events:
        message = (
            f"{top} uses NOT or XOR over more than {most_events} events, too many to minimise "
            "exactly. Use its cut sets, which list only the events that occur."
        )
        raise InputError(Problem(tree[top].location, message))
    return sympy.simplify_logic(expression, form="dnf", force=True)


def _within_limit(tree: FaultTree, top: str, products: int) -> None:
    if products > MAX_PRODUCTS:
        message = (
            f"the equation of {top} would have more than {MAX_PRODUCTS:,} products. "
            "Ask for a gate lower down, or list the most probable cut sets."
        )
        raise LimitError(Problem(tree[top].location, message))


def from_sympy(expression: object) -> Formula:
    """A SymPy Boolean expression as a formula over the names of its symbols."""
    if isinstance(expression, sympy.Symbol):
        return Reference(expression.name)
    operators = {sympy.And: Operator.AND, sympy.Or: Operator.OR, sympy.Not: Operator.NOT}
    if not isinstance(expression, BooleanFunction):
        message = f"{expression} is not logic over symbols. For a constant, use a house event."
        raise InputError(Problem(NOWHERE, message))
    if expression.func not in (*operators, sympy.Xor):
        return from_sympy(expression.to_nnf())
    inputs = tuple(map(from_sympy, expression.args))
    if expression.func is sympy.Xor:
        return reduce(lambda one, other: Operation(Operator.XOR, (one, other)), inputs)
    return Operation(operators[expression.func], inputs)
