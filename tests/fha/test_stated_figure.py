"""A figure typed beside a top gate is compared with the result, and never used."""

import pytest

import ssakit

FHA = "ID;Failure condition;Class;Top gate\nFC-1;No braking;Major;TOP"


@pytest.mark.parametrize(
    ("typed", "levels"), [("1e-6", []), ("1e-4", ["warning"]), ("1e-9", ["note"])]
)
def test_it_is_reported_only_where_it_differs(write, typed, levels):
    tree = f"ID;Type;Parent;Probability\nTOP;AND;;{typed}\nA;;TOP;1e-3\nB;;TOP;1e-3"
    result = ssakit.check(ssakit.load(write(FHA, "f.csv"), write(tree, "t.csv")))
    assert result.conditions[0].figure == pytest.approx(1e-6)
    assert [f.level for f in result.findings if f.subject == "stated"] == levels
