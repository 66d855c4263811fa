import re
import shutil
import subprocess
import zipfile
from collections import Counter

import docx
import pytest
from docx.oxml.ns import qn
from reporting import HOSTILE_IDS, HOSTILE_LABELS, PUMPS, pdf_pages, reported, saved

from reports.typesetting import missing_letters, svg_to_png

PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="20"><circle r="9"/></svg>'
FAILS = "The stated criteria are not met"


def texts(element):
    paragraphs = element.iter(qn("w:p"))
    return ["".join(t.text or "" for t in each.iter(qn("w:t"))) for each in paragraphs]


def words(path):
    return " ".join(" ".join(texts(docx.Document(path).element)).split())


def headings(document):
    return [p.text for p in document.paragraphs if p.style.name == "Heading 1"]


def house(path, *lines):
    template = docx.Document()
    template.styles["Normal"].font.name = "Georgia"
    header = template.sections[0].header.paragraphs[0]
    for piece in ("House {{num", "ber}} / {{ Revision }}"):
        header.add_run(piece)
    for line in lines:
        template.add_paragraph(line)
    template.save(path)
    return path


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    """Revision D of the pumps, in a template, with as few chapters as can be asked for."""
    folder = tmp_path_factory.mktemp("issued")
    house(folder / "house.docx", "{{title}}: all is well", "{{chapters}}", "Last words {{nubmer}}")
    (folder / "logo.png").write_bytes(svg_to_png(PICTURE, 72))
    old = saved(PUMPS, folder).rename(folder / "old.yaml")
    control = {
        "number": "SSA-28-<1>",
        "template": "house.docx",
        "logo": "logo.png",
        "marking": "Confidential",
        "signatories": {"Approved by": "The chief designer"},
        "history": {"D": "A better gauge"},
        "chapters": ["data"],
        "passages": {"Layout": {"text": "{{outcome}}", "pictures": {"logo.png": "The layout"}}},
    }
    events = PUMPS["events"] | {"GAUGE": {"label": "Gauge is blank", "rate": 2e-5}}
    project = PUMPS | {"revision": "D", "events": events, "document": control}
    return reported(project, folder, "--since", str(old))


def test_it_is_made_of_words_own_parts(pumps):
    document = docx.Document(pumps / "ssa.docx")
    body = document.element.body
    assert headings(document)[0] == "System description"
    assert headings(document)[-2:] == ["Conclusion", "Drawing sheets"]
    codes = [code.text.split() for code in body.iter(qn("w:instrText"))]
    assert {"TOC", "SEQ", "REF", "PAGEREF"} == {code[0] for code in codes}
    marks = Counter(body.xpath(".//w:bookmarkStart/@w:name"))
    cited = [code[1] for code in codes if code[0].endswith("REF")]
    assert {marks[name] for name in (*cited, *body.xpath(".//w:hyperlink/@w:anchor"))} == {1}
    for word in ("Table", "Figure"):
        captions = (p.text for p in document.paragraphs if p.style.name == "Caption")
        numbers = [int(text.split()[1]) for text in captions if text.startswith(word)]
        assert numbers == list(range(1, len(numbers) + 1))
    fha = next(table for table in document.tables if table.cell(0, 0).text == "ID")
    assert fha.rows[0]._tr.xpath("./w:trPr/w:tblHeader")
    assert {s.page_width > s.page_height for s in document.sections} == {False, True}
    names = zipfile.ZipFile(pumps / "ssa.docx").namelist()
    assert sum(name.endswith(".svg") for name in names) == len(document.inline_shapes) > 3


def test_users_text_stays_text(hostile_report):
    whole = words(hostile_report / "ssa.docx")
    assert [text for text in (*HOSTILE_LABELS, *HOSTILE_IDS) if text not in whole] == []


def test_a_template_keeps_its_look_and_its_text_around_the_chapters(issued):
    document = docx.Document(issued / "ssa.docx")
    lines = [text for text in texts(document.element) if text]
    assert (lines[0], lines[-1]) == ("Fuel pumps: all is well", "Last words {{nubmer}}")
    assert document.styles["Normal"].font.name == "Georgia"
    assert {s.header.paragraphs[0].text for s in document.sections} == {"House SSA-28-<1> / D"}
    assert "{{outcome}}" in lines


@pytest.mark.parametrize("name", ["ssa.docx", "ssa.pdf"])
def test_no_choice_of_chapters_hides_the_outcome_or_what_is_open(issued, name):
    path = issued / name
    whole = words(path) if name.endswith("docx") else " ".join(pdf_pages(path))
    for text in (FAILS, "Open actions", "Statement of compliance", "leaves out these chapters"):
        assert text in whole
    for text in (
        "SSA-28-<1>",
        "Confidential",
        "The chief designer",
        "A better gauge",
        "The layout",
    ):
        assert text in whole
    assert "Main contributors" not in whole


