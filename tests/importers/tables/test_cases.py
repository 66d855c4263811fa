"""Small tables on which an earlier release went wrong. All their figures are illustrative."""

import csv
from pathlib import Path

import pytest
from outcomes import read, refusal
from settling import check_that_each_line_settles

import ssakit

CASES = Path(__file__).with_name("cases")
ROWS = list(csv.DictReader((CASES / "expected.csv").read_text(encoding="utf-8").splitlines()))
STATUS = {"passes": {0}, "fails": {1}, "loads": {0, 1}}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["arguments"])
def test_outcome_and_figure(cli, tmp_path, row):
    words = row["arguments"].split()
    files = [CASES / word for word in words if "." in word]
    run = cli("check", *files, *words[len(files) :], "--json")
    assert run.status in STATUS[row["outcome"]], row["what is right"]
    figure, expected = run.json["conditions"][0].get("per_flight_hour"), row["per_flight_hour"]
    if expected.startswith(">"):
        assert 1 <= figure / float(expected[1:]) <= 3
    elif expected:
        assert figure == pytest.approx(float(expected), rel=0.002)
    if any(finding["rule"] == "unread-input" for finding in run.json["findings"]):
        assert not expected or files[0].stem in ("max-probability", "report-sheet-pasted")
        check_that_each_line_settles(files, tmp_path)


def test_a_row_never_continues_into_another_table():
    rows = read(CASES / "two-tables.md").fmea.values()
    assert [(row.item, row.mode) for row in rows] == [
        ("J1", "open_pin"),
        ("J2", "bent_pin"),
        ("K1", "welded_contact"),
    ]


def test_commas_in_a_title_and_in_numbers_do_not_make_them_the_separator():
    assert [event.rate for event in read(CASES / "semicolon.csv").events.values()] == [
        9.1e-6,
        2.5e-6,
    ]


def test_components_with_quantities_are_a_parts_list():
    (prediction,) = read(CASES / "parts.csv").predictions.values()
    assert sum(p.rate * p.quantity for p in prediction.parts.values()) == pytest.approx(1.5e-7)


def test_a_number_that_is_shown_as_another_is_a_doubt(tmp_path):
    path = CASES / "multiplier-in-format.xlsx"
    doubts = check_that_each_line_settles([path], tmp_path)
    assert [doubt.location.place for doubt in doubts] == ["Events!C4", "Events!C5", "Events!C6"]
    assert [event.check_interval for event in read(path).events.values()][1:] == [5000] * 4


def test_the_sheet_of_a_macro_module_is_no_damage():
    assert list(read(CASES / "macro-sheet.xlsx").events) == ["A", "B"]


def test_a_stray_quote_does_not_undo_the_quotes_of_other_cells():
    events = read(CASES / "stray-quote.csv").events.values()
    assert [event.label for event in events] == ['"Hot" air', "two\nlines"]


def test_an_fmea_rows_interval_reaches_its_event():
    project = read(CASES / "fmea-latent-detection.xlsx")
    (condition,) = ssakit.check(project).conditions
    assert (condition.figure, project.doubts) == (pytest.approx(2.942e-7, rel=0.002), ())


def test_a_first_attempt_has_all_its_faults_named_in_one_run():
    errors = refusal(CASES / "first-attempt-ru.xlsx")
    assert "при включении" in errors
    assert "Форма С" not in errors


def test_a_realistic_project_has_no_doubts():
    assert read(CASES / "air-conditioning-ru.xlsx").doubts == ()
