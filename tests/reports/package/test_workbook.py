import hashlib
import io
import math
import re
import zipfile
from xml.etree import ElementTree

import openpyxl
import pytest
from reporting import HOSTILE_IDS, HOSTILE_LABELS, PUMPS, reported, rows_of

from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports import package
from reports.language import ENGLISH
from reports.table import Column, table
from reports.workbook import layout, workbook


@pytest.fixture(scope="module")
def book(pumps):
    return openpyxl.load_workbook(pumps / "ssa.xlsx")


def sheet_of(*cells):
    rows = [[number, cell] for number, cell in enumerate(cells)]
    made = table("any", Text("Any"), [Column("No."), Column("Value")], rows)
    return openpyxl.load_workbook(io.BytesIO(workbook([made], ENGLISH))).active


def texts(sheet):
    return [str(value) for row in sheet.values for value in row if value is not None]


def test_figures_are_numbers_with_all_their_digits(book):
    def chance(rate, hours):
        return -math.expm1(-rate * hours)

    both = sum(chance(1e-4, 2) * chance(1e-5, 2 * flight) for flight in range(1, 51)) / 50
    expected = [both + (1 - both) * chance(2e-7, 2), both, chance(3e-5 + 2e-7, 2)]
    rows = rows_of(book["FHA"])
    results = [row["Result per flight hour"].value for row in rows]
    assert results == pytest.approx([value / 2 for value in expected], rel=1e-12, abs=0)
    assert [row["Objective per flight hour"].value for row in rows] == [1e-7, 1e-5, 1e-3]


def test_verdicts_are_words_as_well_as_colours(book):
    verdicts = [row["Verdict"] for row in rows_of(book["FHA"])]
    assert [cell.value for cell in verdicts] == ["Not met", "Met", "Met"]
    assert verdicts[0].fill.fgColor.rgb != verdicts[1].fill.fgColor.rgb


def test_no_figure_is_stored_as_text(book):
    strings = [v for sheet in book for row in sheet.values for v in row if isinstance(v, str)]
    assert [text for text in strings if re.fullmatch(r"[\d.,]+(e[-+]\d+)?", text)] == []


def test_every_link_leads_to_its_name_or_its_sheet(book):
    linked = [cell for sheet in book for row in sheet for cell in row if cell.hyperlink]
    for cell in linked:
        name, _, place = cell.hyperlink.location.rpartition("!")
        assert book[name.strip("'")][place].value == cell.value
    assert {"FC-1", "NO_FUEL", "STANDBY", "Contents", "FHA"} <= {cell.value for cell in linked}


def test_each_list_has_a_filter_and_a_header_that_stays_and_repeats(book):
    for sheet in (book[name] for name in ("FHA", "Findings", "Cut sets", "Events")):
        header = sheet[sheet.auto_filter.ref][0][0].row
        assert sheet.print_title_rows == f"${header}:${header}"
        assert sheet[sheet.freeze_panes].row == header + 1


def test_each_sheet_names_the_tool_the_basis_and_the_input(book, pumps):
    digest = hashlib.sha256((pumps.parent / "project.yaml").read_bytes()).hexdigest()
    for sheet in book:
        assert re.search(rf"ssakit \d.*faa-25.*{digest[:12]}", sheet.oddFooter.left.text)
    assert digest in texts(book["Summary"])


def test_users_text_is_never_a_formula_a_number_or_a_web_link(hostile_report):
    book = openpyxl.load_workbook(hostile_report / "ssa.xlsx")
    labels = [row["Description"].value for row in rows_of(book["Events"])]
    assert sorted(labels) == sorted([*HOSTILE_LABELS, "nul�bell�esc�flip�end"])
    assert [row["ID"].value for row in rows_of(book["FHA"])] == HOSTILE_IDS
    cells = [cell for sheet in book for row in sheet for cell in row]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert [cell.value for cell in cells if cell.hyperlink and cell.hyperlink.target] == []


def test_nothing_that_excel_would_repair(hostile_report):
    with zipfile.ZipFile(hostile_report / "ssa.xlsx") as archive:
        parts = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist()]
    margins = [
        e.text for part in parts for e in part.iter() if e.tag.endswith(("Header", "Footer"))
    ]
    assert 0 < max(len(text or "") for text in margins) <= 255
    for sheet in openpyxl.load_workbook(hostile_report / "ssa.xlsx"):
        assert max(row.height or 0 for row in sheet.row_dimensions.values()) <= 409


def test_sheet_names_are_ones_that_excel_accepts():
    names = layout.sheet_names(["a/b[c]", "History", "x" * 40, "X" * 40, "'"])
    assert names == ["a b c", "History (2)", "x" * 30 + "…", "X" * 26 + "… (2)", "_"]


def test_a_figure_shows_the_digits_that_keep_it_from_its_limit():
    cell = rows_of(sheet_of(Figure(1.00004e-9, 1e-9)))[0]["Value"]
    assert cell.value == 1.00004e-9
    assert cell.number_format.startswith("0.00000E+00")


def test_a_count_that_excel_would_round_keeps_its_digits():
    assert rows_of(sheet_of(10**20 + 1))[0]["Value"].value == "100000000000000000001"


def test_a_row_is_as_high_as_its_text():
    sheet = sheet_of("short", "one\ntwo\nthree", "word " * 200)
    heights = [sheet.row_dimensions[row["Value"].row].height for row in rows_of(sheet)]
    # A word takes 24 points in 10-point Arial, a line 12.75, and a unit of width 5.25.
    lines = 200 * 24 / (sheet.column_dimensions["B"].width * 5.25)
    assert heights[0] < 20
    assert heights[1] >= 3 * 12.75
    assert heights[2] >= math.ceil(lines) * 12.75


def test_text_too_long_for_a_cell_goes_on_below_and_loses_nothing():
    text = " ".join(f"word{number}" for number in range(5000))
    pieces = [row["Value"].value for row in rows_of(sheet_of(text))]
    assert "".join(pieces) == text
    assert max(map(len, pieces)) <= 32_767 < len(text)


def test_a_sheet_that_is_cut_short_says_so(monkeypatch):
    monkeypatch.setattr(layout, "MOST_ROWS", 2)
    sheet = sheet_of("a", "b", "c")
    assert len(rows_of(sheet)) == 2
    assert "Only the first 2 of 3 rows are shown." in texts(sheet)


def test_a_long_table_of_importance_keeps_the_first_of_each_top(monkeypatch, tmp_path):
    monkeypatch.setattr(package, "_IMPORTANT_IN_ALL", 2)
    monkeypatch.setattr(package, "_IMPORTANT_IN_A_TOP", 1)
    sheet = openpyxl.load_workbook(reported(PUMPS, tmp_path) / "ssa.xlsx")["Importance of events"]
    kept = {row["Top"].value: row["Event"].value for row in rows_of(sheet)}
    assert len(rows_of(sheet)) == 3
    assert (kept["NO_FUEL"], kept["NO_READING"]) == ("LEAK", "GAUGE")
    assert any("the first 1 events of each top" in text for text in texts(sheet))
