"""Word's sections: the paper and which way it lies, the head and foot, and the ЕСКД frame."""

from collections.abc import Iterator
from copy import deepcopy

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml.ns import qn
from docx.parts.document import DocumentPart
from docx.parts.hdrftr import FooterPart, HeaderPart

from fta.foundation.text import Text
from reports.printing.items import Image, Room, Rooms
from reports.printing.sheet import (
    EDGE,
    LINE,
    PAGE,
    PAGES,
    Box,
    Page,
    TitleBlock,
    frame_picture,
    page_of,
    title_block,
)
from reports.printing.volume import Volume
from reports.style import palette
from reports.style.lettering import shortened, width
from reports.word import markup
from reports.word.markup import TAB, Element, border, elements, field, look, paragraph, run, twips
from reports.word.pictures import Pictures
from reports.word.styles import Styles

HAIRLINE = '<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>'
"""For a paragraph that Word needs and a reader does not."""

_FIELDS = {PAGE: "PAGE", PAGES: "NUMPAGES"}
_USUAL = {"w": 595.3, "h": 841.9, "top": 72.0, "right": 72.0, "bottom": 72.0, "left": 72.0}
_WIDEST_FONT = 1.25
"""Bold Verdana, beside Arial."""
_FOR_A_TEMPLATES_HEAD = 36.0
"""A head or a foot that is higher than its margin takes room from the text."""


def page_in(section: Element) -> Page:
    """The paper and margins that a section states."""

    def size(tag: str, name: str) -> float:
        found = section.find(qn(f"w:{tag}"))
        written = "" if found is None else found.get(qn(f"w:{name}"), "")
        try:
            return abs(float(written)) / 20
        except ValueError:
            return _USUAL.get(name, 0.0)

    top, right, bottom, left = (size("pgMar", side) for side in ("top", "right", "bottom", "left"))
    return Page(
        size("pgSz", "w"), size("pgSz", "h"), top, right, bottom, left + size("pgMar", "gutter")
    )


def rooms_in(section: Element) -> Rooms:
    upright, wide = (page_in(turned(section, wide)).room for wide in (False, True))
    upright, wide = (Room(across, down - _FOR_A_TEMPLATES_HEAD) for across, down in (upright, wide))
    return Rooms(upright, wide, _WIDEST_FONT)


def turned(section: Element, wide: bool) -> Element:
    """A copy that lies on its side if ``wide``, and otherwise as the template has it."""
    copy, page = deepcopy(section), page_in(section)
    if wide and page.width < page.height:
        size = copy.get_or_add_pgSz()
        for name, value in (
            ("w", twips(page.height)),
            ("h", twips(page.width)),
            ("orient", "landscape"),
        ):
            size.set(qn(f"w:{name}"), str(value))
    return copy


def carry_on(section: Element) -> Element:
    """Make the section go on from another: with no title page, and no new start of the numbers."""
    for tag in ("w:titlePg", "w:type"):
        for each in section.findall(qn(tag)):
            section.remove(each)
    for each in section.findall(qn("w:pgNumType")):
        each.attrib.pop(qn("w:start"), None)
    return section


