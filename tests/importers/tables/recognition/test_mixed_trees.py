"""One table that holds both the gates and the events of a tree."""

import pytest
from outcomes import read, refusal

CLEAN = """
gates: {TOP: {label: Top, logic: A & G}, G: B | C}
events:
  A: {label: Pump, rate: 1e-4, check_interval: 500}
  B: {rate: 2e-6}
  C: {kind: undeveloped, rate: 3e-6}
"""
TYPED = """ID;Description;Type;Inputs;Rate per million hours;Check interval
TOP;Top;AND;A, G;;
A;Pump;Basic event;-;100;500
G;;OR;B;;
;;;C;;
B;;;;2;
C;;undeveloped;;3;
"""
WITH_LOGIC = """Код;Наименование;Формула;Вид;λ·10⁶, 1/ч;Интервал проверки, ч
TOP;Top;A и G;;;
G;;B или C;;;
A;Pump;;;100;500
B;;;;2;
C;;;неразвитое;3;
"""


@pytest.mark.parametrize("text", [TYPED, WITH_LOGIC])
@pytest.mark.parametrize("name", ["t.csv", "fault tree.csv", "events.csv"])
def test_it_reads_as_two_tables_would(write, text, name):
    project, clean = read(write(text, name)), read(write(CLEAN))
    assert (project.gates, project.events) == (clean.gates, clean.events)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Check interval", "Chek interval", "Chek interval=check_interval"),
        ("B;;;;2;", "B;;OR;;2;", "needs both a type and inputs"),
        ("Basic event;-;100;500", "Latent;;100;", "has no check interval"),
        ("Basic event;-", "Basic event;B", "is not a type of gate"),
    ],
)
def test_the_faults_of_either_kind_are_still_found(write, old, new, message):
    assert message in refusal(write(TYPED.replace(old, new), "t.csv"))
