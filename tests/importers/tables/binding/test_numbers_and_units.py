"""A figure is read at its true size, or refused."""

import pytest
from office_files import patched, workbook
from outcomes import read, refusal, said


@pytest.mark.parametrize(
    ("title", "cell", "rate"),
    [
        ("Rate", "1,5·10⁻⁶", 1.5e-6),
        ("Rate", "1.5E-06", 1.5e-6),
        ("Rate", "1.5x10^-6", 1.5e-6),
        ("Rate", "1,5 · 10 -6", 1.5e-6),
        ("Rate", "1.5e-6/h", 1.5e-6),
        ("Rate", "1,5e-6 1/ч", 1.5e-6),
        ("Rate", "1500 FIT", 1.5e-6),
        ("Rate", "1.5 per million hours", 1.5e-6),
        ("λ·10⁻⁶, 1/ч", "1,5", 1.5e-6),
        ("λ·10⁶", "1,5", 1.5e-6),
        ("Интенсивность отказов, 10⁻⁶ ч⁻¹", "1,5", 1.5e-6),
        ("Failures per million hours", "1.5", 1.5e-6),
        ("Failure rate [1e-6/h]", "1.5", 1.5e-6),
        ("Rate (FPMH)", "1.5", 1.5e-6),
        ("Rate (FIT)", "1500", 1.5e-6),
        ("FIT (10^-9/h)", "1500", 1.5e-6),
        ("Rate, %/1000 h", "0.15", 1.5e-6),
        ("MTBF, тыс. ч", "500", 2e-6),
        ("MTBF", "500 000", 2e-6),
    ],
)
def test_a_rate_in_any_notation_and_unit(write, title, cell, rate):
    project = read(write(f"ID;{title}\nA;{cell}\n", "t.csv"))
    assert project.events["A"].rate_per_hour == pytest.approx(rate, rel=1e-15, abs=0)


@pytest.mark.parametrize(
    ("title", "cell", "cause"),
    [
        ("Rate", "1E-6 1E-5", "B2: Rate is 1E-6 1E-5, which is not a number"),
        ("Rate", "2 1000", "not a number"),
        ("Rate", "1e-6*2", "not a number"),
        ("Rate", "2·106", "not a number"),
        ("Rate", "5%", "does not suit"),
        ("Rate", "#DIV/0!", "error value"),
        ("Rate (FIT)", "2 per million hours", "Keep one of the two"),
        ("MTBF", "1,500", "could mean 1500 or 1.5"),
        ("Rate (1/year)", "2", "does not suit"),
        ("Rate per minute", "2", "does not suit"),
        ("Rate per flight", "2", "does not suit"),
        ("FIT x 1000", "2", "either way"),
        ("Rate (thousand FIT)", "2", "either way"),
        ("Probability per hour", "1e-6", "A probability is per flight"),
        ("λ·10⁻⁶", "1.5e-6", "as little as 1.5e-12"),
        ("Probability x10^-6", "1.5e-6", "as little as 1.5e-12"),
    ],
)
def test_a_doubtful_figure_is_refused(write, title, cell, cause):
    assert cause in refusal(write(f"ID;{title}\nA;{cell}\n", "t.csv"))


def test_a_tiny_rate_under_a_multiplier_can_be_confirmed(write):
    project = read(write("ID;λ·10⁻⁶\nA;0,00005\n", "t.csv"), mapping={"λ·10⁻⁶": "rate"})
    assert project.events["A"].rate == 5e-11


@pytest.mark.parametrize(
    ("rate", "interval", "hours"),
    [("1.5e-6", "1,500", 1500), ("1,5e-6", "1.500", 1500), ("1e-6", "600 min", 10)],
)
def test_the_table_settles_its_own_marks(write, rate, interval, hours):
    project = read(write(f"ID\tRate\tInterval\nA\t{rate}\t{interval}\n", "t.tsv"))
    assert project.events["A"].check_interval == hours


@pytest.mark.parametrize(("rate", "interval"), [("1e-6", "2.500"), ("1,5e-6", "2,000")])
def test_thousands_of_hours_are_never_read_as_a_few(write, rate, interval):
    assert "could mean" in refusal(write(f"ID\tRate\tInterval\nA\t{rate}\t{interval}\n", "t.tsv"))


@pytest.mark.parametrize(
    "remark", ["Intervals are in days", "Периодичность в сутках", "Rates per 1000 h", "λ ×10⁻⁶"]
)
@pytest.mark.parametrize("layout", ["{remark}\n{table}", "{table}\n{remark}\n"])
def test_a_unit_in_a_title_or_footnote_is_not_overlooked(write, remark, layout):
    path = write(layout.format(remark=remark, table="ID;Rate;Interval\nA;0.5;30\n"), "t.csv")
    assert f'the table says "{remark}"' in refusal(path)
    mapping = {"Rate": "rate per 1000 h", "Interval": "check_interval h"}
    assert read(path, mapping=mapping).events["A"].rate == 5e-4


