"""What ECMA-376 and GFM say that a file shows, where that is not simply its text."""

import re

import pytest
from office_files import document, parts_of, patched, run, workbook, zipped
from outcomes import read, refusal, said

HEADER = ["ID", "Rate", "Interval"]
WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'


def element(name, *children, **attributes):
    pairs = "".join(f' w:{key}="{value}"' for key, value in attributes.items())
    return f"<w:{name}{pairs}>{''.join(children)}</w:{name}>"


def with_part(path, kind, content):
    link = f'<Relationship Id="r" Type="relationships/{kind}" Target="/word/{kind}.xml"/>'
    added = {
        "word/_rels/document.xml.rels": f"<Relationships>{link}</Relationships>",
        f"word/{kind}.xml": f"<w:{kind} {WORD}>{content}</w:{kind}>",
    }
    return zipped(path, parts_of(path) | added)


def intervals(path):
    return {name: event.check_interval for name, event in read(path).events.items()}


def test_a_style_may_raise_or_hide_a_run(tmp_path):
    def style(name, *content):
        return element("style", *content, styleId=name)

    styles = style("Up", element("rPr", element("vertAlign", val="superscript")))
    styles += style("Power", element("basedOn", val="Up"))
    styles += style("Old", element("rPr", element("vanish")))
    power = run("10") + run("3", element("rStyle", val="Power"))
    hidden = run("5") + run("0", element("rStyle", val="Old"))
    path = document(tmp_path / "t.docx", [HEADER, ["A", "1e-6", power], ["B", "1e-6", hidden]])
    assert intervals(with_part(path, "styles", styles)) == {"A": 1000, "B": 5}


def test_an_exponent_lifted_by_hand_is_one(tmp_path):
    power = run("10") + run("3", element("position", val="6"))
    assert intervals(document(tmp_path / "t.docx", [HEADER, ["A", "1e-6", power]])) == {"A": 1000}


@pytest.mark.parametrize(
    ("content", "shown"),
    [
        (element("f", element("num", run("1")), element("den", run("2"))), "1/2"),
        (element("rad", element("deg"), element("e", run("4"))), "\ufffd(4)"),
        (run("2") + element("r", element("object")), "2\ufffd"),
    ],
)
def test_an_equation_does_not_pass_for_its_digits(tmp_path, content, shown):
    assert shown in refusal(document(tmp_path / "t.docx", [HEADER, ["A", "1e-6", content]]))


def test_an_equation_keeps_its_brackets(tmp_path):
    logic = run("A and ") + element("d", element("e", run("B or C")))
    events = [["ID", "Probability"], *([name, "0.1"] for name in "ABC")]
    project = read(document(tmp_path / "t.docx", [["ID", "Logic"], ["G", logic]], "Events", events))
    assert str(project.gates["G"].logic) == "A & (B | C)"


def test_the_symbol_font_has_its_own_codes(tmp_path):
    rate = run("2") + run("\uf0d7", element("rFonts", ascii="Symbol")) + run("10^-6")
    assert read(document(tmp_path / "t.docx", [HEADER, ["A", rate, "5"]])).events["A"].rate == 2e-6


def test_a_prompt_is_no_argument_and_a_list_shows_its_choice(tmp_path):
    unfilled = element("sdtPr", element("showingPlcHdr"))
    prompt = element("sdt", unfilled, element("sdtContent", run("Click here to enter text.")))
    entries = (element("listEntry", val=name) for name in ("Minor", "Major"))
    form = element("ffData", element("ddList", element("result", val=1), *entries))
    choice = element("r", element("fldChar", form))
    rows = [["ID", "Failure condition", "Class", "Argument"], ["FC-1", "No heat", choice, prompt]]
    (condition,) = read(document(tmp_path / "t.docx", rows)).conditions.values()
    assert (condition.severity, condition.argument) == ("major", "")


def test_a_merge_that_nothing_began_is_ignored(tmp_path):
    rows = [HEADER, ["A", "1e-6", "5"], ["B", "1e-6", ("500", element("vMerge"))]]
    assert intervals(document(tmp_path / "t.docx", rows)) == {"A": 5, "B": 500}


