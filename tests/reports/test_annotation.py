import zipfile

import openpyxl
import pytest
import xlsxwriter
from openpyxl.styles import PatternFill

import ssakit

TREES = """
format: 1
events: {A: {rate: 1e-4}, B: {rate: 1e-4}, C: {rate: 1e-11}}
gates: {BOTH: A & B, ONE: A | B, RARE: C}
"""
MET = "Met; has warnings"  # No row gives its effect.
ROWS = [
    ["FC-1", "Loss of both", "Major", "BOTH"],
    ["FC-2", "Loss of one", "Major", "ONE"],
    ["FC-3", "Rupture", "Catastrophic", "RARE"],
]


def book_of(path, rows=ROWS):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Bob's FHA")
        sheet.merge_range("A1:D1", "Hazards", book.add_format())
        titles = ["ID", "Failure condition", "Classification", "Fault tree"]
        sheet.write_row("A3", titles, book.add_format({"bold": True, "bg_color": "yellow"}))
        for number, row in enumerate(rows, 3):
            sheet.write_row(number, 0, row)
        sheet.write_formula("A4", '="FC-"&1', None, "FC-1")
        sheet.autofilter("A3:D6")
        sheet.set_column("E:XFD", None, None, {"hidden": True})
        book.add_worksheet("Cover").insert_textbox("B2", "Signed")
    return path


def results(path):
    rows = openpyxl.load_workbook(path, data_only=True).worksheets[0].iter_rows(min_row=3)
    titles, *values = ([cell.value for cell in row] for row in rows)
    return [dict(zip(titles, row, strict=True)) for row in values]


@pytest.fixture
def copy(cli, write, tmp_path):
    result = cli(
        "annotate", book_of(tmp_path / "fha.xlsx"), write(TREES), "-o", tmp_path / "a.xlsx"
    )
    assert result.status == 0, result.err
    return tmp_path / "a.xlsx"


def test_each_row_gets_its_result_and_a_met_figure_does_not_hide_an_error(copy):
    rows = results(copy)
    assert [row["ssakit: Verdict"] for row in rows] == [MET, "Not met", "Met; has errors"]
    assert rows[0]["ssakit: Result per hour"] == pytest.approx(1e-8, rel=1e-3)


def test_all_else_is_kept(copy, tmp_path):
    old, new = (zipfile.ZipFile(path) for path in (tmp_path / "fha.xlsx", copy))
    changed = {name for name in old.namelist() if old.read(name) != new.read(name)}
    assert changed == {"xl/worksheets/sheet1.xml", "xl/styles.xml"}
    sheet = openpyxl.load_workbook(copy).worksheets[0]
    assert (sheet["A4"].value, results(copy)[0]["ID"]) == ('="FC-"&1', "FC-1")
    assert sheet["H3"].fill.fgColor.rgb == sheet["A3"].fill.fgColor.rgb == "FFFFFF00"
    assert (sheet.auto_filter.ref, sheet.column_dimensions["H"].hidden) == ("A3:J6", False)
    trees = tmp_path / "project.yaml"
    assert ssakit.load(copy, trees) == ssakit.load(tmp_path / "fha.xlsx", trees)


def test_a_second_run_leaves_no_stale_verdict(cli, copy, tmp_path):
    book = openpyxl.load_workbook(copy, data_only=True)
    sheet = book.worksheets[0]
    sheet["C4"] = "Catastrophic"
    for cell in sheet[6][:4]:
        cell.value = None
    sheet["A6"].fill = PatternFill("solid", fgColor="00FF00")
    book.save(copy)
    again = tmp_path / "b.xlsx"
    assert cli("annotate", copy, tmp_path / "project.yaml", "-o", again, "--lang=ru").status == 0
    rows = results(again)
    assert len(rows[0]) == 10
    assert [row["ssakit: Соответствие"] for row in rows] == ["Не соответствует"] * 2 + [None]


def test_no_input_is_overwritten_under_any_name(cli, write, tmp_path):
    book, trees = book_of(tmp_path / "fha.xlsx"), write(TREES)
    before = book.read_bytes()
    (tmp_path / "link.xlsx").hardlink_to(book)
    for target in (book, tmp_path / "link.xlsx", trees):
        result = cli("annotate", book, trees, "-o", target)
        assert (result.status, "this is an input" in result.err) == (2, True)
    assert book.read_bytes() == before


def test_a_book_that_changed_after_it_was_read_is_refused(write, tmp_path):
    project = ssakit.load(book_of(tmp_path / "fha.xlsx"), write(TREES))
    book_of(tmp_path / "fha.xlsx", [ROWS[0], ROWS[2], ROWS[1]])
    with pytest.raises(ssakit.InputError, match="Load it again"):
        ssakit.annotate(project, tmp_path / "fha.xlsx", tmp_path / "a.xlsx")


def test_each_phase_stands_in_its_own_row(cli, write, tmp_path):
    book = openpyxl.Workbook()
    for row in (
        ["Hazards"],
        [],
        ["ID", "Failure condition", "Phase", "Classification", "Fault tree"],
        ["FC-1", "Loss of both", "taxi", "Minor", "BOTH"],
        ["FC-1", "Loss of both", "landing", "Catastrophic", "BOTH"],
    ):
        book.active.append(row)
    book.save(tmp_path / "fha.xlsx")
    assert (
        cli("annotate", tmp_path / "fha.xlsx", write(TREES), "-o", tmp_path / "a.xlsx").status == 0
    )
    assert [row["ssakit: Verdict"] for row in results(tmp_path / "a.xlsx")] == [MET, "Not met"]


def test_a_file_that_is_no_workbook_is_refused(cli, examples, tmp_path):
    result = cli("annotate", examples / "brakes.yaml", "-o", tmp_path / "a.xlsx")
    assert (result.status, "only an .xlsx" in result.err) == (2, True)
