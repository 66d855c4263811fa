"""Cells to the nodes of a project document."""

import re
from collections.abc import Iterable, Sequence
from copy import copy
from functools import cache
from typing import Any, NamedTuple

from fha.model.severity import Severity
from fha.model.tabular import (
    SETTINGS,
    YAML_MARK,
    holds_keys,
    holds_list,
    is_yaml,
    list_items,
    options,
)
from fha.serialization.nodes import Entries, Items, Node, Scalar
from fha.serialization.numbers import NumberError
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import excerpt
from importers.project_yaml.syntax import parse_yaml
from importers.tables.binding.entries import Field
from importers.tables.binding.intervals import bare_interval, in_periods
from importers.tables.formats.grid import UNCOMPUTED
from importers.tables.recognition.classes import NUMERAL, named_severity
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import KeyPath, Section, other_words, russian_words, squeezed
from importers.vocabulary.quantities import Notation, bare_number, looks_numeric
from importers.vocabulary.units import NO_UNIT, scale

_MONTHS = (
    "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec|"
    "янв|фев|мар|апр|май|июн|июл|авг|сен|окт|ноя|дек"
)
_DATE_FOR_AN_ID = re.compile(rf"(?i)\d{{1,2}}[-. ](?:{_MONTHS})\.?")
_AT_MOST = re.compile(r"(?i)^(?:<=?|≤|less than|не более|менее)\s*")
_IDS = ("name", "top", "inputs", "logic")
_SAFER_IF_HIGH = ("mtbf", "coverage", "objective")
_KEPT_AS_IS = ("assumptions",)


class UnusableError(Exception):
    """A cell cannot be used. Its problem has been recorded."""


class _Form(NamedTuple):
    """What a key holds, worked out once for a column."""

    annotation: Any
    quantity: str
    structured: bool
    is_severity: bool


@cache
def _form(section: Section, path: KeyPath) -> _Form:
    annotation = section.type_of(path)
    structured = holds_keys(annotation) or holds_list(annotation)
    return _Form(annotation, section.quantity(path), structured, Severity in options(annotation))


def nested(pairs: Iterable[tuple[KeyPath, Node]], location: Location) -> Entries:
    """The keys of one record, with those that share the start of their path brought together."""
    entries: list[tuple[Scalar, Node]] = []
    inner: dict[str, list[tuple[KeyPath, Node]]] = {}
    for path, node in pairs:
        if len(path) == 1:
            entries.append((Scalar(path[0], node.location), node))
        else:
            inner.setdefault(path[0], []).append((path[1:], node))
    for key, members in inner.items():
        place = members[0][1].location
        entries.append((Scalar(key, place), nested(members, place)))
    return Entries(entries, location)


