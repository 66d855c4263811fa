"""The sheet of paper around a drawing: its border, heading and title block."""

from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from reports.drawing.paging import Room
from reports.style.canvas import GREY, PEN, THIN, Canvas, Type

Kind = Literal["tree", "blocks", "functions"]

_MARGIN = 20.0
_PADDING = 8.0
_HEADING = 34.0
_TITLE_BLOCK = 18.0
_NARROWEST = 560.0
_TITLE = Type(11.0, bold=True)
_SUBTITLE = Type(8.0, colour=GREY)
_RESULT = Type(8.0, bold=True)
_STAMP = Type(6.5, colour=GREY)


class Paper(NamedTuple):
    """A sheet on its side, in points. One that is ``trimmed`` shrinks to its drawing."""

    width: float
    height: float
    trimmed: bool = False

    @property
    def room(self) -> Room:
        """For the drawing and its legend."""
        around = 2 * (_MARGIN + _PADDING)
        return Room(self.width - around, self.height - around - _HEADING - _TITLE_BLOCK)


PAPERS = {
    "a4": Paper(841.89, 595.28),
    "letter": Paper(792.0, 612.0),
    "a3": Paper(1190.55, 841.89),
    "fit": Paper(7200.0, 2400.0, trimmed=True),
}


def paper_named(name: str) -> Paper:
    if name.casefold() not in PAPERS:
        message = Message(
            "bad-argument",
            "the paper {name} is unknown. Use one of: {papers}.",
            name=name,
            papers=", ".join(PAPERS),
        )
        raise InputError(Problem(NOWHERE, message))
    return PAPERS[name.casefold()]


@dataclass(frozen=True, kw_only=True)
class Draft:
    """A drawing that has no sheet yet. With its legend, it fits the room of the paper."""

    kind: Kind
    subject: str
    title: str
    subtitle: str = ""
    results: tuple[str, ...] = ()
    """At most two short lines for the right of the heading."""
    drawing: Canvas
    legend: Canvas
    cited_legend: Canvas | None = None
    """For a document, which numbers its assumptions."""
    heads: tuple[str, ...] = ()
    gates: frozenset[str] = frozenset()
    """Those that have their inputs here."""
    names: frozenset[str] = frozenset()
    continues_on: frozenset[int] = frozenset()


class TitleBlock(NamedTuple):
    project: str
    stamp: str
    sheet: str


def room_above(legend: Canvas, paper: Paper) -> Room:
    """What a legend leaves for the drawing."""
    return Room(paper.room.width, paper.room.height - legend.height - _PADDING)


def picture(draft: Draft, paper: Paper, width: float = 0, height: float = 0) -> Canvas:
    """The drawing over its legend, in a picture of at least this size."""
    drawing, legend = draft.drawing, draft.legend
    # A little is left over for the outer half of the outermost lines.
    room = room_above(legend, paper)
    scale = Room(room.width - 2, room.height - 2).scale_for(drawing.width, drawing.height)
    canvas = Canvas(
        max(width, drawing.width * scale + 2, legend.width),
        max(height, drawing.height * scale + 2 + _PADDING + legend.height),
    )
    spare = canvas.height - legend.height - _PADDING - drawing.height * scale
    canvas.place(drawing, ((canvas.width - drawing.width * scale) / 2, min(spare / 2, 24)), scale)
    canvas.place(legend, (0, canvas.height - legend.height))
    return canvas


def unframed(draft: Draft, paper: Paper) -> Canvas:
    """The picture for a document that has its own frame, under a line with the top's result."""
    inside = picture(replace(draft, legend=draft.cited_legend or draft.legend), paper)
    if not draft.results:
        return inside
    # On a later sheet, a bare figure would be taken for that of the gate under it.
    whose = "" if draft.subject in draft.heads else f"{draft.subject}: "
    room = paper.room.width - _RESULT.width(draft.results[0])
    whose = whose if _RESULT.width(whose) <= room else f"{_RESULT.shortened(whose, room - 4)} "
    line = _RESULT.shortened(whose + draft.results[0], paper.room.width)
    canvas = Canvas(max(inside.width, _RESULT.width(line)), inside.height + _RESULT.line + 4)
    canvas.text([line], (canvas.width / 2, 0), _RESULT)
    canvas.place(inside, ((canvas.width - inside.width) / 2, canvas.height - inside.height))
    return canvas


def framed(draft: Draft, paper: Paper, block: TitleBlock) -> Canvas:
    """The whole sheet."""
    inside = picture(draft, paper, *((_NARROWEST, 0) if paper.trimmed else paper.room))
    canvas = Canvas(
        paper.width - paper.room.width + inside.width,
        paper.height - paper.room.height + inside.height,
    )
    left, right, foot = _MARGIN, canvas.width - _MARGIN, canvas.height - _MARGIN - _TITLE_BLOCK
    canvas.place(inside, (left + _PADDING, _MARGIN + _HEADING + _PADDING))
    canvas.rectangle((left, _MARGIN), (right - left, canvas.height - 2 * _MARGIN))
    for y in (_MARGIN + _HEADING, foot):
        canvas.line([(left, y), (right, y)], PEN)

    taken = max(map(_RESULT.width, draft.results), default=0)
    room = inside.width - taken - 2 * _PADDING
    x, y = left + _PADDING, _MARGIN + 5
    canvas.text([_TITLE.shortened(draft.title, room)], (x, y), _TITLE, "start")
    canvas.text([_SUBTITLE.shortened(draft.subtitle, room)], (x, y + 15), _SUBTITLE, "start")
    for line, style, down in zip(draft.results, (_RESULT, _SUBTITLE), (2.5, 15), strict=False):
        canvas.text([line], (right - _PADDING, y + down), style, "end")

    last = right - _RESULT.width(block.sheet) - 2 * _PADDING
    middle = max(last - _STAMP.width(block.stamp) - 2 * _PADDING, left + (right - left) / 4)
    cells = [(left, middle, _RESULT), (middle, last, _STAMP), (last, right + 1, _RESULT)]
    for text, (start, end, style) in zip(block, cells, strict=True):
        if start > left:
            canvas.line([(start, foot), (start, foot + _TITLE_BLOCK)], THIN)
        at = (start + _PADDING, foot + (_TITLE_BLOCK - style.line) / 2)
        canvas.text([style.shortened(text, end - start - 2 * _PADDING + 0.1)], at, style, "start")
    return canvas
