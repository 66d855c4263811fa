"""Damaged projects, from the file to the report: the outcome is a result or a located error.

SSAKIT_FUZZ_SEEDS sets how many are tried, for a longer run than the usual one.
"""

import os
import random
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fha.serialization.numbers import NumberError, parse_number
from fta.model.formula_parser import FormulaError, parse_formula

SEEDS = int(os.environ.get("SSAKIT_FUZZ_SEEDS", "60"))
NUMBER = re.compile(r"(?<=[ \[])[0-9][0-9.]*(?:e-?[0-9]+)?(?=[,}\]\n])")
NAME = re.compile(r"\b[A-Z][A-Z0-9_-]{2,}\b")
KEY = re.compile(r"\b[a-z_]+(?=:)")
SIGN = re.compile(r"[&|(),:{}\[\]]")
ODD_NUMBERS = ["0", "1", "-1", "0.5", "7", "1e-320", "1e-30", "1e12", "1e308", "life", "[]", ""]
ODD_SIGNS = ["&", "|", "& ~", "| ~", "(", ")", ",", '"', "\t", "*x", "\0", "\u2028", "{", "]"]
COMMANDS = [
    *[["check"], ["check", "--json"], ["analyze", "--importance", "--gates", "--json"]] * 2,
    ["rams"],
    ["paths"],
    ["tornado"],
    ["convert", "-o", "out.xml"],
    ["convert", "-o", "out.xlsx"],
    ["report", "-o", "out", "--lang", "ru"],
]


def damaged(text, draw):
    for _ in range(draw.choice([1, 1, 2, 3])):
        pattern = draw.choice([NUMBER, NUMBER, NUMBER, NAME, NAME, KEY, SIGN, re.compile(".*\n")])
        if places := list(pattern.finditer(text)):
            others = {NUMBER: ODD_NUMBERS, SIGN: ODD_SIGNS}.get(pattern)
            place, other = draw.choice(places), draw.choice(others or [p[0] for p in places])
            text = text[: place.start()] + other + text[place.end() :]
    return text


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_damaged_example(seed, cli, examples, tmp_path, monkeypatch):
    draw = random.Random(seed)
    files = [*sorted(examples.rglob("*.yaml")), *[examples / "brakes.yaml"] * 6]
    monkeypatch.chdir(tmp_path)
    text = damaged(draw.choice(files).read_text(encoding="utf-8"), draw)
    (tmp_path / "damaged.yaml").write_text(text, encoding="utf-8")
    command, *options = draw.choice(COMMANDS)
    outcome = cli(command, "damaged.yaml", *options)
    assert outcome.status in (0, 1, 2), outcome.err
    assert outcome.status != 2 or "damaged.yaml" in outcome.err, outcome.err
    assert not re.search(r"\bnan\b", outcome.out, re.IGNORECASE)


WORDS = [*"AB()&|~,;=\"' 2.", "atleast", "pand", "xor", "inhibit", "factor", "И", "НЕ", "or"]


@given(st.lists(st.sampled_from(WORDS), max_size=14).map("".join))
def test_logic_is_refused_or_reads_back_the_same(text):
    try:
        formula = parse_formula(text)
    except FormulaError:
        return
    assert str(parse_formula(str(formula))) == str(formula)


@given(st.text("0159.,eE+- ·×^⁻⁶'", max_size=12))
def test_a_number_is_refused_or_finite(text):
    try:
        value = parse_number(text)
    except NumberError:
        return
    assert abs(value) < float("inf")
