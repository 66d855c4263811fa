"""The key to the symbols and letters on a sheet, and the notes under it."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from fta.foundation.text import Text
from fta.model.events import Event
from reports.drawing import captions, symbols
from reports.drawing.nodes import Node
from reports.drawing.symbols import LATENT_FILL, SHAPES, Symbol, draw_symbol
from reports.language import Language
from reports.style.canvas import GREY, Canvas, Type

CUT_TEXT = Text("Text that ends in … is cut short.")

_KEY = Type(6.5, colour=GREY)
_NOTE = Type(7.0)
_SCALE = 0.42
_ROW = 12.0
_SPACE = 11.0
_MOST_NOTE_LINES = 6
_LONGEST_NOTE = 3


class Entry(NamedTuple):
    text: Text
    symbol: Symbol | None = None
    fill: str | None = None


CITED = Entry(Text("Beside a gate: the sheets that refer to it"), Symbol.TRANSFER)


def entries(nodes: Collection[Node], drawn: Collection[Symbol | None]) -> Iterator[Entry]:
    """The entries for the ``drawn`` symbols, and for the marks and letters on ``nodes``."""
    yield from (Entry(SHAPES[symbol].title, symbol) for symbol in Symbol if symbol in drawn)
    events = [node.element for node in nodes if isinstance(node.element, Event)]
    if any(node.latent for node in nodes):
        symbol = Symbol.BASIC if drawn else None
        yield Entry(Text("Latent failure, checked at interval T"), symbol, LATENT_FILL)
    if any(node.repeated or node.repeats for node in nodes):
        yield Entry(Text("{mark}: repeated event", mark=captions.REPEATED))
    if any(node.letter == "F" for node in nodes):
        yield Entry(Text("F: frequency"))
    if any(node.letter == "P" for node in nodes):
        yield Entry(Text("P: probability per flight, averaged over flights"))
    if any(event.rate_per_hour is not None for event in events):
        yield Entry(Text("λ: failure rate"))
    if any(event.exposure is not None or event.phases for event in events):
        yield Entry(Text("t: time at risk"))
    if any(event.weibull for event in events):
        yield Entry(Text("β, η: Weibull shape and scale"))


def legend(
    key: Sequence[Entry], notes: Sequence[Text | str], room: float, language: Language
) -> Canvas:
    """The notes and then the key, no wider than ``room``."""
    canvas = Canvas()
    lines = _note_lines(notes, room, language)
    canvas.text(lines, (0, 0), _NOTE, "start")
    canvas.width = max(map(_NOTE.width, lines), default=0)
    canvas.height = y = len(lines) * _NOTE.line + (3 if lines else 0)
    x = 0.0
    for entry in key:
        text = language(entry.text)
        wide = entry.symbol in (Symbol.CONDITION, Symbol.UNDEVELOPED)
        indent = 20 if wide else 14 if entry.symbol or entry.fill else 0
        if x + indent + _KEY.width(text) > room:
            x, y = 0, y + _ROW
        if entry.symbol is not None:
            at = (x + indent / 2 - 1.5, y + (_ROW - symbols.HEIGHT * _SCALE) / 2)
            draw_symbol(canvas, entry.symbol, at, fill=entry.fill, scale=_SCALE)
        elif entry.fill:
            canvas.rectangle((x + 0.5, y + 3), (10, _ROW - 6), entry.fill)
        canvas.text([text], (x + indent, y + (_ROW - _KEY.line) / 2), _KEY, "start")
        x += indent + _KEY.width(text)
        canvas.width, canvas.height = max(canvas.width, x), y + _ROW
        x += _SPACE
    return canvas


def _note_lines(notes: Sequence[Text | str], room: float, language: Language) -> tuple[str, ...]:
    """The notes as one paragraph. Those that have no room are counted."""
    sentences = [_NOTE.shortened(language(note), _LONGEST_NOTE * room) for note in notes]
    sentences = [text if text.endswith((".", "!", "?", "…")) else f"{text}." for text in sentences]
    lines: tuple[str, ...] = ()
    for count in range(1, len(notes) + 1):
        more = _NOTE.wrap(" ".join(sentences[:count]), room, _MOST_NOTE_LINES + 1)
        if len(more) > _MOST_NOTE_LINES - (count < len(notes)):
            rest = Text(
                "Further notes, which the report lists: {count}.", count=len(notes) - count + 1
            )
            return (*lines, language(rest))
        lines = more
    return lines
