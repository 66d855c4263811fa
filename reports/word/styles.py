"""The styles that the chapters use. A template's own style of the same name always wins."""

from html import escape
from typing import NamedTuple

from docx.oxml.ns import qn

from reports.printing.items import INSET, TABLE_SIZE
from reports.style import palette
from reports.word.markup import Element, borders, cell_margins, elements, look, shading, twips

_FONT = '<w:rFonts w:ascii="Arial" w:hAnsi="Arial" w:eastAsia="Arial" w:cs="Arial"/>'
_FLUSH = '<w:ind w:left="0" w:right="0" w:firstLine="0"/>'
_KEEP = "<w:keepNext/><w:keepLines/>"


class Styles(NamedTuple):
    """The ID of each, which a Word in another language makes up anew."""

    normal: str
    body: str
    chapter: str
    section: str
    lead: str
    title: str
    caption: str
    figure: str
    cell: str
    head: str
    note: str
    contents: str
    toc_1: str
    toc_2: str
    header: str
    footer: str
    table: str


def _spacing(before: float, after: float) -> str:
    return (
        f'<w:spacing w:before="{twips(before)}" w:after="{twips(after)}" w:line="240" '
        'w:lineRule="auto"/>'
    )


def _set(before: float, after: float, side: str = "left") -> str:
    """Whatever the indents and the spacing of the template's ordinary text."""
    return f'{_spacing(before, after)}{_FLUSH}<w:jc w:val="{side}"/>'


def _definitions(ink: str) -> dict[str, tuple[str, str, str]]:
    """The name of each paragraph style, with the properties of its paragraph and its text."""
    small, grey = look(size=TABLE_SIZE), look(ink=palette.MUTED, size=7.5)

    def heading(level: int, size: float) -> tuple[str, str, str]:
        outline = f'<w:outlineLvl w:val="{level - 1}"/>'
        return (
            f"heading {level}",
            _KEEP + _spacing(16, 6) + outline,
            look(bold=True, ink=ink, size=size),
        )

    return {
        "normal": ("Normal", "", ""),
        "body": ("Body Text", '<w:spacing w:after="120"/>', ""),
        "chapter": heading(1, 14),
        "section": heading(2, 11.5),
        "lead": ("Paragraph Title", _KEEP + _set(9, 3), look(bold=True, ink=ink)),
        "title": ("Title", _set(0, 12, "center"), look(bold=True, ink=ink, size=22)),
        "caption": ("caption", _set(8, 4), look(bold=True, ink=ink, size=9)),
        "figure": ("Figure", "<w:keepNext/>" + _set(8, 0, "center"), ""),
        "cell": ("Table Text", _set(0, 0), small),
        "head": ("Table Heading", "<w:keepNext/>" + _set(0, 0), look(bold=True, size=TABLE_SIZE)),
        "note": ("Table Note", _set(3, 1), look(ink=palette.MUTED, size=TABLE_SIZE)),
        "contents": ("TOC Heading", _KEEP + _set(0, 6), look(bold=True, ink=ink, size=14)),
        "toc_1": ("toc 1", _set(4, 1), look(bold=True, size=9)),
        "toc_2": ("toc 2", _set(0, 1), look(size=9)),
        "header": ("header", _set(0, 0), grey),
        "footer": ("footer", _set(0, 0), grey),
    }


def start_afresh(sheet: Element, language: str) -> None:
    """Replace the styles that python-docx starts with by the defaults alone."""
    tag = {"en": "en-GB", "ru": "ru-RU"}[language]
    sheet[:] = elements(
        f'<w:docDefaults><w:rPrDefault><w:rPr>{_FONT}<w:sz w:val="20"/><w:lang w:val="{tag}"/>'
        "</w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>"
    )


def ensure_styles(sheet: Element, plain: bool) -> Styles:
    """Add those that the document lacks. ``plain`` ones have no colour of ours."""
    present = sheet.findall(qn("w:style"))
    known = {(s.name_val or "").casefold(): s.styleId for s in present if s.styleId}
    taken = {style.styleId for style in present}

    def style_id(kind: str, name: str, definition: str) -> str:
        if name.casefold() not in known:
            new = name.title().replace(" ", "")
            while new in taken:
                new += "_"
            default = ' w:default="1"' if name == "Normal" and not present else ""
            sheet.extend(
                elements(
                    f'<w:style w:type="{kind}"{default} w:styleId="{new}"><w:name w:val="{name}"/>'
                    f"{definition}</w:style>"
                )
            )
            known[name.casefold()] = new
        return str(known[name.casefold()])

    ids: dict[str, str] = {}
    for key, (name, block, text) in _definitions("" if plain else palette.NAVY).items():
        based = f'<w:basedOn w:val="{escape(ids["normal"])}"/>' if ids else ""
        definition = f"{based}<w:qFormat/><w:pPr>{block}</w:pPr><w:rPr>{text}</w:rPr>"
        ids[key] = style_id("paragraph", name, definition)
    table = (
        f"<w:tblPr>{borders(0.5, palette.RULE)}{cell_margins(INSET, 1.2)}</w:tblPr>"
        f'<w:tblStylePr w:type="firstRow"><w:tcPr>{shading(palette.HEAD)}</w:tcPr></w:tblStylePr>'
    )
    return Styles(**ids, table=style_id("table", "Results Table", table))
