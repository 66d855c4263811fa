"""An FHA as a design office issues it: with a cover, signatures, notes and its own titles."""

import pytest
from office_files import document, workbook
from outcomes import read, refusal, said

from fha.model.severity import Severity

ROWS = [["ID", "Failure condition", "Class"], ["FC-1", "No heat", "Major"]]


def test_the_fha_of_a_design_bureau_needs_no_mapping(tmp_path):
    titles = ["№ п/п", "Обозначение ФО", "Функциональный отказ", "", ""]
    titles += ["Степень опасности особой ситуации", "Нормируемая вероятность, 1/ч"]
    rows = [
        titles,
        ["", "", "", "для самолёта", "для экипажа"],
        [1, "ФО-1", "Потеря обогрева", "Срыв потока", "Рост нагрузки", "СС", "≤2·10⁻⁶"],
        [2, "ФО-2", "Отказ лампы", "Нет", "Нет", "БС", "—"],
        [],
        ["Примечание – СС – сложная ситуация."],
        [],
        ["", "Разработал", "", "Инженер"],
        ["", "Н. контр.", "", "Контролёр"],
    ]
    changes = [["Изм.", "Номера листов", "Дата"], [1, "3", "12.03.2026"]]

    def merge(book, sheet):
        sheet.merge_range("D1:E1", "Проявление и последствия")

    sheets = {"ПОС": rows, "Лист регистрации изменений": changes}
    project = read(workbook(tmp_path / "t.xlsx", sheets, merge))
    first, second = project.conditions.values()
    assert (first.name, first.effect, first.objective) == ("ФО-1", "Срыв потока", 2e-6)
    assert first.extra == {"№ п/п": "1", "Проявление и последствия для экипажа": "Рост нагрузки"}
    assert (first.severity, second.severity) == (Severity.MAJOR, Severity.NONE)
    assert "Skipped row 6 (footnote). Skipped rows 8-9 (signatures)" in said(project, "note")
    assert not said(project, "warning")


@pytest.mark.parametrize("settings", [{}, {"Settings": [["Format", 1]]}])
def test_a_note_and_signatures_under_a_table_are_not_records(tmp_path, settings):
    foot = [[], ["Note: agreed on 3 May."], ["Prepared by:", "QA"], ["Approved by", "CE"]]
    project = read(workbook(tmp_path / "t.xlsx", {**settings, "FHA": [*ROWS, *foot]}))
    assert list(project.conditions) == ["FC-1"]


def test_a_row_with_a_figure_is_never_a_signature(write):
    assert read(write("ID;Rate\nA;1e-6\n\nSigned;2e-6", "t.csv")).events["Signed"].rate == 2e-6


def test_a_footnote_still_gives_away_a_unit(write):
    assert "has no unit" in refusal(write("ID;Rate\nA;0,5\nNote: per million hours", "t.csv"))


def test_the_column_of_classes_is_pointed_out_by_what_it_holds(tmp_path):
    path = workbook(tmp_path / "t.xlsx", {"FHA": [[*ROWS[0][:2], "Rating"], ROWS[1]]})
    assert 'FHA!C1: the column "Rating" seems to hold the classes' in refusal(path)
    assert read(path, mapping={"Rating": "severity"}).conditions["FC-1"].severity == "major"


def test_an_unread_document_is_explained_by_its_table_and_not_its_title_block(tmp_path):
    table = [[*ROWS[0][:2], "Rating"], ROWS[1]]
    path = document(tmp_path / "t.docx", [["Drawn", "QA"], ["Sheet", "One"]], "Hazard list", table)
    assert "table 2, row 1" in refusal(path)


@pytest.mark.parametrize(("title", "warns"), [("Customer's limit", True), ("Last result", False)])
def test_limits_that_are_not_used_get_a_warning(write, title, warns):
    project = read(write(f"ID;Class;{title}\nA;Major;< 1E-07", "t.csv"))
    assert [doubt.choices[0][:2] for doubt in project.doubts] == [(title, "objective")] * warns


def test_the_remedy_for_an_unknown_class_offers_no_other_class(write):
    message = refusal(write("ID;Class\nA;Catastrofic", "t.csv"))
    assert "Did you mean catastrophic?" in message
    assert "Catastrofic=CLASS" in message


