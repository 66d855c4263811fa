"""The title page and the chapters, as WordprocessingML."""

import re
from collections.abc import Iterator
from itertools import count, pairwise

from docx.opc.part import Part as FilePart

from fta.foundation.text import Text
from reports.printing.items import Caption, Entry, Figure, Grid, Part, Prose, Row
from reports.printing.volume import Volume
from reports.style import palette
from reports.word import markup
from reports.word.markup import bookmark_name, border, field, look, paragraph, run, shading, twips
from reports.word.pictures import Pictures
from reports.word.styles import Styles

UNNUMBERED = '<w:numPr><w:ilvl w:val="0"/><w:numId w:val="0"/></w:numPr>'

_BAR = 2.25
_BAR_BESIDE = f"<w:pBdr>{border('left', _BAR, space=4)}</w:pBdr>"
_APART = '<w:spacing w:before="160"/>'
_EXPONENT = re.compile("(⁻[⁰¹²³⁴-⁹]+)")
_LARGER = look(size=9.5)
_CENTRED = '<w:jc w:val="center"/>'
_BETWEEN_CHARTS = "\N{EM SPACE}"
_KEEP = "<w:keepNext/>"
_SIGNING = (0.29, 0.33, 0.24, 0.14)
_HEIGHT_TO_SIGN = 24


