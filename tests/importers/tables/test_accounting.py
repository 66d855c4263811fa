"""What is left over is a remark or a doubt, by its content, and each doubt can be settled."""

import pytest
from office_files import workbook
from outcomes import read
from settling import check_that_each_line_settles

from reports.export.workbook import project_workbook

EVENTS = "ID;Description;Rate\nMAIN;Main pump fails;1e-5\nSPARE;Standby pump fails;1e-4"
GATES = "ID;Logic\nTOP;MAIN & SPARE"
FHA = "ID;Failure condition;Class;Top gate\nFC-1;No braking;Major;TOP"
FED = "ID;Rate;Data from\nMAIN;1e-5;\nSPARE;;No flow"
FMEA = "Item;Failure mode;Effect;Rate\nPump;Seizes;No flow;1e-4"


def beside(table, title, *cells):
    """With one more column, whose last rows have these cells."""
    titles, *rows = table.split("\n")
    cells = [""] * (len(rows) - len(cells)) + list(cells)
    return "\n".join(
        f"{row};{cell}" for row, cell in zip([titles, *rows], [title, *cells], strict=True)
    )


def rows_of(text):
    return [line.split(";") for line in text.split("\n")]


def saved(write, texts):
    return [write(text, f"{n}.csv") for n, text in enumerate(texts)]


@pytest.mark.parametrize(
    ("texts", "words"),
    [
        ([beside(EVENTS, "", "6000")], "numbers that are not used"),
        ([beside(EVENTS, "Type", "Running", "Standby")], "marks its rows"),
        ([beside(EVENTS, "With", "MAIN")], "names MAIN"),
        ([beside(EVENTS, "Remarks", "Shares its supply with the other")], "common cause"),
        ([beside(EVENTS, "Remarks", "The supplier now says 3e-3")], "the figure 0.003"),
        ([beside(EVENTS, "Примечание", "Установлено 4 шт")], "like items"),
        ([beside(beside(EVENTS, "Interval", "500"), "Notes", "Now every 5000 FH")], "that long"),
        ([beside(EVENTS, "Unavailability", "1e-5", "0.05")], "such as 0.05"),
        ([EVENTS + "\n\nNote: multiply all rates by 10"], "multiplier"),
        (["Average flight time: 8 h\n\n" + EVENTS], "taken to last 1 h"),
        ([EVENTS.replace("\nSPARE", "\n;Latent failures:;\nSPARE")], "given for SPARE."),
        ([FED, beside(FMEA, "Detection", "None")], "given for SPARE"),
        ([FED, beside(FMEA, "Evident", "N")], "given for SPARE"),
        ([EVENTS, beside(FMEA, "Remarks", "Dormant")], "given for SPARE"),
        ([EVENTS, beside(GATES, "Type", "OR")], "does not follow"),
        ([EVENTS, beside(GATES, "Description", "Either pump fails")], "a vote"),
        ([EVENTS, GATES, beside(FHA, "EASA", "Hazardous")], "a worse class"),
        ([EVENTS, GATES, beside(FHA, "Objective", "1e-3")], "laxer than the 1e-05"),
        ([beside(EVENTS, "Status", "Operating", "Standby")], "marks its rows"),
        ([beside(EVENTS, "Состояние", "Включен", "В запасе")], "marks its rows"),
        ([beside(EVENTS, "Channel", "Main", "Cold spare")], "marks its rows"),
        ([beside(EVENTS, "Visibility", "Plain", "Quiet")], "marks its rows"),
        ([beside(EVENTS, "Power source", "DC BUS 1", "DC bus 1"), GATES], "same for MAIN, SPARE"),
        ([beside(EVENTS, "Remarks", "The pilots get no cue")], "given for SPARE"),
        ([beside(EVENTS, "Remarks", "Runs only after the other has stopped")], "given for SPARE"),
        ([beside(EVENTS, "Примечание", "Всего их двенадцать")], "like items"),
        ([beside(EVENTS, "Remarks", "The supplier quotes an MTBF of 500 h")], "the figure 0.002"),
        ([beside(EVENTS, "Source", "Placeholder")], "too low"),
        ([EVENTS + "\n\nNote: multiply all rates by ten"], "multiplier"),
        ([EVENTS, beside(GATES, "Remarks", "Should be OR, see the review")], "not yet"),
        ([EVENTS, beside(GATES, "Примечание", "Достаточно любого из отказов")], "a vote"),
        ([EVENTS, beside(GATES, "Remarks", "They are on the same bus")], "common cause"),
        ([EVENTS, "ID;Type;Inputs\nTOP;AND;MAIN, SPARE\nSHAFT;;"], "no gate has it"),
        ([EVENTS + "\nSHAFT;Common shaft breaks;1e-6", GATES], "no gate has it"),
        ([EVENTS, beside(FMEA + "\nPump;Leaks;Drips;2e-4", "Event", *["SPARE"] * 2)], "0.0003"),
        ([EVENTS, FMEA.replace("No flow", "Main pump fails")], "add up to 0.0001"),
        ([EVENTS, GATES, beside(FHA, "Remarks", "Raised to CAT by the authority")], "a worse"),
        ([beside(EVENTS, "Remarks", "Revealed by the second failure")], "given for SPARE"),
        ([beside(EVENTS, "Remarks", "40 failures in 20000 FH")], "the figure 0.002"),
        ([beside(EVENTS, "Remarks", "Both are driven by the left engine")], "common cause"),
        ([EVENTS + "\nSpare;Updated;1e-3", GATES], "no gate has it"),
        ([beside(EVENTS, "Cockpit effect", "Amber light", "Nil")], "marks its rows"),
        ([beside(EVENTS, "Exposure basis", "Flight", "Life")], "marks its rows"),
        ([beside(EVENTS, "Remarks", "Dirt would jam both")], "common cause"),
        ([EVENTS + "\n\nNote: rates exclude the wiring"], "too low"),
        ([EVENTS, GATES, FHA + "\n# FC-2;Fire;x;Catastrophic"], "has the class"),
    ],
)
def test_what_could_bear_on_a_result_is_a_doubt(write, tmp_path, texts, words):
    (doubt,) = check_that_each_line_settles(saved(write, texts), tmp_path)
    assert words in doubt.text


