"""Tables as people keep them read the same as clean ones."""

import pytest
from office_files import document, run, workbook
from outcomes import read, refusal, said

from fha.model.severity import Severity

HEADER = ["ID", "Function", "Failure condition", "Classification"]
ROWS = [
    ["FC-1", "Тормозить", "Loss of braking", "Hazardous"],
    ["FC-2", "Тормозить", "Uncommanded braking", "Catastrophic"],
    ["FC-3", "Steer", "Loss of steering", "Minor"],
]
DITTO = [ROWS[0], ["FC-2", "", *ROWS[1][2:]], ROWS[2]]
LAYOUTS = {
    "clean": [HEADER, *ROWS],
    "titles above": [["Brake system FHA"], ["Revision", "3"], [], HEADER, *ROWS],
    "other order": [row[::-1] for row in (HEADER, *ROWS)],
    "margin": [["", *row] for row in (HEADER, *ROWS)],
    "russian titles": [["Код", "Функция", "Отказное состояние", "Класс опасности"], *ROWS],
    "blank means ditto": [HEADER, *DITTO],
    "ditto mark": [HEADER, ROWS[0], ["FC-2", "то же", *ROWS[1][2:]], ROWS[2]],
    "repeated header": [HEADER, ROWS[0], [], ["Table 2 (continued)"], HEADER, *DITTO[1:]],
    "column numbers": [HEADER, ["1", "2", "3", "4"], *ROWS],
    "function headings": [
        *(HEADER, ["", "Тормозить"], *([r[0], "", *r[2:]] for r in ROWS[:2])),
        *(["", "Steer"], ["FC-3", "", *ROWS[2][2:]]),
    ],
    "cut by a page break": [
        *(HEADER, ["FC-1", "Тормозить", "Loss of", "Hazardous"]),
        *(HEADER, ["", "", "braking"], *ROWS[1:]),
    ],
    "ids in the text": [HEADER[1:], *([f, f"{n}: {text}", c] for n, f, text, c in ROWS)],
}


def fha(project):
    return [
        [c.name, c.function, c.description, c.severity.value.title()]
        for c in project.conditions.values()
    ]


def lines(rows, separator):
    return "".join(separator.join(row) + "\r\n" for row in rows)


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_in_each_kind_of_file(tmp_path, layout):
    rows = LAYOUTS[layout]
    (tmp_path / "t.csv").write_bytes(lines(rows, ";").encode())
    assert fha(read(tmp_path / "t.csv")) == ROWS
    assert fha(read(workbook(tmp_path / "t.xlsx", {"S": rows}))) == ROWS
    assert fha(read(document(tmp_path / "t.docx", "The FHA", rows))) == ROWS


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
@pytest.mark.parametrize("separator", ",;\t")
def test_the_content_tells_the_encoding_and_separator(tmp_path, encoding, separator):
    (tmp_path / "t.txt").write_bytes(lines([HEADER, *ROWS], separator).encode(encoding))
    assert fha(read(tmp_path / "t.txt")) == ROWS


def test_merged_cells_and_several_sheets(tmp_path):
    sheets = {"Brakes": [HEADER, *DITTO[:2]], "Steering": [HEADER, ROWS[2]], "Cover": [["Draft"]]}
    path = workbook(tmp_path / "t.xlsx", sheets, lambda _, s: s.merge_range("B2:B3", "Тормозить"))
    project = read(path)
    assert fha(project) == ROWS
    assert "read 2 conditions from rows 2-3" in said(project, "note")
    assert "skipped sheet Cover" in said(project, "note")


def test_a_csv_file_is_known_by_the_sheet_that_it_was_saved_from(write):
    paths = write("ID,Value\nR,2e-6", "book-Parameters.csv"), write("ID,Rate\nA,R", "e.csv")
    assert read(*paths).events["A"].rate == 2e-6


def test_markdown(write):
    rows = [HEADER, ["---"] * 4, ["**FC-1**", *ROWS[0][1:]], *DITTO[1:]]
    table = "\n".join(f"| {' | '.join(row)} |" for row in rows)
    assert fha(read(write(f"# FHA\n\nSome words.\n\n{table}\n", "t.md"))) == ROWS


def test_a_word_table_goes_on_without_its_header(tmp_path):
    assert fha(read(document(tmp_path / "t.docx", [HEADER, ROWS[0]], "", DITTO[1:]))) == ROWS


def test_word_reads_as_with_its_changes_accepted(tmp_path):
    rate = f"<w:del>{run('1')}</w:del><w:ins>{run('2·10')}</w:ins>"
    rate += run("-6", '<w:vertAlign w:val="superscript"/>')
    interval = (run("5", "<w:dstrike/>") + run(" 500"), '<w:vMerge w:val="restart"/>')
    rows = [["ID", "Rate", "Interval"], ["A", rate, interval], ["B", "1e-6", ("", "<w:vMerge/>")]]
    events = read(document(tmp_path / "t.docx", rows)).events.values()
    assert [(e.rate, e.check_interval) for e in events] == [(2e-6, 500), (1e-6, 500)]