class Body:
    def __init__(self, volume: Volume, styles: Styles, pictures: Pictures, owner: FilePart) -> None:
        self._volume, self._plan, self._styles = volume, volume.plan, styles
        self._pictures, self._owner = pictures, owner
        self._bookmarks = count(1_000_000)
        self._counted: set[str] = set()

    def bookmarked(self, name: str, content: str) -> str:
        number = next(self._bookmarks)
        start = f'<w:bookmarkStart w:id="{number}" w:name="{name}"/>'
        return f'{start}{content}<w:bookmarkEnd w:id="{number}"/>'

    def cover(self, width: float, height: float) -> str:
        control, style = self._volume.control, self._styles

        def line(content: str, after: float, side: str = "center") -> str:
            spacing = f'<w:spacing w:before="0" w:after="{twips(after)}"/><w:ind w:firstLine="0"/>'
            return paragraph(style.normal, content, f'{spacing}<w:jc w:val="{side}"/>')

        logo = control.logo and self._pictures.inline(
            control.logo, control.organisation, self._owner
        )
        taken = 250 + 15 * len(control.facts) + _HEIGHT_TO_SIGN * len(control.signatories)
        spare = max(24, height - taken - 26 * (len(control.title) // 32))
        return (
            line(run(control.marking, look(bold=True)), 6, "right")
            + line(logo or "", 6)
            + line(run(control.organisation, look(size=12)), 0.55 * spare)
            + paragraph(style.title, run(control.title))
            + line(run(control.kind, look(size=14)), 8)
            + line(run(control.number, look(bold=True, size=14)), 0.45 * spare)
            + self._identity(width)
        )

    def control_block(self, width: float) -> str:
        """What the title page says, for a template that has a title page of its own."""
        control, say = self._volume.control, self._volume.language
        heading = paragraph(self._styles.contents, run(say(Text("Document control"))), UNNUMBERED)
        named = " · ".join(
            filter(None, (control.number, control.title, control.kind, control.marking))
        )
        return heading + paragraph(self._styles.body, run(named)) + self._identity(width)

    def _identity(self, width: float) -> str:
        control = self._volume.control
        rows = tuple(Row((Entry(key, is_key=True), entry)) for key, entry in control.facts)
        facts = Grid((_SIGNING[0] * width, (1 - _SIGNING[0]) * width), rows, short=False)
        lines = (Row(tuple(map(Entry, (*pair, "", "")))) for pair in control.signatories)
        titles = Row(tuple(Entry(title, is_key=True) for title in control.signing))
        signing = Grid(tuple(share * width for share in _SIGNING), (titles, *lines), short=False)
        high = f'<w:trHeight w:val="{twips(_HEIGHT_TO_SIGN)}"/>'
        gap = paragraph(self._styles.note, "")
        return self._table(facts) + gap + self._table(signing, high) + gap

    def part(self, part: Part, numbering: str) -> str:
        """``numbering`` is the property that numbers the heading, if its style does not."""
        style = self._styles.chapter if part.level == 1 else self._styles.section
        title = part.title
        if not (part.number and self._volume.alone):
            title, numbering = f"{part.number}\u2003{title}".strip(), UNNUMBERED
        heading = self.bookmarked(bookmark_name(part.key), run(title))
        pieces = [paragraph(style, heading, numbering) if part.key else ""]
        for before, item in pairwise((None, *part.items)):
            if isinstance(item, Grid):
                # Word would join two tables that touch.
                if pieces[-1].endswith("</w:tbl>") and not item.caption:
                    pieces.append(paragraph(self._styles.note, ""))
                pieces += self._grid(item)
            elif isinstance(item, Figure):
                pieces += self._figure(item)
            elif item:
                pieces += self._prose(item, after_a_table=isinstance(before, Grid))
        return "".join(pieces)

    def _prose(self, prose: Prose, after_a_table: bool) -> Iterator[str]:
        if prose.title:
            yield paragraph(self._styles.lead, run(prose.title))
        cited = self._citing(prose.refers)
        stop = "." if cited and prose.text.endswith(".") else ""
        content = run(prose.text.removesuffix(stop)) + cited + run(stop)
        apart = _APART if after_a_table and not prose.title else ""
        yield paragraph(self._styles.body, content, (_BAR_BESIDE if prose.changed else "") + apart)

    def _citing(self, names: tuple[str, ...]) -> str:
        cited = [
            field(f"REF {bookmark_name(caption.anchor)} \\h", caption.label)
            if caption.anchor in self._plan.anchors
            else run(caption.label)
            for caption in self._plan.cited(names)
        ]
        return run(" (") + run(", ").join(cited) + run(")") if cited else ""

    def _caption(self, caption: Caption, properties: str) -> str:
        goes_on = caption.word not in self._counted and caption.number > 1
        self._counted.add(caption.word)
        code = f"SEQ {caption.word} \\* ARABIC" + (f" \\r {caption.number}" if goes_on else "")
        label = run(f"{caption.word}\xa0") + field(code, str(caption.number))
        title = run(caption.title and f" — {caption.title}")
        content = self.bookmarked(bookmark_name(caption.anchor), label) + title
        return paragraph(self._styles.caption, content, properties)

    def _figure(self, figure: Figure) -> Iterator[str]:
        title = figure.caption.title
        drawn = (self._pictures.inline(image, title, self._owner) for image in figure.images)
        bar = _BAR_BESIDE if figure.changed else ""
        yield paragraph(self._styles.figure, run(_BETWEEN_CHARTS, look(size=10)).join(drawn), bar)
        yield self._caption(figure.caption, f'<w:keepNext w:val="0"/>{bar}{_CENTRED}')

    def _grid(self, grid: Grid) -> Iterator[str]:
        if grid.caption:
            yield self._caption(grid.caption, f'{_KEEP}{_APART}<w:jc w:val="left"/>')
        yield self._table(grid)
        yield from (paragraph(self._styles.note, run(note)) for note in grid.notes)

    def _table(self, grid: Grid, height: str = "") -> str:
        sides = ['<w:jc w:val="right"/>' if right else "" for right in grid.right]
        sides += [""] * (len(grid.widths) - len(sides))
        rows = []
        if grid.header:
            titles = (
                markup.cell(width, paragraph(self._styles.head, run(title), side))
                for title, width, side in zip(grid.header, grid.widths, sides, strict=True)
            )
            rows.append(markup.row(titles, "<w:cantSplit/><w:tblHeader/>"))
        for number, row in enumerate(grid.rows, 1):
            if number < len(grid.rows):
                held = grid.short or grid.rows[number].continues
            else:
                held = bool(grid.notes) and not row.tall
            keep = _KEEP if held else ""
            rows += self._rows(row, grid, sides, keep, height if number > 1 else "")
        first_row = (
            f'w:val="{"0620" if grid.header else "0600"}" w:firstRow="{int(bool(grid.header))}"'
        )
        looks = f'<w:tblLook {first_row} w:noHBand="1" w:noVBand="1"/>'
        return markup.table(grid.widths, rows, self._styles.table, "", looks)

    def _rows(
        self, row: Row, grid: Grid, sides: list[str], keep: str, height: str
    ) -> Iterator[str]:
        """The row, and the line that is folded under it."""
        whole = ("" if row.tall else "<w:cantSplit/>") + height
        bar = f"<w:tcBorders>{border('left', _BAR)}</w:tcBorders>" if row.changed else ""
        first = ('<w:vMerge w:val="restart"/>' if row.folded else "") + bar
        upper = _KEEP if row.folded and not row.tall else keep
        cells = (
            self._cell(
                entry,
                sum(grid.widths[at : at + entry.span]),
                upper + sides[at],
                "" if at else first,
            )
            for at, entry in enumerate(row.entries)
        )
        yield markup.row(cells, whole)
        if row.folded:
            grey, style = look(ink=palette.MUTED), self._styles.cell
            line = run(".   ").join(
                run(key, grey) + run(text.rstrip(".")) for key, text in row.folded
            )
            under = (
                markup.cell(grid.widths[0], paragraph(style, "", keep), 1, "<w:vMerge/>" + bar),
                markup.cell(
                    sum(grid.widths[1:]), paragraph(style, line, keep), len(grid.widths) - 1
                ),
            )
            yield markup.row(under, whole)

    def _cell(self, entry: Entry, width: float, of_text: str, of_cell: str) -> str:
        if entry.tone:
            content = run(entry.text, look(bold=True, ink=palette.TONE_INK[entry.tone]))
            of_cell += shading(palette.TONE_FILL[entry.tone])
        elif entry.to in self._plan.anchors:
            content = markup.link(bookmark_name(entry.to), run(entry.text, look(ink=palette.LINK)))
        else:
            # The font's raised digits are too small to read in a table.
            pieces = enumerate(_EXPONENT.split(entry.text))
            content = "".join(run(piece, _LARGER if at % 2 else "") for at, piece in pieces)
            of_cell += shading(palette.WASH) if entry.is_key else ""
        content += self._citing(entry.refers)
        return markup.cell(
            width, paragraph(self._styles.cell, content, of_text), entry.span, of_cell
        )