@pytest.mark.parametrize(
    "start",
    [
        *(f"ID;Rate\n{name};1e-6\nA;2e-3" for name in ("E1", "E-1", "1000", "H")),
        *(f"{title}\nID;Rate\nA;2e-3" for title in ("Serial;No 1000", "Issue;E-2 draft")),
        *(f"ID;Rate\n;{unit}\nA;2000" for unit in ("10⁻⁶", "x1e-6", "per million hours")),
        "Events;per million hours\nID;Rate\nA;2000",
    ],
)
def test_only_a_unit_beside_the_header_is_taken_for_one(write, start):
    assert read(write(start, "t.csv")).events["A"].rate == 2e-3


def test_a_row_may_have_a_unit_of_its_own(write):
    events = read(write("ID,Rate,Unit\nA,20,FIT\nB,3,per million hours\n", "t.csv")).events
    assert (events["A"].rate, events["B"].rate) == (2e-8, 3e-6)


def test_a_percentage_is_divided_once(tmp_path):
    rows = [["ID", "Probability, %"], ["A", (0.05, {"num_format": "0%"})], ["B", 5], ["C", "5 %"]]
    events = read(workbook(tmp_path / "t.xlsx", {"S": rows})).events
    assert [event.probability for event in events.values()] == [0.05] * 3


def test_fractions_under_a_percent_sign_are_refused(write):
    text = "Item;Failure mode;Effect;Rate;Mode ratio, %\nP;a;Loss;1e-6;0,6\n;b;Leak;;0,4\n"
    assert "as little as 0.006" in refusal(write(text, "t.csv"))


def test_a_format_rounds_no_figure_and_keeps_the_zeros_of_an_id(tmp_path):
    rows = [["ID", "Rate"], [(1.1, {"num_format": "0.00"}), (1.49e-6, {"num_format": "0.00"})]]
    assert read(workbook(tmp_path / "t.xlsx", {"S": rows})).events["1.10"].rate == 1.49e-6


@pytest.mark.parametrize(
    ("style", "cause"),
    [
        ("d-mmm", "date or time"),
        ("[h]:mm", "date or time"),
        ('0 "days"', "is calendar time"),
    ],
)
def test_a_format_that_changes_the_meaning_is_refused(tmp_path, style, cause):
    rows = [["ID", "Rate", "Interval"], ["A", 1e-6, (30, {"num_format": style})]]
    message = refusal(workbook(tmp_path / "t.xlsx", {"S": rows}))
    assert "S!C2" in message
    assert cause in message


def with_formula(path, formula, stored):
    def touch(_, sheet):
        sheet.write_formula("B2", formula, None, stored)

    return workbook(path, {"S": [["ID", "Rate"], ["A"]]}, touch)


def test_a_formula_gives_its_stored_value(tmp_path):
    assert read(with_formula(tmp_path / "t.xlsx", "=2/1e6", 2e-6)).events["A"].rate == 2e-6


@pytest.mark.parametrize("stored", ["", 0])
def test_a_formula_that_was_never_computed_is_refused(tmp_path, stored):
    assert "S!B2: Rate has a formula" in refusal(
        with_formula(tmp_path / "t.xlsx", "=2/1e6", stored)
    )


@pytest.mark.parametrize("mark", ['calcMode="manual" calcOnSave="0"', 'calcCompleted="0"'])
def test_a_formula_saved_without_recalculation_is_refused(tmp_path, mark):
    path = with_formula(tmp_path / "t.xlsx", "=2/1e6", 1e-6)
    assert "out of date" in refusal(patched(path, "xl/workbook.xml", 'fullCalcOnLoad="1"', mark))


def test_a_link_to_another_workbook_is_pointed_out(tmp_path):
    project = read(with_formula(tmp_path / "t.xlsx", "=[1]Rates!A1", 2e-6))
    assert "B2 refer to another workbook" in said(project, "warning")


def test_a_raised_exponent_stays_one(tmp_path):
    def touch(book, sheet):
        sheet.write_rich_string("B2", "2·10", book.add_format({"font_script": 1}), "-6")

    path = workbook(tmp_path / "t.xlsx", {"S": [["ID", "Rate"], ["A"]]}, touch)
    assert read(path).events["A"].rate == 2e-6


def test_an_mtbf_beside_its_rate_must_agree(write):
    assert read(write("ID,Rate,MTBF\nA,3e-6,333333\n", "t.csv")).events["A"].rate == 3e-6
    assert "both rate and mtbf" in refusal(write("ID,Rate,MTBF\nA,3e-6,33333\n", "t.csv"))


@pytest.mark.parametrize("mtbf", [9600, 10400])
def test_an_mtbf_within_rounding_of_its_rate_restates_it(write, mtbf):
    assert read(write(f"ID,Rate,MTBF\nA,1e-4,{mtbf}\n", "e.csv")).events["A"].rate == 1e-4


@pytest.mark.parametrize("mtbf", [9400, 10600])
def test_an_mtbf_more_than_five_percent_from_its_rate_contradicts_it(write, mtbf):
    assert "mtbf" in refusal(write(f"ID,Rate,MTBF\nA,1e-4,{mtbf}\n", "e.csv"))
