import contextlib
import itertools

import brute_force
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st
from models import random_project, tree_of

import ssakit
from fta.model.formula import Operation, Operator, Reference
from fta.model.formula_parser import FormulaError, parse_formula

names = st.text("AbИ1.-_ \"'&(,!or", min_size=1, max_size=4) | st.sampled_from(["or", "НЕ", "xor"])
formulas = st.recursive(
    names.map(Reference),
    lambda inner: (
        st.builds(Operation, st.just(Operator.NOT), st.tuples(inner))
        | st.builds(
            Operation,
            st.sampled_from([Operator.AND, Operator.OR, Operator.XOR, Operator.INHIBIT]),
            st.lists(inner, min_size=1, max_size=3).map(tuple),
        )
        | st.builds(
            Operation, st.just(Operator.ATLEAST), st.tuples(inner, inner), st.integers(1, 2)
        )
        | st.builds(
            Operation,
            st.just(Operator.PRIORITY_AND),
            st.tuples(inner, inner),
            order_factor=st.floats(1e-9, 1),
        )
    ),
    max_leaves=8,
)


@given(formulas)
def test_a_printed_formula_reads_back(formula):
    assert parse_formula(str(formula)) == formula


@given(st.lists(st.sampled_from([*"A&|~(),;=\"' 2", "atleast(", "pand(", "factor", " не "])))
def test_any_text_is_a_formula_or_a_formula_error(pieces):
    with contextlib.suppress(FormulaError):
        formula = parse_formula("".join(pieces))
        assert formula.names()


@pytest.mark.parametrize(
    "text",
    ["A AND NOT B OR C", "A и не B ИЛИ C", "(A && !B) || C", "OR(AND(A; NOT(B)); C)", "A&~B|C"],
)
def test_spellings_of_the_operators(text):
    assert parse_formula(text) == parse_formula("(A & (~B)) | C")


def test_names_keep_their_spelling():
    formula = parse_formula('NO | 1.10 | Отказ-1 | "left pump" | "OR"')
    assert formula.names() == ("NO", "1.10", "Отказ-1", "left pump", "OR")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A &", "ends where a name"),
        ("(A | B", "ends where"),
        ("A + B", "Write | for OR"),
        ("left pump & B", "double quotes"),
        ("A xor B", "xor(A, B)"),
        ("atlest(2, A, B)", "Did you mean atleast"),
        ("atleast(1.5, A, B)", "whole number"),
        ("pand(A, B, factor=0,5)", "decimal point"),
        ("(" * 500 + "A", "nested more than"),
    ],
)
def test_errors_name_the_remedy(text, message):
    with pytest.raises(FormulaError) as error:
        parse_formula(text)
    assert message in str(error.value)


@pytest.mark.parametrize("seed", range(20))
def test_equations_equal_the_tree(seed):
    project = random_project(seed, coherent=seed % 2 == 0, most_events=4)
    events = brute_force.events_under(project, "TOP")
    equations = ssakit.to_sympy(project, "TOP"), ssakit.sum_of_products(project, "TOP")
    for values in itertools.product([False, True], repeat=len(events)):
        state = {sympy.Symbol(n): sympy.sympify(v) for n, v in zip(events, values, strict=True)}
        expected = brute_force.holds(project, "TOP", set(itertools.compress(events, values)))
        assert [bool(equation.xreplace(state)) for equation in equations] == [expected] * 2


def test_the_sum_of_products_is_minimal():
    a, b, c = sympy.symbols("A B C")
    project = tree_of("(A | C) & (B | C)", A={}, B={}, C={})
    assert ssakit.sum_of_products(project, "TOP") == c | (a & b)


@pytest.mark.parametrize("text", ["or()", "A & atleast(2)", "pand() | B"])
def test_a_gate_with_no_inputs_is_read_only_as_unfinished(text):
    assert str(parse_formula(text, unfinished=True)) == text
    with pytest.raises(FormulaError, match="has no inputs"):
        parse_formula(text)