@pytest.mark.parametrize(
    "texts",
    [
        [beside(beside(EVENTS, "Interval", "500"), "Active/Latent", "A", "L")],
        [beside(beside(EVENTS, "Interval", "each flight"), "Notes", "Tested by the crew")],
        [beside(EVENTS, "Detection", "EICAS warning", "Crew")],
        [beside(EVENTS, "Unavailability", "1e-5", "1e-4")],
        [beside(EVENTS, "Last checked", "12.03.2024", "2024-05-01")],
        [beside(EVENTS, "Reviewed", "Y", "N")],
        [beside(EVENTS, "Remarks", "Based on 5 years of service", "It has a check valve")],
        [beside(EVENTS, "Used in", "TOP", "TOP"), GATES],
        [beside(FMEA, "Detection", "Inspection")],
        [beside(EVENTS, "Remarks", "Failure rate also quoted in report R-2")],
        [beside(EVENTS, "Status", "Needs rework", "Signed off")],
        [
            beside(
                EVENTS, "Remarks", "Detected by the CBIT", "No action, as the warning is automatic"
            )
        ],
        [EVENTS, beside(GATES, "Remarks", "Both are required for the top event")],
        [beside(EVENTS, "Power source", "DC BUS 1", "DC BUS 2"), GATES],
        [beside(EVENTS, "Power source", "DC BUS 1", "DC BUS 1"), GATES.replace("&", "|")],
        [beside(EVENTS, "Remarks", "MTBF 100 000 h", "MTBF of 10,000 h, see 4.2")],
        [EVENTS + "\nFAN;Fan stops;1e-6", GATES],
        [EVENTS, beside(FMEA, "Event", "SPARE")],
        [EVENTS, GATES, beside(FHA, "Remarks", "Only in a CAT III approach")],
        [EVENTS, GATES, beside(FHA, "ssakit: result", "1e-9")],
    ],
)
def test_a_remark_is_none(write, texts):
    assert read(*saved(write, texts)).doubts == ()


