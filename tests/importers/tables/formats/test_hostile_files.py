"""Whatever a file holds, the outcome is a project or an error that names the file."""

import random
import re
import zipfile

import pytest
from office_files import document, parts_of, patched, workbook, zipped
from outcomes import read, refusal

from fta.foundation.problems import InputError
from importers.tables.formats import archive, grid

SHEET = "xl/worksheets/sheet1.xml"
ROWS = [["ID", "Rate"], ["A", 1e-6]]


@pytest.fixture
def book(tmp_path):
    return workbook(tmp_path / "t.xlsx", {"S": ROWS})


def test_a_deflate_bomb_is_not_unpacked(book):
    parts = parts_of(book) | {SHEET: b" " * 2**23}
    assert "times its size" in refusal(zipped(book, parts))


def test_a_part_that_lies_about_its_size_is_damaged(book):
    data = zipped(book, parts_of(book) | {SHEET: b" " * 2**23}).read_bytes()
    book.write_bytes(data.replace((2**23).to_bytes(4, "little"), (999).to_bytes(4, "little")))
    assert "damaged" in refusal(book)


def test_packing_whose_output_has_no_bound_is_refused(book):
    assert "damaged" in refusal(zipped(book, parts_of(book), zipfile.ZIP_BZIP2))


def test_entities_are_refused(book):
    assert "damaged" in refusal(patched(book, SHEET, "<worksheet", "<!DOCTYPE x []><worksheet"))


def test_too_many_tags_are_refused(book, monkeypatch):
    monkeypatch.setattr(archive, "MAX_TAGS", 1000)
    assert "too many cells" in refusal(
        patched(book, SHEET, "<sheetData>", "<sheetData>" + "<a/>" * 1000)
    )


def test_merged_areas_count_towards_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(grid, "MAX_CELLS", 1000)
    path = workbook(tmp_path / "t.xlsx", {"S": ROWS * 20})
    merges = '<mergeCell ref="A1:XFD1048576"/>' * 20
    assert "more than 1,000 cells" in refusal(
        patched(path, SHEET, "</sheetData>", "</sheetData>" + merges)
    )


def test_a_table_too_long_or_too_wide_is_refused(write, monkeypatch):
    assert "1,000 columns" in refusal(write("ID,Rate" + ",x" * 1000, "t.csv"))
    monkeypatch.setattr(grid, "MAX_ROWS", 2)
    assert "more than 2 rows" in refusal(write("ID,Rate\nA,0.1\nB,0.1", "t.csv"))


def test_a_sheet_that_claims_a_million_rows_is_read_for_those_it_has(book):
    patched(book, SHEET, 'ref="A1:B2"', 'ref="A1:XFD1048576"')
    last = '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>'
    assert list(read(patched(book, SHEET, "</sheetData>", last)).events) == ["A"]


def test_a_million_rows_of_separators_are_nothing(write):
    assert list(read(write("ID,Rate\nA,1e-6\n" + ",,\n" * 2**20, "t.csv")).events) == ["A"]


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0" + bytes(99), "old Office file"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (b"PK\x03\x04cut short", "damaged"),
        (b"{\\rtf1 table}", "RTF"),
    ],
)
def test_a_file_of_another_kind_is_named(book, data, cause):
    book.write_bytes(data)
    assert cause in refusal(book)


