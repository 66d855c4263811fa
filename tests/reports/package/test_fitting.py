import re

import pytest
from reporting import pdf_pages, reported

import ssakit
from fta.foundation.text import Text
from reports.language import ENGLISH
from reports.printing.fitting import Fitter
from reports.tables.fha import fha_table

PAIRS = range(40)
PROJECT = {
    "format": 1,
    "basis": "armak-25",
    "flight": {"hours": 1},
    "events": {f"{side}{n}": {"rate": 1e-6} for side in ("LEFT", "RIGHT") for n in PAIRS}
    | {"ICE": {"probability": 0.1, "kind": "condition"}},
    "gates": {"TOP": "ICE & ANY", "ANY": " | ".join(f"LEFT{n} & RIGHT{n}" for n in PAIRS)},
    "conditions": {
        "FC": {
            "description": "The supply is lost on both sides, and the crew is not told",
            "function": "Supply",
            "severity": "hazardous",
            "top": "TOP",
        }
    },
}


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    return pdf_pages(reported(PROJECT, tmp_path_factory.mktemp("pairs")) / "ssa.pdf")


def test_no_cut_set_is_split_between_pages(pages):
    listing = [page for page in pages if "Failures in the set" in page]
    assert len(listing) > 2
    for page in listing:
        assert re.findall(r"LEFT(\d+)", page) == re.findall(r"RIGHT(\d+)", page)
        assert page.count("ICE") == page.count("LEFT")


def test_a_later_sheet_says_whose_figure_stands_over_it(pages):
    later = [page for page in pages[2:] if "Fault tree TOP, continued" in page]
    assert later
    assert all("TOP: Q = " in page for page in later)


def test_the_function_tree_has_the_classes_of_the_basis(pages):
    assert "Emergency situation" in pages[-1]


def test_on_a_narrow_page_the_result_stays_beside_its_objective():
    sections = {key: value for key, value in PROJECT.items() if key != "format"}
    table = fha_table(ssakit.check(ssakit.build(**sections))).brief()
    table = table.without(Text("Margin"), Text("Probability category"))
    header = Fitter(ENGLISH, 250, {}, 1).table(table, lambda _: False).header
    assert "Failure condition" not in header
    assert {"Objective per flight hour", "Result per flight hour", "Verdict"} <= {*header}
