import hashlib
import re

import openpyxl
import pytest
from reporting import HOSTILE_IDS, HOSTILE_LABELS, PUMPS, pdf_pages, reported

import ssakit
from reports.outline.blocks import Paragraph, Section
from reports.pdf import volumes
from reports.typesetting import typeset, typeset_apart

CHAPTERS = [
    "System description",
    "Basis and assumptions",
    "Functional hazard assessment",
    "Compliance summary",
    "Failure conditions",
    "Latent failures",
    "Common causes",
    "Assurance levels",
    "FMES",
    "Open and accepted findings",
    "Event data and sources",
    "Method",
]


@pytest.fixture(scope="module")
def pages(pumps):
    return pdf_pages(pumps / "ssa.pdf")


def page_in_contents(contents, entry):
    return int(re.search(re.escape(entry) + r"[^\d]*?(\d+)", contents)[1])


def test_the_chapters_are_in_order_and_on_the_pages_that_the_contents_give(pages):
    headings = [f"{number} {title}" for number, title in enumerate(CHAPTERS, 1)]
    numbers = [page_in_contents(pages[1], heading) for heading in headings]
    assert numbers == sorted(numbers)
    for heading, number in zip(headings, numbers, strict=True):
        assert heading in pages[number - 1]


def test_the_contents_give_the_page_of_each_drawing(pages):
    for top in PUMPS["gates"]:
        page = pages[page_in_contents(pages[1], f"Fault tree {top}") - 1]
        assert re.search(rf"Sheet \d\. Fault tree {top}", page)


def test_the_cover_and_every_page_say_where_the_report_comes_from(pages, pumps):
    digest = hashlib.sha256((pumps.parent / "project.yaml").read_bytes()).hexdigest()
    for text in ("Fuel pumps", "Revision C", digest, "The stated criteria are not met"):
        assert text in pages[0]
    for number, page in enumerate(pages[1:], 2):
        assert re.search(rf"ssakit \d\S* · basis faa-25 .*{digest[:12]}", page)
        assert f"Page {number} of {len(pages)}" in page


def test_it_has_the_description_the_charts_the_cut_sets_and_the_sources(pages):
    whole = " ".join(pages)
    for text in (
        "Two pumps feed the engine.",
        "Each condition against its objective",
        "Classification and probability per flight hour",
        "Main contributors",
        "The pattern repeats every 100 h.",
        "MAIN & STANDBY",
        "Field returns",
    ):
        assert text in whole


def test_users_text_is_never_run_as_markup(hostile_report):
    whole = " ".join(pdf_pages(hostile_report / "ssa.pdf"))
    wanted = [*HOSTILE_LABELS, *HOSTILE_IDS, "= Heading", "#pagebreak() <i>text</i>"]
    assert [text for text in wanted if text not in whole] == []


def test_a_russian_report_on_letter_paper_has_no_english_of_ours(tmp_path):
    project = {
        "format": 1,
        "name": "Насосы",
        "basis": "armak-25",
        "flight": {"hours": 2, "life_hours": 1000},
        "events": {"А": {"rate": 1e-4}, "Б": {"rate": 1e-5, "check_interval": 500}},
        "gates": {"В": "А & Б", "Г": "А | Б"},
        "conditions": {
            "ОС-1": {"severity": "catastrophic", "top": "В"},
            "ОС-2": {"severity": "catastrophic", "top": "Г"},
            "ОС-3": {"severity": "hazardous"},
        },
    }
    out = reported(project, tmp_path, "--lang", "ru", "--paper", "Letter")
    book = openpyxl.load_workbook(out / "ssa.xlsx")
    assert re.search(rb"/MediaBox ?\[0 0 792 612\]", (out / "ssa.pdf").read_bytes())
    assert book.worksheets[0].page_setup.paperSize == 1
    cells = [str(value) for sheet in book for row in sheet.values for value in row if value]
    whole = " ".join([*cells, *book.sheetnames, *pdf_pages(out / "ssa.pdf")])
    # Its rule and its subject are the codes by which a project accepts a finding.
    assessment = ssakit.check(ssakit.load(tmp_path / "project.yaml"))
    codes = set(re.findall(r"\w+", " ".join(f"{f.rule} {f.subject}" for f in assessment.findings)))
    words = set(re.findall(r"\b[A-Za-z][a-z]{3,}\b", whole)) - codes
    to_type = {"argument", "simplicity", "similarity"}  # A remedy names the keys and values.
    assert words <= {"ssakit", "armak", "project", "yaml", "Excel", *to_type}


def test_a_large_document_is_divided_into_volumes_and_loses_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(volumes, "MOST_MEMORY", 9_000_000)
    out = reported(PUMPS, tmp_path)
    count = len(list(out.glob("*.pdf")))
    names = ["ssa.pdf", *(f"ssa-{number}.pdf" for number in range(2, count + 1))]
    parts = [pdf_pages(out / name) for name in names]
    assert count > 1
    for number, part in enumerate(parts, 1):
        assert f"Volume {number} of {count}" in part[0]
    whole = " ".join(page for part in parts for page in part[2:])
    assert re.findall(r"Sheet (\d)\. Fault tree", whole) == ["1", "2", "3"]
    assert [title for title in CHAPTERS if title not in whole] == []

    monkeypatch.undo()
    assert [path.name for path in reported(PUMPS, tmp_path).glob("*.pdf")] == ["ssa.pdf"]


def test_a_process_apart_sets_the_same_bytes_and_runs_no_file_of_the_user(tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "typst.py").write_text("raise SystemExit(5)")
    source, files = '#read("a.txt")', {"a.txt": "Текст"}
    assert typeset_apart(source, files) == typeset(source, files, {})


@pytest.mark.parametrize(
    ("lengths", "expected"),
    [
        ([2, 0, 2], [[("1", 2)], [("2", 0), ("3", 2)]]),
        ([1, 0, 6, 1], [[("1", 1), ("2", 0), ("3", 2)], [("3", 3)], [("3", 1), ("4", 1)]]),
    ],
)
def test_only_a_section_too_large_for_a_volume_is_split(monkeypatch, lengths, expected):
    monkeypatch.setattr(volumes, "MOST_MEMORY", 3)
    monkeypatch.setattr(volumes, "_cost", lambda block: 1)
    sections = (Section("key", "Title", (Paragraph("Text"),) * length) for length in lengths)
    found = volumes.divided((str(number), each) for number, each in enumerate(sections, 1))
    assert [[(number, len(each.blocks)) for number, each in part] for part in found] == expected