def test_only_what_changed_has_a_bar(issued):
    tables = docx.Document(issued / "ssa.docx").tables
    events = next(table for table in tables if table.cell(0, 0).text == "Event")
    barred = {row.cells[0].text for row in events.rows if row._tr.xpath(".//w:tcBorders")}
    assert barred == {"GAUGE"}
    assert re.search(r"Events GAUGE rate 3e-05 2e-05", words(issued / "ssa.docx"))


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_finds_each_chapter_on_the_page_that_the_contents_give(pumps, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path]
    subprocess.run([*command, pumps / "ssa.docx"], check=True, capture_output=True)
    pages = pdf_pages(tmp_path / "ssa.pdf")
    for number, title in enumerate(headings(docx.Document(pumps / "ssa.docx")), 1):
        page = int(re.search(rf"{number} {title}\D*(\d+)", pages[1])[1])
        assert f"{number} {title}" in pages[page - 1]


@pytest.mark.parametrize(
    ("control", "said"),
    [
        ({"template": "absent.docx"}, "is not found"),
        ({"template": "../house.docx"}, "--template"),
        ({"template": "project.yaml"}, "cannot be used as a template"),
        ({"template": "inline.docx"}, "alone in its paragraph"),
        ({"logo": "project.yaml"}, "no whole PNG or JPEG"),
        ({"logo": "cut.png"}, "no whole PNG or JPEG"),
    ],
)
def test_a_bad_attachment_is_named_and_nothing_is_written(cli, tmp_path, control, said):
    house(tmp_path / "inline.docx", "See {{chapters}} here")
    (tmp_path / "cut.png").write_bytes(svg_to_png(PICTURE, 300)[:-60])
    project = {"format": 1, "conditions": {"FC": {"severity": "minor"}}, "document": control}
    result = cli("report", saved(project, tmp_path), "-o", tmp_path / "out")
    assert (result.status, said in result.err, (tmp_path / "out").exists()) == (2, True, False)


def test_unknown_marks_and_letters_that_no_font_has_are_warned_of(cli, tmp_path):
    template = house(tmp_path / "house.docx", "{{nubmer}}")
    project = {"format": 1, "name": "\u0f00\ua000", "document": {"marking": "Secret"}}
    project["conditions"] = {"FC": {"severity": "minor"}}
    result = cli("report", saved(project, tmp_path), "-o", tmp_path / "o", "--template", template)
    assert "Did you mean number" in result.err
    assert "does not show the marking" in result.err
    assert ("empty boxes" in result.err) == bool(missing_letters(project["name"]))
    assert missing_letters("Ёж ± λ 10⁻¹⁰") == ""


def test_a_doubt_and_what_was_settled_stand_in_the_shortest_document(cli, write, tmp_path):
    table = "ID,Rate,Zork,Owner\nA,1e-9,1000,7\n"
    project = """
        format: 1
        reading: {Owner: extra}
        conditions: {FC: {severity: major, top: A, effect: Some}}
        document: {kind: fha}
    """
    assert cli("report", write(project), write(table, "events.csv"), "-o", tmp_path).status == 0
    for whole in (words(tmp_path / "ssa.docx"), " ".join(pdf_pages(tmp_path / "ssa.pdf"))):
        for text in (FAILS, "Zork", "Owner", "the input is in doubt"):
            assert text in whole
        assert " Met " not in whole


def test_a_russian_office_gets_its_frame_its_numbers_and_its_words(tmp_path):
    events = {
        "Д": {"rate": 2.4e-5, "coverage": 0.9, "monitor": "К", "check_interval": 500},
        "К": {"rate": 1e-6, "check_interval": 500, "attributes": {"zone": "нос"}},
        "Н": {"rate": 1e-6, "attributes": {"zone": "нос"}, "label": "файл.missed 1e-05"},
    }
    project = {
        "format": 1,
        "events": events,
        "gates": {"В": "Д.undetected & Н"},
        "conditions": {"ОС-1": {"severity": "hazardous", "top": "В"}},
        "document": {"number": "АБВГ.001", "frame": "eskd", "signatories": {"Проверил": "Фамилия"}},
    }
    out = reported(project, tmp_path, "--lang", "ru")
    pages = pdf_pages(out / "ssa.pdf")
    for whole in (words(out / "ssa.docx"), " ".join(pages)):
        assert "2,4·10⁻⁶" in whole.replace(" ", "")
        assert "файл.missed 1e-05" in whole
        rest = whole.replace("файл.missed", "")
        assert re.findall(r"\.(?:missed|undetected|uncovered)|\(independence\)|zone", rest) == []
    assert all("АБВГ.001" in page and "Инв. № подл." in page for page in pages)
    first = docx.Document(out / "ssa.docx").sections[1].first_page_footer
    assert {"АБВГ.001", "Пров.", "Фамилия", "Листов"} <= set(texts(first._element))
