"""The numbers of the headings, and the table of contents."""

from collections.abc import Iterator

from docx.document import Document
from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.oxml.ns import qn
from docx.oxml.parser import parse_xml
from docx.parts.numbering import NumberingPart

from reports.word.body import Body
from reports.word.markup import (
    FIELD_END,
    NAMESPACES,
    TAB,
    Element,
    elements,
    field,
    field_start,
    link,
    paragraph,
    run,
    twips,
)
from reports.word.styles import Styles

_INDENTS = (28, 42)
_CHOICE = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:w15="http://schemas.microsoft.com/office/word/2012/wordml"><mc:Choice Requires="w15">'
)
_NO_FALLBACK = "</mc:Choice><mc:Fallback/></mc:AlternateContent>"


def _style(document: Document, style_id: str) -> Element:
    return document.styles.element.get_by_id(style_id)


def _is_numbered(document: Document, style_id: str | None, *paragraph: Element) -> bool:
    """By the paragraph, or else its style, or else the styles that this is based on."""
    holders = list(paragraph)
    while style_id and (style := _style(document, style_id)) is not None and style not in holders:
        holders.append(style)
        style_id = style.basedOn_val
    ids = (found for each in holders for found in each.xpath("./w:pPr/w:numPr/w:numId/@w:val"))
    return bool(next(ids, "0") != "0")


def heading_numbers(document: Document, styles: Styles, own_styles: bool) -> tuple[str, str]:
    """What numbers a chapter and a section, where their styles do not."""
    if _is_numbered(document, styles.chapter):
        return "", ""
    numbering = _numbering(document)
    used = numbering.xpath("./w:abstractNum/@w:abstractNumId | ./w:num/@w:numId")
    number = 1 + max(map(int, used), default=0)
    headings = (styles.chapter, styles.section)
    levels = "".join(
        f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="decimal"/>'
        + (f'<w:pStyle w:val="{headings[level]}"/>' if own_styles else "")
        + f'<w:lvlText w:val="{text}"/><w:lvlJc w:val="left"/><w:pPr>'
        f'<w:ind w:left="{twips(indent)}" w:hanging="{twips(indent)}"/></w:pPr></w:lvl>'
        for level, (text, indent) in enumerate(zip(("%1", "%1.%2"), _INDENTS, strict=True))
    )
    (abstract,) = elements(
        f'<w:abstractNum w:abstractNumId="{number}"><w:multiLevelType w:val="multilevel"/>{levels}'
        "</w:abstractNum>"
    )
    numbering.insert(len(numbering.xpath("./w:numPicBullet | ./w:abstractNum")), abstract)
    instance = numbering.add_num(number).numId
    chapter, section = (
        f'<w:numPr><w:ilvl w:val="{level}"/><w:numId w:val="{instance}"/></w:numPr>'
        for level in (0, 1)
    )
    if not own_styles:
        return chapter, section
    for style, numbered in zip(headings, (chapter, section), strict=True):
        _style(document, style).find(f".//{qn('w:spacing')}").addprevious(*elements(numbered))
    return "", ""


def _numbering(document: Document) -> Element:
    main = document.part
    try:
        part = main.part_related_by(RELATIONSHIP_TYPE.NUMBERING)
    except KeyError:
        empty = parse_xml(f"<w:numbering {NAMESPACES}/>")
        name = PackURI("/word/numbering.xml")
        part = NumberingPart(name, CONTENT_TYPE.WML_NUMBERING, empty, main.package)
        main.relate_to(part, RELATIONSHIP_TYPE.NUMBERING)
    assert isinstance(part, NumberingPart)
    return part.element


def _headings(document: Document, styles: Styles) -> Iterator[tuple[int, str, Element]]:
    """The level, number and paragraph of each, a template's own among them."""
    counts = [0, 0]
    levels = {styles.chapter: 0, styles.section: 1}
    for each in document.element.body.iterchildren(qn("w:p")):
        if (level := levels.get(each.style)) is not None and each.text.strip():
            number = ""
            if _is_numbered(document, each.style, each):
                counts[level:] = [counts[level] + 1, 0][: 2 - level]
                number = ".".join(map(str, counts[: level + 1]))
            yield level, number, each


def contents(document: Document, styles: Styles, body: Body, width: float) -> list[Element]:
    """The field with an entry for each heading. Word puts in the page numbers when it opens."""
    entries = []
    for index, (level, number, heading) in enumerate(list(_headings(document, styles))):
        name, title = f"_Toc9{index:08}", heading.text
        start, end = elements(body.bookmarked(name, ""))
        heading.insert(1, start)
        heading.append(end)
        left = sum(_INDENTS[: level + 1])
        place = (
            f'<w:tabs><w:tab w:val="left" w:pos="{twips(left)}"/><w:tab w:val="right" w:leader='
            f'"dot" w:pos="{twips(width)}"/></w:tabs><w:ind w:left="{twips(left)}" '
            f'w:hanging="{twips(_INDENTS[level])}"/>'
        )
        content = link(
            name, run(number) + TAB + run(title) + TAB + field(f"PAGEREF {name} \\h", "–")
        )
        entries.append([styles.toc_2 if level else styles.toc_1, content, place])
    entries[0][1] = _only_for_word(field_start('TOC \\o "1-2" \\h \\z')) + entries[0][1]
    entries[-1][1] += _only_for_word(FIELD_END)
    return elements("".join(paragraph(*entry) for entry in entries))


def _only_for_word(runs: str) -> str:
    """LibreOffice freezes the page numbers inside a TOC field, and works out those outside one."""
    return runs.replace("<w:r>", f"<w:r>{_CHOICE}").replace("</w:r>", f"{_NO_FALLBACK}</w:r>")