@pytest.mark.parametrize(
    ("name", "text", "doubts"),
    [
        ("Checks", "Check;Interval\nC;6000", 1),
        ("Tasks", "Task;What;Every\n1;Standby pump;6000", 1),
        ("Cover", "What;With\nMAIN;1e-3", 1),
        ("More", "Hazard;Sev\nFire;Catastrophic", 1),
        ("Criteria", "Class;Limit\nCatastrophic;1e-10\nHazardous;1e-7\nMajor;1e-5\nMinor;1e-3", 1),
        ("Criteria", "Class;Limit\nCatastrophic;1e-9\nHazardous;1e-7\nMajor;1e-5\nMinor;1e-3", 0),
        ("Revisions", "Rev;Date;Change\nB;01.03.2024;SPARE is no longer latent", 0),
        ("Terms", "Term;Meaning\nCCF;Common cause failure\nLatent failure;A failure not seen", 0),
        ("Papers", "No;Document\n1;ARP4761\n2;AC 25.1309-1B", 0),
    ],
)
def test_a_sheet_that_is_skipped(tmp_path, name, text, doubts):
    path = workbook(tmp_path / "t.xlsx", {"Events": rows_of(EVENTS), name: rows_of(text)})
    assert len(check_that_each_line_settles([path], tmp_path)) == doubts


def test_a_settled_remark_is_in_doubt_again_once_it_is_reworded(write):
    remark = "The standby pump and all of its controls are tested on the ground every {} FH"
    path = write(beside(EVENTS, "Notes", remark.format(500)), "t.csv")
    ((theirs, ours, _),) = read(path).doubts[0].choices
    assert read(path).events["SPARE"].check_interval == 500
    assert read(path, mapping={theirs: ours}).events["SPARE"].check_interval is None
    write(beside(EVENTS, "Notes", remark.format(900)), "t.csv")
    assert len(read(path, mapping={theirs: ours}).doubts) == 1


def test_a_laxer_objective_typed_into_a_project_workbook_is_a_doubt(tmp_path):
    sheets = {
        "Settings": [["Setting", "Value"], ["Format", 1]],
        "FHA": [["ID", "Severity", "Objective"], ["FC-1", "Major", 1e-3]],
    }
    path = workbook(tmp_path / "t.xlsx", sheets)
    assert read(path).conditions["FC-1"].objective == 1e-3
    (doubt,) = check_that_each_line_settles([path], tmp_path)
    assert "laxer than the 1e-05" in doubt.text


def test_a_laxer_objective_of_a_project_file_is_saved_as_one_that_was_meant(write, tmp_path):
    project = read(write("conditions: {FC-1: {severity: major, objective: 1e-3}}", "p.yaml"))
    (tmp_path / "t.xlsx").write_bytes(project_workbook(project))
    saved_project = read(tmp_path / "t.xlsx")
    assert (saved_project.conditions["FC-1"].objective, saved_project.doubts) == (1e-3, ())


@pytest.mark.parametrize(
    "said", ["events: {V: {label: Stuck (latent), rate: 1e-5}}", "assumptions: [V is latent]"]
)
def test_words_of_latency_are_a_doubt_in_a_project_file_and_in_a_workbook(write, tmp_path, said):
    in_a_label = said.startswith("events")
    path = write(said if in_a_label else said + "\nevents: {V: {rate: 1e-5}}", "p.yaml")
    sheets = {
        "Settings": [["Format", 1], ["Assumption", "" if in_a_label else "V is latent"]],
        "Events": [["ID", "Label", "Rate"], ["V", "Stuck (latent)" if in_a_label else "", 1e-5]],
    }
    for each in (path, workbook(tmp_path / "t.xlsx", sheets)):
        assert len(check_that_each_line_settles([each], tmp_path)) == 1