@pytest.mark.parametrize(
    ("severity", "names"),
    {
        "catastrophic": "CAT;катастрофическое;катастрофическая ситуация;КС;I (Catastrophic)",
        "hazardous": "HAZ;severe major;аварийное;опасное;аварийная ситуация;АС",
        "major": "MAJ;сложное;значительное;сложная ситуация;СС",
        "minor": "MIN;незначительное;усложнение условий полета;усложнение условий полёта;УУП",
        "none": "None;NSE;no safety effect;без последствий;нет влияния на безопасность полетов",
    }.items(),
)
def test_every_name_of_a_class_in_any_case(write, severity, names):
    spellings = [case(name) for name in names.split(";") for case in (str.upper, str.lower)]
    rows = [["ID", "Severity"], *([f"FC-{n}", name] for n, name in enumerate(spellings))]
    conditions = read(write(lines(rows, ";"), "t.csv")).conditions.values()
    assert [c.severity for c in conditions] == [Severity(severity)] * len(spellings)


def test_a_numbered_class_and_a_strange_title_need_a_mapping(write, cli):
    path = write("Ref;Gravité\nFC-1;II\n", "t.csv")
    assert "schemes disagree" in refusal(path, mapping={"Gravité": "severity"})
    result = cli("check", path, "--map", "Gravité=severity", "--map", "II=hazardous", "--json")
    assert result.json["conditions"][0]["severity"] == "hazardous"
    assert "Did you mean severity" in refusal(path, mapping={"Gravité": "severty"})


def test_a_condition_with_a_row_for_each_phase(write):
    text = "ID;Failure condition;Phase;Severity\nFC-1;Loss;Taxi;Minor\n;;Landing;Catastrophic\n"
    cases = {case.name: case.severity for case in read(write(text, "t.csv")).judged_conditions()}
    assert cases == {"FC-1/Taxi": "minor", "FC-1/Landing": "catastrophic"}


@pytest.mark.parametrize(
    "gates",
    [
        "Gate;Logic\nG;atleast(2, A, B, C)",
        "Gate;Type;Inputs\nG;2 of 3;A, B, C",
        "Gate;Type;K;Input 1;Input 2;Input 3\nG;Vote;2;A;B;C",
        "Gate;Type;Inputs\nG;2/3;A\n;;B\n;;C",
    ],
)
def test_gates_and_rates_from_two_files(write, cli, gates):
    events = write("ID,Probability\nA,0.2\nB,0.2\nC,0.2", "e.csv")
    (top,) = cli("analyze", write(gates, "g.csv"), events, "--json").json["tops"]
    assert top["probability"]["exact"] == pytest.approx(0.104)


def test_a_parts_list_gives_a_prediction_for_each_assembly(write):
    text = """
        Узел;Обозначение;Кол-во;λ·10⁻⁶, 1/ч;K нагрузки
        Плата 1;R1;10;0,02;0,5
        ;C1;4;0,1;
        Плата 2;R1;3;0,02;
        Итого;;17;;
    """
    predictions = read(write(text, "t.csv")).predictions
    assert {
        name: [(p.name, p.quantity, p.rate, p.k_load) for p in prediction.parts.values()]
        for name, prediction in predictions.items()
    } == {
        "Плата 1": [("R1", 10, 2e-8, 0.5), ("C1", 4, 1e-7, None)],
        "Плата 2": [("R1", 3, 2e-8, None)],
    }


def test_an_event_takes_its_rate_from_a_parts_list(write, cli):
    parts = write("Assembly,Designator,Qty,Rate (FIT),K load\nU,R1,10,20,0.5\n,C1,4,100,", "p.csv")
    tree = write("gates: {G: A}\nevents: {A: {data_from: U}}")
    (top,) = cli("analyze", tree, parts, "--json").json["tops"]
    assert top["probability"]["exact"] == pytest.approx(10 * 20e-9 * 0.5 + 4 * 100e-9, rel=1e-6)


def test_a_heading_does_not_split_an_assembly(tmp_path):
    rows = [
        ["Designator", "Assembly", "Qty", "Rate"],
        ["R1", "Board", 2, 1e-8],
        [],
        ["C1", "", 1, 1e-7],
    ]
    path = workbook(
        tmp_path / "t.xlsx", {"S": rows}, lambda _, s: s.merge_range("A3:D3", "Capacitors")
    )
    assert list(read(path).predictions["Board"].parts) == ["R1", "C1"]


def test_the_public_tables(public_data):
    (condition,) = read(public_data / "tables" / "concept-aircraft-fha.csv").conditions.values()
    assert (condition.name, condition.severity) == ("H-02-001", "major")
    rows = list(read(public_data / "tables" / "cooling-fmea.xlsx").fmea.values())
    assert len(rows) == 18
    assert rows[3].item == "Temperature and humidity sensor"