def test_automatic_numbers_are_ids(tmp_path):
    def level(depth, shape, text):
        start, form = element("start", val=1), element("numFmt", val=shape)
        return element("lvl", start, form, element("lvlText", val=text), ilvl=depth)

    def numbered(depth):
        place = element("numPr", element("ilvl", val=depth), element("numId", val=7))
        return [element("pPr", place), "1e-6", "5"]

    levels = level(0, "decimal", "E%1."), level(1, "decimalZero", "E%1-%2")
    numbering = element("abstractNum", *levels, abstractNumId=3)
    numbering += element("num", element("abstractNumId", val=3), numId=7)
    path = document(tmp_path / "t.docx", [HEADER, *map(numbered, (0, 1, 1, 0, 1))])
    names = list(intervals(with_part(path, "numbering", numbering)))
    assert names == ["E1", "E1-01", "E1-02", "E2", "E2-01"]


def test_a_table_in_a_text_box_is_read_and_a_foreign_part_is_refused(tmp_path):
    path = document(tmp_path / "t.docx", [HEADER, ["A", "1e-6", "5"]])
    patched(path, "word/document.xml", "<w:tbl>", "<w:p><w:r><w:txbxContent><w:tbl>")
    patched(path, "word/document.xml", "</w:tbl>", "</w:tbl></w:txbxContent></w:r></w:p>")
    assert intervals(path) == {"A": 5}
    patched(path, "word/document.xml", "<w:body>", "<w:body><w:altChunk/>")
    assert "a part in another format" in refusal(path)


def test_a_struck_cell_font_reaches_only_the_words_with_no_font(tmp_path):
    def amend(book, sheet):
        struck = book.add_format({"font_strikeout": True})
        sheet.write_rich_string("C2", "5", book.add_format({"bold": True}), " 500", struck)

    path = workbook(tmp_path / "t.xlsx", {"Events": [HEADER, ["A", 1e-6]]}, amend)
    assert intervals(path) == {"A": 500}
    assert "struck out" not in said(read(path), "warning")


def test_a_number_takes_the_section_of_its_format_that_applies(tmp_path):
    style = {"num_format": '[<100]0" min";0" h"'}
    rows = [HEADER, ["A", 1e-6, (90, style)], ["B", 1e-6, (600, style)]]
    assert intervals(workbook(tmp_path / "t.xlsx", {"Events": rows})) == {"A": 1.5, "B": 600}


@pytest.mark.parametrize("code", ["0,", '#,##0.0," тыс. ч"', "0.00,,"])
def test_a_number_shown_in_thousands_is_refused(tmp_path, code):
    rows = [["ID", "MTBF, тыс. ч"], ["A", (50_000, {"num_format": code})]]
    assert "in thousands" in refusal(workbook(tmp_path / "t.xlsx", {"Events": rows}))


def test_markdown_blocks_and_escapes(write):
    text = (
        "````\n```\n| ID | Rate |\n|---|---|\n| X | 1e-6 |\n````\n\n"
        "> | ID | Rate | Interval |\n> |\t---|---|---|\n> | A | 1e-6 | <del>5</del> 50 |\n"
        "> | - | - | - |\n> | B | 1e-6 | 1e\\+2 |\n"
    )
    assert intervals(write(text, "t.md")) == {"A": 50, "B": 100}


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [
        (r' r="[A-Z]*[0-9]+"', ""),
        (r'Target="(worksheets|sharedStrings|styles)', r'Target="/xl/\1'),
        (
            r"schemas.openxmlformats.org/(spreadsheetml|officeDocument)/2006",
            r"purl.oclc.org/ooxml/\1",
        ),
        (r"(</?)(row|c|v|si|t)\b", r"\1x:\2"),
        (
            r"<t>Pump</t>",
            '<r><t>Pu</t></r><r><t>_x006D_p</t></r><rPh sb="0" eb="1"><t>po</t></rPh>',
        ),
        (r't="s"><v>3</v>', 't="inlineStr"><is><t>Pump</t></is>'),
        (r"<v>50</v>", '<f t="shared" si="0"/><v>50</v>'),
    ],
)
def test_other_spellings_of_a_workbook(tmp_path, pattern, replacement):
    path = workbook(tmp_path / "t.xlsx", {"Events": [HEADER, ["Pump", 1e-6, 50]]})
    prefixed = r'xmlns="([^"]*)/main"', r'xmlns="\1/main" xmlns:x="\1/main"'
    parts = {name: re.sub(*prefixed, data.decode()) for name, data in parts_of(path).items()}
    respelt = {name: re.sub(pattern, replacement, text) for name, text in parts.items()}
    assert respelt != parts
    assert intervals(zipped(path, respelt)) == {"Pump": 50}