class OwnSections:
    """The sections of a document that has no template."""

    def __init__(self, volume: Volume, main: DocumentPart, styles: Styles, pictures: Pictures):
        self._volume, self._control = volume, volume.control
        self._main, self._styles, self._pictures = main, styles, pictures
        self._references: dict[tuple[bool, str], tuple[str, str]] = {}

    def section(self, wide: bool, role: str = "") -> Element:
        """``role`` is ``cover``, or ``first`` for the section after that."""
        page = page_of(self._volume.paper, wide, self._control.framed)
        kinds = {"default": "cover" if role == "cover" else ""}
        if role == "first" and self._control.framed:
            kinds["first"] = role
        references = "".join(
            f'<w:{tag}Reference w:type="{kind}" r:id="{self._head_and_foot(page, own)[index]}"/>'
            for index, tag in enumerate(("header", "footer"))
            for kind, own in kinds.items()
        )
        sides = {side: getattr(page, side) for side in ("top", "right", "bottom", "left")}
        sides |= {
            "header": page.top - 22,
            "footer": EDGE - 1 if self._control.framed else 24,
            "gutter": 0,
        }
        margins = " ".join(f'w:{side}="{twips(size)}"' for side, size in sides.items())
        turn = ' w:orient="landscape"' if wide else ""
        (section,) = elements(
            f'<w:sectPr>{references}<w:pgSz w:w="{twips(page.width)}" w:h="{twips(page.height)}"'
            f"{turn}/><w:pgMar {margins}/>{'<w:titlePg/>' if 'first' in kinds else ''}</w:sectPr>"
        )
        return section

    def _head_and_foot(self, page: Page, role: str) -> tuple[str, str]:
        key = (page.width > page.height, role)
        if key not in self._references:
            head, foot = HeaderPart.new(self._main.package), FooterPart.new(self._main.package)
            head_id = self._main.relate_to(head, RELATIONSHIP_TYPE.HEADER)
            foot_id = self._main.relate_to(foot, RELATIONSHIP_TYPE.FOOTER)
            frame = ""
            if self._control.framed:
                drawn = Image(frame_picture(page), "svg", page.width, page.height)
                frame = self._pictures.behind_the_page(drawn, head)
            blank = role == "cover"
            style = self._styles.header
            head.element[:] = elements(
                paragraph(style, frame) if blank else self._head(page, frame)
            )
            foot.element[:] = elements(paragraph(style, "") if blank else self._foot(page, role))
            self._references[key] = head_id, foot_id
        return self._references[key]

    def _head(self, page: Page, frame: str) -> str:
        control, room = self._control, page.room.width
        marking = shortened(control.marking, 0.45 * room, 7.5, bold=True)
        beside = room - width(marking, 7.5, bold=True) - 12
        running = shortened(control.stamp if control.framed else control.running, beside, 7.5)
        rule = "" if frame else f"<w:pBdr>{border('bottom', 0.5, palette.RULE, 2)}</w:pBdr>"
        content = frame + run(running) + TAB + run(marking, look(bold=True, ink=palette.INK))
        return paragraph(self._styles.header, content, rule + _tab_at(room))

    def _foot(self, page: Page, role: str) -> str:
        style, room = self._styles.footer, page.room.width
        if self._control.framed:
            block = title_block(self._control, first=role == "first")
            indent = page.width - EDGE - sum(block.widths) - page.left
            before = (
                f'<w:tblInd w:w="{twips(indent)}" w:type="dxa"/>{markup.borders(LINE, "000000")}'
            )
            table = markup.table(
                block.widths, self._rows(block), "", before, markup.cell_margins(0, 0)
            )
            return paragraph(style, "") + table + paragraph(style, "", HAIRLINE)
        numbering = self._volume.language(Text("Page {page} of {pages}", page="\n", pages="\n"))
        before, between, after = map(run, numbering.split("\n"))
        pages = before + field("PAGE", "1") + between + field("NUMPAGES", "1") + after
        stamp = run(shortened(self._control.stamp, room - 70, 7.5))
        return paragraph(style, stamp + TAB + pages, _tab_at(room))

    def _rows(self, block: TitleBlock) -> Iterator[str]:
        for number, height in enumerate(block.heights):
            boxes = sorted(box for box in block.boxes if box.row <= number < box.row + box.down)
            cells = (self._box(box, block, starts=box.row == number) for box in boxes)
            yield markup.row(cells, f'<w:trHeight w:val="{twips(height)}" w:hRule="exact"/>')

    def _box(self, box: Box, block: TitleBlock, starts: bool) -> str:
        black = look(ink="000000", size=box.size)
        content = (
            field(_FIELDS[box.text], "1", black) if box.text in _FIELDS else run(box.text, black)
        )
        side = '<w:jc w:val="center"/>' if box.centred else '<w:ind w:left="30"/>'
        merged = (
            f'<w:vMerge w:val="{"restart" if starts else "continue"}"/>' if box.down > 1 else ""
        )
        return markup.cell(
            sum(block.widths[box.column : box.column + box.across]),
            paragraph(self._styles.cell, content if starts else "", side),
            box.across,
            f'{merged}<w:vAlign w:val="center"/>',
        )


def _tab_at(points: float) -> str:
    return f'<w:tabs><w:tab w:val="right" w:pos="{twips(points)}"/></w:tabs>'
