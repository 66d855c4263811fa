"""No column, row or sheet that bears on a figure is left out in silence."""

import pytest
from office_files import workbook
from outcomes import read, refusal, said

from fha.model.fmes import Fmes

SETTINGS = {"Settings": [["Setting", "Value"], ["Format", 1]]}
EVENTS = [["ID", "Rate"], ["A", 1e-6], ["B", 1e-6]]
FMEA = [["ID", "Item", "Failure mode", "Effect", "Rate"], [1, "Pump", "Stops", "Loss", 1e-6]]


@pytest.mark.parametrize(
    ("title", "cell"),
    [
        ("Chek intervall", "500"),
        ("Chek interval", "A_INTERVAL"),
        ("Inspection", "500 FH"),
        ("Inspected every", "life"),
        ("Check", "A-check"),
        ("Тпров", "500"),
        ("T", "500"),
        ("Multiplier", "1000"),
        ("Number of items", "4"),
        ("Units", "4"),
        ("Given", "per year"),
        ("πE", "4"),
        ("Detection", "Latent"),
        ("Dormant failure (Y/N)", "Y"),
        ("Failure rate", "2e-6"),
    ],
)
def test_a_column_that_may_hold_data_stops_the_work_until_it_is_explained(write, title, cell):
    path = write(f"ID;Rate;{title}\nA;1e-6;{cell}\n", "t.csv")
    assert title in refusal(path)
    assert read(path, mapping={title: "extra"}).events["A"].extra == {title: cell}


@pytest.mark.parametrize(
    ("title", "cell"),
    [("Checked by", "QA"), ("Failure type", "Open"), ("Type", "Pump"), ("Owner", "Team 2")],
)
def test_a_harmless_column_is_carried_along(write, title, cell):
    project = read(write(f"ID;Rate;{title}\nA;1e-6;{cell}\n", "t.csv"))
    assert project.events["A"].extra == {title: cell}
    assert f'Not interpreted: "{title}"' in said(project, "note")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("ID;Rate;Scrub\nA;1e-6;500", "numbers that are not used"),
        ("ID;Rate;Interval;Inspection\nA;1e-6;;C-check", "marks its rows with C-check"),
        ("ID;Rate;Notes\nA;1e-6;It is latent", "speaks of latency"),
        ("ID;Severity;At night\nA;Minor;Catastrophic", "holds classes too"),
        ("a;b;c\nd;e;f\n\nID;Rate\nA;1e-6", "rows 1-2, which may be a table"),
    ],
)
def test_a_lesser_doubt_gets_a_warning(write, text, warning):
    assert warning in said(read(write(text, "t.csv")), "warning")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Gate;Type;Input 1;Input 2;Inptu 3\nG;OR;A;B;C", '"Inptu 3" is not known'),
        ("Gate;Type;Inputs\nG;OR;A B\n\n;;C", "C4: Inputs is given"),
        ("Gate;Type;Inputs;K\nG;AND;A B C;2", "AND of 3 inputs"),
        ("Gate;Type;Inputs\nG;2 of 3;A B C D", "has 4 inputs"),
        ("Gate;Type;Inputs\nG;Maybe;A B", "not a type of gate"),
        ("ID;Rate;Monitr;Coverage\nA;1e-6;M;0.9", '"Monitr" is not known'),
        ("ID;Rate;Type\nA;1e-6;Latent", "no check interval"),
        ("ID;Members;Betta\nG;A, B;0.1", '"Betta" is not known'),
        ("ID;Rate\nA;1e-6\n;2e-6", "has no ID"),
        ("ID,Rate\nA,1,5e-6", "the row has 3 cells"),
        ('ID,Rate,Note\nA,1e-6,"3 inch\nB,1e-6,x', "quote that is not closed"),
        ("A;1e-6\nID;Rate\nB;1e-6", "stands above the titles"),
        (
            "Item;Failure mode;Effect;Rate\nP;a;Loss;1e-6\n;b;;2e-6",
            "C3: this FMEA row has no effect",
        ),
        ("Designator;Qty;Rate\nR1;2;1e-6\nR2-R9;;1e-6", "B3: this part has no quantity"),
        ("Designator;Qty;Rate;Kэ\nR1;2;1e-6;4", '"Kэ" is not known'),
        ("ID;Rate;Type;Kind\nA;1e-6;Latent;Pump", "no check interval"),
        ("Item;Mode;Effect;Rate\nP;Stops;Loss;1e-6\n;;Fire;", "C3: this row has an effect but no"),
        ("Item;Mode;Effect;Rate;Ratio\nP;a;L;6e-7;0.6\nP;b;L;4e-7;0.4", "Rate=mode_rate"),
        ("Designator;Qty;Rate;K радиации\nR1;2;1e-6;4", "K радиации=k_other"),
        ("Designator;Qty;Rate;Rate factor\nR1;2;1e-6;4", "Rate factor=k_other"),
        ("ID;Rate\n", "no row that can be used"),
        ("Colour;Size\nred;3", 'The titles here are "Colour", "Size"'),
    ],
)
def test_a_table_that_would_lose_something_is_refused(write, text, cause):
    assert cause in refusal(write(text, "t.csv"))


