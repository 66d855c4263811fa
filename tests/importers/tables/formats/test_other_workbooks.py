""".xls, .xlsb and .ods. LibreOffice saved the samples, whose figures are illustrative."""

import random
from pathlib import Path
from struct import pack

import pytest
from office_files import zipped
from outcomes import read, refusal

from fta.foundation.problems import InputError
from importers.tables.formats.biff_strings import old_rich_strings
from importers.tables.formats.emphasis import Font, as_seen

SAMPLES = Path(__file__).with_name("workbooks")
KINDS = pytest.mark.parametrize("kind", ["xls", "ods"])


@KINDS
def test_values_formats_merges_notes_and_text_boxes_are_all_seen(kind):
    project = read(SAMPLES / f"sample.{kind}")
    assert [(e.name, e.rate, e.check_interval, e.coverage) for e in project.events.values()] == [
        ("A", 1.5e-6, 400, 0.9),
        ("Б", 2e-6, None, None),
        ("C", 3e-6, 500, None),
        ("D", 3e-6, 600, None),
    ]
    assert project.events["A"].check_interval.period == "flight"
    assert project.events["A"].extra == {"Date": "2023-03-15"}
    note, box = (doubt.text for doubt in project.doubts)
    assert 'Events!B4: the note "Latent until the C-check"' in note
    assert 'the text box "Резервный насос' in box


@KINDS
def test_struck_words_are_gone_and_raised_ones_are_exponents(kind):
    """C2 has a struck-out 500 before 6000, C3 is 10 with a raised 4, and B3 has a raised -6."""
    project = read(SAMPLES / f"fonts.{kind}")
    assert [(e.name, e.rate, e.check_interval) for e in project.events.values()] == [
        ("A", 1e-6, 6000),
        ("Б", 2e-6, 10_000),
        ("C", 3e-6, 700),
    ]
    warnings = " ".join(str(problem) for problem in project.warnings)
    assert "struck" in warnings
    assert "hidden" in warnings


def test_a_rich_string_may_go_on_in_the_next_record_at_another_width():
    first = pack("<2IHB", 2, 2, 1, 0) + b"x" + pack("<HBH", 4, 8, 1) + b"10"
    pieces = [first, b"\1" + "−6".encode("utf-16-le") + pack("<H", 2), pack("<H", 1)]
    ((index, rich),) = old_rich_strings(pieces)
    assert (index, as_seen(rich.runs(Font(), [Font(), Font(raised=True)]))) == (1, ("10⁻⁶", False))


@KINDS
def test_an_error_value_is_no_blank(kind):
    assert "Events!C2: Check interval has the error value" in refusal(SAMPLES / f"error.{kind}")


@KINDS
def test_a_damaged_file_is_refused_or_read(tmp_path, kind):
    whole, rng, refused = (SAMPLES / f"sample.{kind}").read_bytes(), random.Random(1), 0
    for _ in range(25):
        data = bytearray(whole[: rng.choice([len(whole), rng.randrange(8, len(whole))])])
        for at in rng.sample(range(8, len(data)), min(5, len(data) - 8)):
            data[at] = rng.randrange(256)
        (tmp_path / "t").write_bytes(data)
        try:
            read(tmp_path / "t")
        except InputError:
            refused += 1
    assert refused > 5


def record(kind, body=b""):
    return (
        bytes([kind] if kind < 128 else [kind & 127 | 128, kind >> 7]) + bytes([len(body)]) + body
    )


def text(words):
    return pack("<I", len(words)) + words.encode("utf-16-le")


def links(*targets):
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    listed = "".join(
        f'<Relationship Id="rId{n}" Type="{kinds}/{kind}" Target="{path}"/>'
        for n, (kind, path) in enumerate(targets, 1)
    )
    return (
        '<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">'
        f"{listed}</Relationships>"
    )


def binary_workbook(path, rows):
    """As [MS-XLSB] lays it out. None is an error value, and B2 has a note.

    Bytes stand for the shared string, which is 10 with a raised 4.
    """
    sheet = record(129) + record(148, pack("<4I", 0, len(rows) - 1, 0, 2)) + record(145)
    for number, cells in enumerate(rows):
        sheet += record(0, pack("<I", number) + bytes(13))
        for at, value in enumerate(cells):
            start = pack("<2I", at, 0)
            if isinstance(value, str):
                sheet += record(6, start + text(value))
            elif isinstance(value, bytes):
                sheet += record(7, start + pack("<I", 0))
            else:
                sheet += record(5, start + pack("<d", value)) if value else record(3, start + b"\7")
    tab = record(156, pack("<2I", 0, 1) + text("rId1") + text("Events"))
    note = record(635, pack("<5I", 0, 1, 1, 1, 1)) + record(637, b"\0" + text("Dormant"))
    parts = {
        "_rels/.rels": links(("officeDocument", "xl/workbook.bin")),
        "xl/_rels/workbook.bin.rels": links(
            ("worksheet", "worksheets/sheet1.bin"),
            ("styles", "styles.bin"),
            ("sharedStrings", "sharedStrings.bin"),
        ),
        "xl/styles.bin": record(43, bytes(21))
        + record(43, pack("<4H", 220, 0, 400, 1) + bytes(13))
        + record(617, pack("<I", 1))
        + record(47, bytes(16)),
        "xl/sharedStrings.bin": record(159, pack("<2I", 1, 1))
        + record(19, b"\1" + text("104") + pack("<I2H", 1, 2, 1)),
        "xl/workbook.bin": record(131)
        + record(143)
        + tab
        + record(144)
        + record(157, bytes(26))
        + record(132),
        "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
        "xl/worksheets/_rels/sheet1.bin.rels": links(("comments", "../comments1.bin")),
        "xl/comments1.bin": note,
    }
    return zipped(path, parts)


def test_a_binary_workbook(tmp_path):
    rows = [["ID", "Rate", "Check interval"], ["A", 1e-6], ["Б", 2e-6, 500]]
    project = read(binary_workbook(tmp_path / "t.xlsb", rows))
    assert [(e.rate, e.check_interval) for e in project.events.values()] == [
        (1e-6, None),
        (2e-6, 500),
    ]
    assert [doubt.location.place for doubt in project.doubts] == ["Events!B2"]
    rows[2][2] = b""
    assert read(binary_workbook(tmp_path / "t.xlsb", rows)).events["Б"].check_interval == 10_000
    rows[2][2] = None
    assert "C3: Check interval has the error" in refusal(binary_workbook(tmp_path / "t.xlsb", rows))
