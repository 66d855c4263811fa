"""A word means the same in a table and in a drawing."""

import math

import pytest
from outcomes import probability, warnings_of

import ssakit

P = 0.1


def at_least(count):
    return sum(math.comb(4, k) * P**k * (1 - P) ** (4 - k) for k in range(count, 5))


def table(write, word, data=f"Probability\n{P}"):
    title, value = data.split("\n")
    events = write(f"ID,{title}\n" + "".join(f"{name},{value}\n" for name in "ABCD"), "e.csv")
    return ssakit.load(write(f"Gate,Type,Inputs\nT,{word},A B C D\n", "g.csv"), events)


def drawing(write, word, data=f"p={P}"):
    events = "".join(f'{name} [label="{name}\\n{data}"]; ' for name in "ABCD")
    text = f'digraph {{ T -> g -> {{A B C D}}; g [label="{word}"]; {events} }}'
    return ssakit.load(write(text, "t.dot"))


@pytest.mark.parametrize("form", [table, drawing])
@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("AND", P**4),
        ("ИЛИ", at_least(1)),
        ("NAND", 1 - P**4),
        ("NOR", (1 - P) ** 4),
        ("3/4", at_least(3)),
        ("2 из 4", at_least(2)),
    ],
)
def test_a_gate_word(write, form, word, expected):
    assert probability(form(write, word), "T") == pytest.approx(expected)


@pytest.mark.parametrize("form", [table, drawing])
@pytest.mark.parametrize("word", ["3oo4", "2oo4"])
def test_a_vote_with_two_readings_takes_the_worse_and_says_so(write, form, word):
    project = form(write, word)
    assert probability(project, "T") == pytest.approx(at_least(2))
    assert "must work" in warnings_of(project)


@pytest.mark.parametrize("rate", ["2 FPMH", "2000 FIT", "2e-6 /h"])
def test_a_unit(write, rate):
    for project in (table(write, "OR", f"Rate\n{rate}"), drawing(write, "OR", f"rate={rate}")):
        assert probability(project, "T") == pytest.approx(-math.expm1(-4 * 2e-6))
