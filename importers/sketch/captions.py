"""What the text and properties of a shape say: its name, its gate and its data."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.problems import Message, Problem
from fta.foundation.records import keys_of
from fta.foundation.spelling import did_you_mean
from fta.model.events import Event
from fta.model.formula import Operator
from importers.sketch.model import LONGEST_TEXT, Outline, Shape
from importers.sketch.typed_data import DataError, data_key, in_project_terms, is_unit, split_data
from importers.vocabulary.gates import GateKind, gate_in_name, gate_kind, gate_type, split_gate
from importers.vocabulary.markup import STRUCK

_CODE = re.compile(r"[!~¬]?\w[\w./-]*")
_MADE_UP_IDENTIFIER = re.compile(r"(?:n|node)?_?[0-9]+")
_AT_MOST_ONE = re.compile(r"^(?:<=|≤) ?1$|[(\[](?:<=|≤) ?1[)\]]")
_TYPE_KEYS = ("type", "gate")
_PLAIN_TYPES = ("event", "top", "intermediate", "block", "gate")
NEGATIONS = ("!", "~", "¬")
ROLES = ("transfer", "junction", "in", "out", "note")
_REFINEMENTS = {
    Operator.AND: (Operator.PRIORITY_AND, Operator.ORDERED_AND, Operator.INHIBIT, Operator.ATLEAST),
    Operator.OR: (Operator.XOR, Operator.PRIORITY_OR, Operator.ATLEAST),
}
"""The gates that are drawn with the symbol of a plainer one, and told apart by their text."""


@dataclass(kw_only=True)
class Caption:
    name: str = ""
    coded: bool = False
    """The name is a code that was given on purpose, and not just the words in the shape."""
    label: str = ""
    text: str = ""
    """The words that a reader sees, without the gate and the data."""
    words: tuple[str, ...] = ()
    """The same, line by line."""
    postscript: tuple[str, ...] = ()
    """Those of its lines that follow its data, and so are no part of its description."""
    bare_number: str = ""
    """A fraction with no word to say what it is."""
    is_misspelt: bool = False
    """Its gate is written ≤1, which is no gate, and is taken for ≥1."""
    gate: GateKind | None = None
    role: str = ""
    """One of ``ROLES``, if a property gives it."""
    factor: str = ""
    data: dict[str, str] = field(default_factory=dict)
    """Keys of an event, with their values as text."""
    extra: dict[str, str] = field(default_factory=dict)
    problems: list[Problem] = field(default_factory=list)
    """They matter only if the shape is part of the logic."""


def is_code(word: str) -> bool:
    """Whether a word looks like PUMP or e12, and not like the start of a sentence."""
    return bool(_CODE.fullmatch(word)) and (word.isupper() or any(map(str.isdigit, word)))


def caption_of(shape: Shape, bare_numbers: str = "probability") -> Caption:
    """``bare_numbers`` is the key that a fraction on a line of its own is taken for."""
    caption = Caption()
    try:
        if sum(map(len, shape.lines)) > LONGEST_TEXT:
            raise DataError(
                Message(
                    "over-limit",
                    "has a text of over {most} characters. Shorten it.",
                    most=LONGEST_TEXT,
                )
            )
        words = _read_lines(shape, caption, bare_numbers)
        caption.words = tuple(words)
        _name(shape, words, caption)
        _read_properties(shape, caption)
        if shape.outline is Outline.GATE:
            _read_symbol(shape.symbol, caption)
    except DataError as error:
        caption.problems.append(Problem(shape.location, error.message.of(shape.title)))
    return caption


def _read_lines(shape: Shape, caption: Caption, bare_numbers: str) -> list[str]:
    """Take the gate and the data out of the text, and return the lines that are left."""
    words: list[str] = []
    for index, whole in enumerate(shape.lines):
        if STRUCK in whole:
            raise DataError(
                Message("ambiguous", "has text that is struck out. Delete it, or restore it.")
            )
        line, items = split_data(whole)
        if caption.data and is_unit(line):
            raise DataError(
                Message(
                    "bad-unit",
                    "has {line} on a line of its own. Put it on the line of its number.",
                    line=line,
                )
            )
        for key, value in items:
            _add(caption, *in_project_terms(key, value))
        wrapped_prose = line.islower() and line.isalpha() and 0 < index < len(shape.lines) - 1
        if caption.gate is None and not wrapped_prose:
            caption.gate, line = split_gate(line)
        if caption.gate is None and _AT_MOST_ONE.search(line):
            caption.gate, caption.is_misspelt = GateKind(Operator.OR), True
            line = _AT_MOST_ONE.sub("", line).strip()
        if _is_fraction(line.strip("()[]")):
            caption.bare_number, line = line.strip("()[]"), ""
            _add(caption, bare_numbers, caption.bare_number)
        if line and words and caption.data and not items:
            caption.postscript += (line,)
        words += [line] if line else []
    if caption.gate and caption.gate.operator is Operator.NOT and _is_sentence(shape, words):
        raise DataError(
            Message(
                "ambiguous",
                "could be a NOT gate, or a sentence with that word. Write (NOT) for the gate, or "
                "put the word on one line with the next.",
            )
        )
    if caption.gate is None and len(words) == 1:
        caption.gate = gate_in_name(words[0])
    if caption.gate is None and not shape.lines:
        caption.gate = gate_kind(shape.identifier) or gate_in_name(shape.identifier)
    return words


def _is_sentence(shape: Shape, words: list[str]) -> bool:
    """Whether the word for a gate stands on a line of its own, with more words after it."""
    return shape.outline is not Outline.GATE and any(
        line.isalpha() and gate_kind(line) and after in words
        for line, after in pairwise(shape.lines)
    )


def _is_fraction(text: str) -> bool:
    try:
        return 0 < parse_number(text) < 1
    except NumberError:
        return False


def _add(caption: Caption, key: str, value: str) -> None:
    if caption.data.setdefault(key, value) != value:
        raise DataError(
            Message(
                "conflict",
                "has two values for {key}: {data} and {value}. Keep one.",
                key=key,
                data=caption.data[key],
                value=value,
            )
        )


def _name(shape: Shape, words: list[str], caption: Caption) -> None:
    first, colon, rest = words[0].partition(":") if words else ("", "", "")
    text = caption.text = " ".join(words)
    # In text that is all capitals, a first line of one word is just the start of the sentence.
    shouted = text.isupper() and not colon and len(words) > 1 and first.isalpha()
    coded = is_code(first.strip()) and not shouted
    code, description = first.strip(), " ".join([rest, *words[1:]]).strip()
    own = shape.identifier
    if own and not (coded and (code == own or _MADE_UP_IDENTIFIER.fullmatch(own))):
        caption.name, caption.label, caption.coded = own, "" if text == own else text, False
    elif coded:
        caption.name, caption.label, caption.coded = code, description, True
    else:
        caption.name = text


def _read_properties(shape: Shape, caption: Caption) -> None:
    known = [key for key in keys_of(Event) if key not in ("name", "label", "extra")]
    given = {key.casefold(): value.strip() for key, value in shape.properties.items()}
    for written in shape.properties:
        key, value = written.casefold(), given[written.casefold()]
        if not value or key == "votes":
            continue
        if key in ("name", "id"):
            rest = caption.name.removeprefix(f"{value} ") if caption.name != value else ""
            caption.label = caption.label or ("" if caption.name == shape.identifier else rest)
            caption.name, caption.coded = value, True
        elif key in _TYPE_KEYS:
            _read_type(value, caption)
        elif key == "factor":
            caption.factor = value
        elif key in known or data_key(key):
            _add(caption, *in_project_terms(data_key(key) or key, value))
        elif key != "description":
            caption.extra[written] = value
            if nearest := did_you_mean(key, known):
                message = (
                    Message(
                        "unknown-key",
                        "{title} has the property {written}, which is not data.",
                        title=shape.title,
                        written=written,
                    )
                    + nearest
                )
                caption.problems.append(Problem(shape.location, message, "warning"))
    caption.label = given.get("description") or caption.label
    if votes := given.get("votes"):
        caption.gate = gate_kind(f"atleast {votes}")
        if caption.gate is None:
            raise DataError(
                Message(
                    "bad-number",
                    "has votes={votes}, which is not a whole number. Give one.",
                    votes=votes,
                )
            )


def _read_type(value: str, caption: Caption) -> None:
    word = value.casefold().removesuffix(" event")
    if kind := gate_type(word):
        if caption.gate and caption.gate.operator is not kind.operator:
            raise DataError(
                Message(
                    "conflict",
                    "has the type {value}, but its text names another gate. Correct one.",
                    value=value,
                )
            )
        caption.gate = caption.gate if caption.gate and not kind.votes else kind
    elif word in ROLES:
        caption.role = word
    elif word in _PLAIN_TYPES:
        caption.role = "event"
    else:
        _add(caption, "kind", word)


def _read_symbol(symbol: str, caption: Caption) -> None:
    drawn, written = gate_kind(symbol), caption.gate
    assert drawn, "the readers give only symbols that have a word"
    assert drawn.operator
    if written is None:
        caption.gate = drawn
    elif written.operator in _REFINEMENTS.get(drawn.operator, ()) and not drawn.negated:
        return
    elif written.operator and (written.operator, written.negated) != drawn[:2]:
        raise DataError(
            Message(
                "conflict",
                "is drawn as {symbol}, but marked as another gate. Make the symbol and its text "
                "agree.",
                symbol=symbol.upper(),
            )
        )
