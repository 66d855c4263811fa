import math

import pytest
from outcomes import cut_sets, probability, refusal

import ssakit

EVENTS = '"A" prob=0.1;\n"B" prob=0.2;\n"C" prob=0.3;\n"D" prob=0.4;\n'


@pytest.fixture
def tree(write):
    """A file whose given statements start on line 2."""
    return lambda text, events=EVENTS: write(f'toplevel "T";\n{text}\n{events}', "m.dft")


@pytest.mark.parametrize(
    ("gate", "expected"),
    [
        ('and "A" "B"', 0.02),
        ('or "A" "B"', 0.28),
        ('OR "A"', 0.1),
        ('not "A"', 0.9),
        ('xor "A" "B"', 0.26),
        # All but none failed, 0.3024, and exactly one, 0.4404.
        ('2of4 "A" "B" "C" "D"', 0.2572),
        ("vot2 A B C D", 0.2572),
    ],
)
def test_each_static_gate(tree, gate, expected):
    assert probability(ssakit.load(tree(f'"T" {gate};'))) == pytest.approx(expected)


def test_a_rate_acts_over_the_mission_time(tree):
    path = tree('"T" or "A";', '"A" lambda= 2e-3 dorm=0 cov=1 res=0 repl=1;')
    assert probability(ssakit.load(path, time=50)) == pytest.approx(1 - math.exp(-0.1))


def test_comments_and_quoted_names_in_a_file_of_any_name(write):
    text = """
        // "T" or "A";
        toplevel T; /* two
        lines */ T and "or"
          "a // b;"; "or" prob=.5; "a // b;" prob = 0.5;
    """
    assert cut_sets(ssakit.load(write(text, "tree.txt"))) == {frozenset({"or", "a // b;"})}


def test_only_the_toplevel_gate_is_a_top(tree):
    project = ssakit.load(tree('"T" and "A" "B"; "U" or "T" "C" "D";'))
    assert list(ssakit.analyze(project).tops) == ["T"]


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ('"G" 2of3 "A" "B";', "is 2of3, but has 2 inputs"),
        ('"G" vot3 "A" "B";', "3 out of 2 is impossible"),
        ('"G" por-excl "A" "B";', "gate G is por-excl"),
        ('"G" pand< "A" "B";', "satisfy any order here"),
        ('"G" pdep "A" "B";', "needs its chance"),
        ('"G" pdep=1.5 "A" "B";', "must be from 0 to 1"),
        ('"G" 2insp4 "A" "B";', "a repair or an inspection"),
        ('"G" nand "A" "B";', "has the type nand"),
        ('"G" and "A" "B"', "runs on into the next statement"),
        ('"G" and "A" "X";', "uses X, which is not defined"),
        ('"G" and "A" "B;', "quotation mark is unpaired"),
        ('"E" lambda=1 phases=3;', "phases=3, which ssakit does not compute"),
        ('"E" lambda=1 repair=5;', "repair=5, which ssakit does not compute"),
        ('"E" rate=4 shape=4;', "rate=4, which ssakit does not compute"),
        ('"E" lambda=1 prob=0.5;', "both lambda and prob"),
        ('"E" lambda=1 lambda=2;', "lambda twice"),
        ('"E" lambda=x;', "lambda=x, which is not a number"),
        ('"E" prob=2;', "event E"),
        ("param x;", "x is a parameter with no value"),
    ],
)
def test_a_fault_is_refused_with_its_line(tree, statement, message):
    first = refusal(tree(f'"T" and "A" "B"; {statement}')).splitlines()[0]
    assert "m.dft:2: " in first
    assert message in first


def test_a_file_that_is_cut_short_is_refused(tree):
    assert "cut short" in refusal(tree('"T" or "A";', '"A" lambda=1e-1'))