def test_gates_keep_their_descriptions(write):
    text = "Обозначение;Наименование события;Тип;Входы\nВ1;Потеря обогрева;И;А, Б"
    project = read(write(text, "t.csv"), write("ID;P\nА;0,1\nБ;0,1", "e.csv"))
    assert project.gates["В1"].label == "Потеря обогрева"


def test_a_chapter_or_a_part_number_is_not_taken_for_a_figure(write):
    project = read(write("ID;Rate;ATA;Part number\nA;1e-6;21;123-4", "t.csv"))
    assert "column" not in said(project, "warning")


@pytest.mark.parametrize(("share", "warns"), [("0.03", True), ("0.3", False), ("0.29", False)])
def test_mode_ratios_that_leave_out_part_of_a_rate(write, share, warns):
    rows = f"Valve,Opens,1e-6,{share},Leak\nValve,Jams,1e-6,0.7,Block"
    project = read(write(f"Item,Failure mode,Rate,Mode ratio,Effect\n{rows}", "t.csv"))
    assert ("mode ratios of Valve add up to 0.73" in said(project, "warning")) == warns
    assert bool(said(project, "warning")) == warns


def test_the_title_block_of_a_document_is_skipped_without_a_warning(tmp_path):
    block = [["Разраб.", "Инженер"], ["Пров.", "Контролёр"]]
    project = read(document(tmp_path / "t.docx", block, "Перечень", ROWS))
    assert "skipped table 1" in said(project, "note")
    assert not said(project, "warning")


@pytest.mark.parametrize(("typed", "basis"), [("АП-25", "armak-25"), ("CS 25", "easa-25")])
def test_a_basis_goes_by_the_name_of_its_rules(tmp_path, typed, basis):
    settings = [["Базис", typed], ["Продолжительность полёта, ч", "2,5"]]
    project = read(workbook(tmp_path / "t.xlsx", {"FHA": ROWS, "Настройки": settings}))
    assert (project.basis, project.flight.hours) == (basis, 2.5)


def test_a_flight_length_on_a_skipped_sheet_is_pointed_out(tmp_path):
    data = [["№", "Параметр", "Значение"], [1, "Продолжительность полёта, ч", 2.5]]
    project = read(workbook(tmp_path / "t.xlsx", {"FHA": ROWS, "Данные": data}))
    assert "a flight is taken to last 1 h" in str(project.doubts[0].message)


@pytest.mark.parametrize("text", ["не требуется", "N/A", "нет", "Not required"])
def test_words_for_no_tree_leave_a_condition_open(write, cli, text):
    path = write(f"ID;Class;Fault tree\nA;Hazardous;{text}", "t.csv")
    assert cli("check", path, "--json").json["conditions"][0]["verdict"] == "open"


def test_words_for_a_check_interval(write):
    rates = write("ID;Rate;Check interval\nA;1e-6;непрерывно\nB;1e-6;never", "t.csv")
    events = read(rates, write("flight: {hours: 1, life_hours: 100}")).events
    assert (events["A"].check_interval, events["B"].check_interval) == (None, "life")


def test_a_skipped_sheet_is_named_beside_the_errors_that_it_causes(cli, tmp_path):
    events = [["ID", "Rate", "Check interval"], ["A", 1e-6, "A_CHECK"]]
    sheets = {"Events": events, "Checks": [["ID", "Value"], ["A_CHECK", 500]]}
    outcome = cli("check", workbook(tmp_path / "t.xlsx", sheets))
    cause, *_, error = outcome.err.splitlines()
    assert outcome.status == 2
    assert "warning: skipped sheet Checks" in cause
    assert "Checks=parameters" in cause
    assert "A_CHECK" in read(tmp_path / "t.xlsx", mapping={"Checks": "parameters"}).parameters
    assert "Events!C2: A_CHECK is not a number" in error


@pytest.mark.parametrize(
    ("logic", "remedy"),
    [
        ("A, B", "found a comma. Write | for OR"),
        ("2 из (A, B, C)", "atleast(2, A, B, C)"),
        ("G = A & B", "what follows the equals sign"),
    ],
)
def test_logic_as_it_is_written_on_paper_gets_its_remedy(write, logic, remedy):
    assert remedy in refusal(write(f"ID;Logic\nG;{logic}", "t.csv"))
