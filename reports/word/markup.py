"""WordprocessingML as text. Users' text is escaped here, so it is never a field or an element."""

from collections.abc import Iterable
from html import escape
from typing import Any

from docx.oxml.parser import parse_xml

from reports.style.lettering import legible

Element = Any
"""An element of lxml, which has no types."""

NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    'xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" '
    'xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" '
    'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" '
    'xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture"'
)


def twips(points: float) -> int:
    return round(20 * points)


def colour(value: str) -> str:
    return value.removeprefix("#").upper()


def shading(fill: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour(fill)}"/>'


def look(*, bold: bool = False, ink: str = "", size: float = 0) -> str:
    """The properties of a run."""
    return (
        ("<w:b/>" if bold else "")
        + (f'<w:color w:val="{colour(ink)}"/>' if ink else "")
        + (f'<w:sz w:val="{round(2 * size)}"/>' if size else "")
    )


def _run(content: str, properties: str) -> str:
    return f"<w:r>{properties and f'<w:rPr>{properties}</w:rPr>'}{content}</w:r>"


def _text(line: str) -> str:
    kept = ' xml:space="preserve"' if line != line.strip() else ""
    return f"<w:t{kept}>{escape(line, False)}</w:t>"


def run(text: str, properties: str = "") -> str:
    return _run("<w:br/>".join(map(_text, legible(text).split("\n"))), properties) if text else ""


TAB = "<w:r><w:tab/></w:r>"
FIELD_END = '<w:r><w:fldChar w:fldCharType="end"/></w:r>'


def field_start(code: str, properties: str = "") -> str:
    parts = (
        '<w:fldChar w:fldCharType="begin"/>',
        f'<w:instrText xml:space="preserve"> {escape(code, False)} </w:instrText>',
        '<w:fldChar w:fldCharType="separate"/>',
    )
    return "".join(_run(part, properties) for part in parts)


def field(code: str, shown: str, properties: str = "") -> str:
    """``shown`` stands until the field is updated."""
    return field_start(code, properties) + run(shown, properties) + FIELD_END


def paragraph(style: str, content: str, properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{escape(style)}"/>{properties}</w:pPr>{content}</w:p>'


def bookmark_name(anchor: str) -> str:
    return f"_Ref_{anchor.replace('-', '_')}"


def link(anchor: str, content: str) -> str:
    return f'<w:hyperlink w:anchor="{anchor}" w:history="1">{content}</w:hyperlink>'


def border(side: str, points: float, ink: str = "000000", space: int = 0) -> str:
    size = round(8 * points)
    return f'<w:{side} w:val="single" w:sz="{size}" w:space="{space}" w:color="{colour(ink)}"/>'


def borders(points: float, ink: str) -> str:
    sides = ("top", "left", "bottom", "right", "insideH", "insideV")
    return f"<w:tblBorders>{''.join(border(side, points, ink) for side in sides)}</w:tblBorders>"


def cell_margins(across: float, down: float) -> str:
    sides = (("top", down), ("left", across), ("bottom", down), ("right", across))
    margins = "".join(f'<w:{side} w:w="{twips(size)}" w:type="dxa"/>' for side, size in sides)
    return f"<w:tblCellMar>{margins}</w:tblCellMar>"


def cell(width: float, content: str, span: int = 1, properties: str = "") -> str:
    spanned = f'<w:gridSpan w:val="{span}"/>' if span > 1 else ""
    size = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    return f"<w:tc><w:tcPr>{size}{spanned}{properties}</w:tcPr>{content}</w:tc>"


def row(cells: Iterable[str], properties: str = "") -> str:
    return f"<w:tr>{properties and f'<w:trPr>{properties}</w:trPr>'}{''.join(cells)}</w:tr>"


def table(widths: Iterable[float], rows: Iterable[str], style: str, before: str, after: str) -> str:
    """``before`` and ``after`` are the properties that the schema puts around the layout.

    It declares its own namespaces, or lxml would take quadratic time to move it into a document.
    """
    columns = [twips(width) for width in widths]
    grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in columns)
    styled = f'<w:tblStyle w:val="{escape(style)}"/>' if style else ""
    return (
        f'<w:tbl {NAMESPACES}><w:tblPr>{styled}<w:tblW w:w="{sum(columns)}" w:type="dxa"/>{before}'
        f'<w:tblLayout w:type="fixed"/>{after}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>'
        f"{''.join(rows)}</w:tbl>"
    )


def elements(markup: str) -> list[Element]:
    return list(parse_xml(f"<w:body {NAMESPACES}>{markup}</w:body>"))