TABLES = {
    "Settings": [["Setting", "Value"], ["Flight length, h", "2"], ["Phase, h: taxi", "2"]],
    "FHA": [
        ["Function", "Failure condition", "Phase", "Severity", "Top", "Objective"],
        ["1. Stop", "1.1 Loss", "taxi", "Major", "G", "<1e-5"],
        ["", "", "landing", "II (Hazardous)", "", ""],
    ],
    "Gates": [["Gate", "Type", "K", "Inputs"], ["G", "Vote", "2", "A, B"], ["", "", "", "C"]],
    "Events": [
        ["ID", "λ·10⁻⁶, 1/ч", "MTBF", "Unit", "Type", "Interval", "Weibull"],
        ["A", "1,5", "", "", "Latent", "500 h", ""],
        ["B", "2", "500000", "", "basic", "", ""],
        ["C", "", "", "h", "", "", "shape: 2, scale: 900, replacement_interval: 9"],
    ],
    "FMEA": [["Item", "Mode", "Effect", "Rate", "Share"], ["P", "a", "Loss", "1e-6", "60%"]],
    "Parts": [["Assembly", "Designator", "Qty", "Rate"], ["U", "R1", "2", "1e-8"]],
}
CELLS = (
    *{cell: None for rows in TABLES.values() for row in rows for cell in row},
    *("", "", "-", '"', "0", "-1", "1e999", "1e-999", "nan", "inf", "9" * 400, "²", "٣", "#REF!"),
    *(
        "--- [",
        "--- {a: b}",
        "--- ",
        "[]",
        "(continued)",
        "Extra: x",
        "Total",
        "то же",
        "Format",
        "1",
    ),
    *("Logic", "Members", "Extra", "By phase", "Attributes", "Name", "FIT", "3 of 2", "\0", "life"),
)
SPLINTERS = (
    b"",
    b"<",
    b'"',
    b"-1",
    b"0",
    b"99999999999",
    b"nan",
    b"1e999",
    b"\xff",
    b"\0",
    b"|",
    b"\n",
)


def shuffled(rng):
    tables = {name: [list(row) for row in rows] for name, rows in TABLES.items()}
    for _ in range(rng.randint(0, 6)):
        rows = rng.choice(list(tables.values()))
        row = rng.choice(rows)
        if (dice := rng.random()) < 0.7:
            row[rng.randrange(len(row))] = rng.choice(CELLS)
        elif dice < 0.85:
            rows.insert(rng.randint(0, len(rows)), list(row))
        else:
            rows.insert(rng.randint(0, len(rows)), [""] * rng.randint(0, 3) + [rng.choice(CELLS)])
    if rng.random() < 0.3:
        tables["Settings"].append(["Format", "1"])
    return tables


def splintered(rng, data):
    words = re.split(rb"(\w+)", data)
    for _ in range(rng.randint(1, 3)):
        words[rng.randrange(len(words))] = rng.choice((*SPLINTERS, rng.choice(words)))
    return b"".join(words)


def mutant(seed, folder):
    rng = random.Random(seed)
    tables, path = shuffled(rng), folder / f"t.{('xlsx', 'docx', 'csv', 'md')[seed % 4]}"
    if path.suffix == ".xlsx":
        area = f"{rng.choice('ABC')}{rng.randint(1, 2)}:{rng.choice('CDE')}{rng.randint(3, 4)}"
        merge = f'</sheetData><mergeCell ref="{area}"/>' if rng.random() < 0.3 else "</sheetData>"
        patched(
            workbook(path, tables), SHEET.replace("1", rng.choice("123456")), "</sheetData>", merge
        )
    elif path.suffix == ".docx":
        document(path, *(block for table in tables.items() for block in table))
    else:
        start, gap, rule = ("", ";", []) if path.suffix == ".csv" else ("|", "|", [["-", "-"]])
        blocks = ([[name], rows[0], *rule, *rows[1:], []] for name, rows in tables.items())
        lines = (start * (len(row) > 1) + gap.join(row) for block in blocks for row in block)
        path.write_text("\n".join(lines), encoding="utf-8")
    if (dice := rng.random()) < 0.3 and zipfile.is_zipfile(path):
        parts = parts_of(path)
        name = rng.choice([name for name in parts if "theme" not in name])
        zipped(path, parts | {name: splintered(rng, parts[name])})
    elif dice < 0.4:
        path.write_bytes(splintered(rng, path.read_bytes()))
    return path


def test_mutated_files_give_a_project_or_a_located_error(tmp_path):
    loaded, problems = 0, []
    for seed in range(100):
        try:
            read(mutant(seed, tmp_path))
            loaded += 1
        except InputError as error:
            problems += error.problems
    assert [problem for problem in problems if not problem.location.file] == []
    assert 5 < loaded < 95