def test_a_rationale_for_the_class_does_not_close_a_condition(write, cli):
    path = write("ID;Severity;Rationale\nFC-1;Major;The workload rises", "t.csv")
    assert cli("check", path, "--json").json["conditions"][0]["verdict"] == "open"


@pytest.mark.parametrize("second", ["", "Pump"])
def test_an_items_rate_and_quantity_hold_for_all_its_modes(write, second):
    text = (
        "Item;Failure mode;Effect;Rate;Ratio;Qty\n"
        f"Pump;Stops;Loss;1e-6;60%;4\n{second};Leaks;Loss;;40%;\n# 2 valve;Shuts;Loss;3e-6;;\n"
    )
    assert Fmes(read(write(text, "t.csv"))).find("Loss").rate == pytest.approx(7e-6)


def test_like_rows_on_two_sheets_never_merge_into_one(tmp_path):
    path = workbook(tmp_path / "t.xlsx", {"Left": FMEA, "Right": FMEA})
    assert "FMEA row 1 is also at" in refusal(path)
    without_ids = [row[1:] for row in FMEA]
    path = workbook(tmp_path / "t.xlsx", {"Left": without_ids, "Right": without_ids})
    assert Fmes(read(path)).find("Loss").rate == 2e-6


def test_conditions_that_two_files_each_number_from_1_never_merge(write):
    paths = [
        write(f"No;Failure condition;Class\n1;{x};Major", f"{x}.csv") for x in ("Loss", "Fire")
    ]
    assert "Give each its own ID" in refusal(*paths)


def test_what_is_hidden_or_struck_out_is_read_and_pointed_out(tmp_path):
    def touch(book, sheet):
        sheet.set_row(1, options={"hidden": True})
        sheet.set_column(1, 1, options={"hidden": True})
        book.get_worksheet_by_name("Old").hide()

    struck = [["C", (3e-6, {"font_strikeout": True})]]
    sheets = {"S": EVENTS + struck, "Old": [["ID", "Rate"], ["D", 1e-6]]}
    path = workbook(tmp_path / "t.xlsx", sheets, touch)
    project = read(path)
    assert list(project.events) == ["A", "B", "C", "D"]
    for words in ("filtered out in row 2", "through in row 4", "Old is hidden", '"Rate" is hidden'):
        assert words in said(project, "warning")
    assert "D" not in read(path, mapping={"Old": "skip"}).events


def test_words_struck_out_of_a_cell_are_gone(tmp_path):
    def touch(book, sheet):
        sheet.write_rich_string("C2", book.add_format({"font_strikeout": True}), "5", " 500")

    path = workbook(tmp_path / "t.xlsx", {"S": [["ID", "Rate", "Interval"], ["A", 1e-6]]}, touch)
    assert read(path).events["A"].check_interval == 500


def test_a_sheet_that_is_skipped_is_named(tmp_path):
    project = read(workbook(tmp_path / "t.xlsx", {"S": EVENTS, "More": [["C", 1e-6]]}))
    assert "skipped sheet More" in said(project, "warning")


@pytest.mark.parametrize(
    ("name", "rows", "cause"),
    [
        ("Scenario", [["ID", "Events"], ["Fire", "A, B"]], 'meant to be "Scenarios"'),
        ("Scenarios", [["Fire", "A, B"]], "should hold scenarios"),
        ("Events", [["ID", "Rate", "Qty"], ["C", 1e-6, 4]], '"Qty" is not known'),
    ],
)
def test_a_slip_in_a_project_workbook_is_an_error(tmp_path, name, rows, cause):
    assert cause in refusal(workbook(tmp_path / "t.xlsx", SETTINGS | {"S": EVENTS, name: rows}))


def test_a_renamed_sheet_of_common_causes_still_counts(tmp_path):
    groups = [["ID", "Members", "Beta"], ["G", "A, B", 0.1]]
    path = workbook(tmp_path / "t.xlsx", SETTINGS | {"Events": EVENTS, "Twins": groups})
    assert read(path).common_causes["G"].members == ("A", "B")


def test_a_misspelt_setting_is_an_error(tmp_path):
    sheets = {"Settings": [["Format", 1], ["Flight lenght", 5]], "Events": EVENTS}
    assert 'the setting "Flight lenght" is unknown' in refusal(
        workbook(tmp_path / "t.xlsx", sheets)
    )