class Values:
    """Reads the cells of one table."""

    def __init__(
        self,
        section: Section,
        fields: Iterable[Field],
        separator: str,
        mapping: UserMapping,
        problems: list[Problem],
        literal: bool,
    ) -> None:
        self.literal = literal
        self._section = section
        self._mapping = mapping
        self._problems = problems
        self._doubted: set[KeyPath] = set()
        self.taken: set[Location] = set()
        """The cells that were understood. Any other is left for the accounting."""
        typed = (f for f in fields if not f.cell.number and _form(section, f.column.path).quantity)
        self.notation = Notation((_AT_MOST.sub("", f.text) for f in typed), separator)

    def quietly(self) -> "Values":
        """A reader of the same table that records no problem."""
        twin = copy(self)
        twin._problems = []
        return twin

    def fault(self, found: Field, message: Message) -> UnusableError:
        self._problems.append(Problem(found.location, message.of(found.column.title)))
        return UnusableError()

    def pairs(self, fields: Iterable[Field]) -> Sequence[tuple[KeyPath, Node]]:
        """The node of each field. All their faults are recorded before one is raised."""
        pairs, usable = [], True
        for found in fields:
            try:
                if node := self.node(found):
                    pairs.append((found.column.path, node))
            except UnusableError:
                usable = False
        if not usable:
            raise UnusableError
        return pairs

    def node(self, found: Field) -> Node | None:
        """The value of a cell, or None where it only says that the default holds."""
        cell, column, location = found
        form, key, text = _form(self._section, column.path), column.path[0], cell.text
        if not column.is_extra and not cell.shown:
            self.taken.add(location)
        if cell.fault and (cell.fault == UNCOMPUTED or not column.is_extra):
            raise self.fault(found, cell.fault)
        if text.startswith(YAML_MARK) or (form.structured and is_yaml(text, form.annotation)):
            return self._yaml(found)
        if (cell.is_date and (form.quantity or key in _IDS)) or (
            key == "name" and not self.literal and _DATE_FOR_AN_ID.fullmatch(text)
        ):
            raise self.fault(
                found,
                Message(
                    "ambiguous",
                    "is the date or time {text}, which Excel may have made of what was typed. "
                    "Format the cell as {value} and type it again.",
                    text=excerpt(text),
                    value=Text("a number") if form.quantity else Text("text"),
                ),
            )
        # In a project workbook, a single word in place of a number is always a parameter.
        a_name = self.literal and form.quantity and " " not in text
        if self._section.name in ("events", "fmea", SETTINGS) and not a_name:
            text = other_words(key).get(squeezed(text), text) if other_words(key) else text
        if not text:
            return None
        if form.quantity:
            return Scalar(self.number(found) if text == cell.text else text, location)
        if form.is_severity:
            return Scalar(self._severity(found), location)
        if words := russian_words(form.annotation):
            return Scalar(words.get(squeezed(text), text), location)
        if form.structured and holds_list(form.annotation):
            items = [text] if key in _KEPT_AS_IS else list_items(text)
            return Items([Scalar(item, location) for item in items], location)
        return Scalar(text, location)

    def _yaml(self, found: Field) -> Node:
        text = found.text.removeprefix(YAML_MARK)
        if not found.text.startswith(YAML_MARK) and "\n" not in text and text[0] not in "[{":
            text = f"{{{text}}}"
        try:
            documents = parse_yaml(text, found.location, self._problems)
        except InputError as error:
            self._problems += error.problems
            raise UnusableError from None
        if len(documents) != 1:
            raise self.fault(
                found, Message("syntax", "must hold one YAML value. Remove any --- inside it.")
            )
        return documents[0]

    def _severity(self, found: Field) -> str:
        text = found.text
        if severity := self._mapping.severity(text) or named_severity(text):
            return severity
        if NUMERAL.fullmatch(text):
            raise self.fault(
                found,
                Message(
                    "ambiguous",
                    "is {text}, and schemes disagree on which end of such a scale is the worst. "
                    'Write the class, or say what it means: --map "{text}=CLASS".',
                    text=excerpt(text),
                ),
            )
        # The remedy names no class of its own, since it would be copied as it stands.
        text = " ".join(text.split())
        raise self.fault(
            found,
            Message(
                "unknown-value",
                "is {text}, which is not a class that ssakit knows.",
                text=excerpt(text),
            )
            + did_you_mean(text, Severity)
            + Text(
                'Write one of {severity}, or say which it is: --map "{text}=CLASS".',
                severity=", ".join(Severity),
                text=excerpt(text),
            ),
        )

    def quantity(self, found: Field) -> str:
        return _form(self._section, found.column.path).quantity

    def number(self, found: Field) -> str:
        """A number as the project format spells it, or else a word for the binder to look up."""
        cell, column, _ = found
        text, quantity = cell.text, self.quantity(found)
        if column.path[-1] == "objective":
            text = _AT_MOST.sub("", text)
        if quantity in ("interval", "any") and not cell.number:
            text = bare_interval(text)
        factor = 1 if column.unit == NO_UNIT else scale(column.unit, quantity)
        if not cell.number and not looks_numeric(text):
            if factor != 1 and text != "life":
                raise self.fault(
                    found,
                    Message(
                        "bad-number",
                        "is {text}, which is not a number. A parameter cannot stand in a column "
                        "that has a multiplier: give a number.",
                        text=excerpt(text),
                    ),
                )
            return text
        try:
            if cell.shown:
                cell = cell._replace(number=self._higher_reading(found))
            if quantity in ("interval", "any") and (
                periods := in_periods(cell._replace(text=text), column.unit, self.notation)
            ):
                return periods
            value = self.notation.read(
                cell.number or text, bool(cell.number), column.unit, quantity
            )
        except NumberError as error:
            raise self.fault(
                found, error.message.after(Text("is {text}", text=excerpt(text)))
            ) from None
        if quantity == "rate" and self._section.needs and column.path not in self._doubted:
            self._doubt_size(found, value, float(factor))
        return repr(value)

    @staticmethod
    def _higher_reading(found: Field) -> str:
        """Of the number that a cell stores and the one that its format shows."""
        stored = float(found.cell.number)
        readings = stored, bare_number(found.cell.shown) or stored
        return repr(min(readings) if found.column.key in _SAFER_IF_HIGH else max(readings))

    def _doubt_size(self, found: Field, rate: float, factor: float) -> None:
        if factor < 1 and 0 < rate < 1e-4 * factor and not found.column.stated:
            advice = Text("If the cell is per hour already, take the multiplier out of the title.")
        elif factor == 1 and rate >= 1:
            advice = Text(
                'If the column has a multiplier, put it in the title: "Rate per million hours".'
            )
        else:
            return
        self._doubted.add(found.column.path)
        message = Message(
            "assumed",
            "{title} is {text}, which is read as {rate:g} per hour.",
            title=found.column.title,
            text=excerpt(found.text),
            rate=rate,
        )
        self._problems.append(Problem(found.location, message + advice, "warning"))
