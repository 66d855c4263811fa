"""A top event as a Boolean equation."""

import math
from functools import reduce
from itertools import combinations
from typing import assert_never

import sympy
from sympy.logic.boolalg import Boolean, BooleanFunction

from fta.foundation.problems import NOWHERE, InputError, LimitError, Message, Problem
from fta.foundation.text import Text
from fta.model.dynamic import refuse_dynamic
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.tree import FaultTree
from fta.solver import Solver

MAX_PRODUCTS = 20_000


def to_sympy(tree: FaultTree, top: str) -> Boolean:
    """The logic of ``top`` over its events, with gates and house events substituted."""
    refuse_dynamic(tree, top, Text("a Boolean equation"))
    expressions: dict[str, Boolean] = {}

    def convert(formula: Formula) -> Boolean:
        if isinstance(formula, Reference):
            return expressions[formula.name]
        assert isinstance(formula, Operation)
        inputs = [convert(item) for item in formula.inputs]
        match operator := formula.operator.static:
            case Operator.ATLEAST:
                _within_limit(tree, top, math.comb(len(inputs), formula.votes))
                ways = combinations(inputs, formula.votes)
                return sympy.Or(*(sympy.And(*some) for some in ways))
            case Operator.OR:
                return sympy.Or(*inputs)
            case Operator.XOR:
                return sympy.Xor(*inputs)
            case Operator.NOT:
                return sympy.Not(*inputs)
            case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
                return sympy.And(*inputs)
            case _:
                assert_never(operator)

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
        message = Message(
            "over-limit",
            "{top} uses NOT or XOR over more than {most} events, too many to minimise exactly. Use "
            "its cut sets, which list only the events that occur.",
            top=top,
            most=most_events,
        )
        raise InputError(Problem(tree[top].location, message))
    return sympy.simplify_logic(expression, form="dnf", force=True)


def _within_limit(tree: FaultTree, top: str, products: int) -> None:
    if products > MAX_PRODUCTS:
        message = Message(
            "over-limit",
            "the equation of {top} would have more than {most:,} products. Ask for a gate lower "
            "down, or list the most probable cut sets.",
            top=top,
            most=MAX_PRODUCTS,
        )
        raise LimitError(Problem(tree[top].location, message))


def from_sympy(expression: object) -> Formula:
    """A SymPy Boolean expression as a formula over the names of its symbols."""
    if isinstance(expression, sympy.Symbol):
        return Reference(expression.name)
    operators = {sympy.And: Operator.AND, sympy.Or: Operator.OR, sympy.Not: Operator.NOT}
    if not isinstance(expression, BooleanFunction):
        message = Message(
            "bad-logic",
            "{expression} is not logic over symbols. For a constant, use a house event.",
            expression=expression,
        )
        raise InputError(Problem(NOWHERE, message))
    if expression.func not in (*operators, sympy.Xor):
        return from_sympy(expression.to_nnf())
    inputs = tuple(map(from_sympy, expression.args))
    if expression.func is sympy.Xor:
        return reduce(lambda one, other: Operation(Operator.XOR, (one, other)), inputs)
    return Operation(operators[expression.func], inputs)
