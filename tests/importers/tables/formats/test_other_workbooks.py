""".xls, .xlsb and .ods. LibreOffice saved the samples, whose figures are illustrative."""

import random
from pathlib import Path
from struct import pack

import pytest
from office_files import zipped
from outcomes import read, refusal

from fta.foundation.problems import InputError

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
    """As [MS-XLSB] lays it out. None is an error value, and B2 has a note."""
    sheet = record(129) + record(148, pack("<4I", 0, len(rows) - 1, 0, 2)) + record(145)
    for number, cells in enumerate(rows):
        sheet += record(0, pack("<I", number) + bytes(13))
        for at, value in enumerate(cells):
            start = pack("<2I", at, 0)
            if isinstance(value, str):
                sheet += record(6, start + text(value))
            else:
                sheet += record(5, start + pack("<d", value)) if value else record(3, start + b"\7")
    tab = record(156, pack("<2I", 0, 1) + text("rId1") + text("Events"))
    note = record(635, pack("<5I", 0, 1, 1, 1, 1)) + record(637, b"\0" + text("Dormant"))
    parts = {
        "_rels/.rels": links(("officeDocument", "xl/workbook.bin")),
        "xl/_rels/workbook.bin.rels": links(("worksheet", "worksheets/sheet1.bin")),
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
    rows[2][2] = None
    assert "C3: Check interval has the error" in refusal(binary_workbook(tmp_path / "t.xlsb", rows))
