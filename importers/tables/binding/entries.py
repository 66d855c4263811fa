"""From the rows of a table to its entries, one for each record.

In a table kept by hand, a record may take several rows, leave a cell blank for "as above", or
stand under a heading. A row that is joined or skipped never holds a number or a class.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from fha.model.tabular import BLANKS, PARTS, holds_list
from fta.foundation.problems import Location, Message, Problem
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from importers.tables.formats.grid import Cell, column_letters
from importers.tables.recognition.columns import Column
from importers.tables.recognition.header import OUR_RESULTS, Header
from importers.tables.recognition.layout import Line, Skip, Table
from importers.tables.sections import EXTRA, Section, pattern

_LEADING_ID = re.compile(
    r"""(?sx)
    ( (?:[A-ZА-ЯЁ]{1,8}[-_.]){1,4} [A-ZА-ЯЁ]{0,4} \d+ (?:[-.]\d+)* [a-zа-яA-Z]?   # FC-1.2a
    | [A-ZА-ЯЁ]{1,4} \ ? \d+ (?:[-.]\d+)* [a-zа-я]?                               # FC 1
    | \d+ (?:\.\d+)+ [a-zа-я]?                                                    # 1.2
    | \d+ (?=[.):]) )
    (?: [.):]? \s+ (?:[-–—]\s+)? | [.):] (?=[A-ZА-ЯЁ]) ) (\S.*)"""
)
_RUNNING_TEXT = ("function", "item", "effect", "inputs", "assembly")
_LONGEST_MARK = 16


class Field(NamedTuple):
    cell: Cell
    column: Column
    location: Location

    @property
    def text(self) -> str:
        return self.cell.text

    def holding(self, text: str) -> "Field":
        return Field(Cell(text, fault=self.cell.fault), self.column, self.location)

    def under(self, key: str) -> "Field":
        return self._replace(column=self.column._replace(path=(key,)))

    def as_extra(self) -> "Field":
        return self._replace(column=self.column._replace(path=(EXTRA, self.column.title)))


Fields = dict[str, Field]


@dataclass(eq=False)
class Entry:
    """``further`` holds the later rows of a condition that each have a class of their own."""

    line: Line
    fields: Fields
    further: list[Fields] = field(default_factory=list)
    inherits: bool = False
    """Its group is that of the row above."""


def split_id(text: str) -> tuple[str, str] | None:
    """
    >>> split_id("1.3 Отказ УВЧ"), split_id("FC-2: No brakes"), split_id("2 engines stop")
    (('1.3', 'Отказ УВЧ'), ('FC-2', 'No brakes'), None)
    """
    match = _LEADING_ID.fullmatch(text)
    return (match[1], match[2]) if match else None


@cache
def _is_running_text(section: Section, key: str) -> bool:
    """Whether a cell of this key may go on in the next row."""
    own = keys_of(section.kind).get(key)
    if own is None or key in _RUNNING_TEXT:
        return key in _RUNNING_TEXT or key.startswith(f"{EXTRA}: ")
    return own.prose or holds_list(own.type)


def _column_at(header: Header, at: int) -> Column:
    """A column with no title is one more input of a gate, or else one of the user's own."""
    if at not in header.columns:
        left = header.columns[
            max((c for c in header.columns if c < at), default=min(header.columns))
        ]
        title = f"Column {column_letters(at)}"
        header.columns[at] = left if left.key == "inputs" else Column(title, (EXTRA, title))
    return header.columns[at]


def _joined(first: Field, second: Field, section: Section) -> Field:
    key = first.column.key
    listed = key == "inputs" or holds_list(section.type_of(first.column.path))
    cut_phrase = key == "phase" and second.text[0].islower() and " " in first.text
    gap = " " if cut_phrase or (_is_running_text(section, key) and not listed) else "; "
    both = Cell(f"{first.text}{gap}{second.text}", fault=first.cell.fault or second.cell.fault)
    return Field(both, first.column, first.location)


class Assembler:
    """Goes down one table."""

    def __init__(self, table: Table, problems: list[Problem]) -> None:
        self._table = table
        self._section = table.section
        self._problems = problems
        self._entries: list[Entry] = []
        self._above: Fields = {}
        self._group: Field | None = None
        self._members: list[Entry] = []
        self._id_source = "" if table.literal else self._key_with_ids()

    def entries(self) -> list[Entry]:
        for line in self._table.lines:
            fields = self._fields(line)
            if self._table.literal:
                self._entries += [Entry(line, fields)] if fields else []
            else:
                self._take(line, fields)
                self._above = fields
        return self._entries

    def _key_with_ids(self) -> str:
        """The column whose texts mostly start with an ID, if the ID has no column to itself."""
        subject, keys = self._section.subject, self._table.headers[0].keys
        if (subject in keys) == ("name" in keys):
            return ""
        key = subject if subject in keys else "name"
        if key == "name" and self._section.name != "conditions":
            return ""  # Gates refer to an event by the whole of its name.
        places: dict[Header, int] = {}
        texts = set()
        for line in self._table.lines:
            if line.header not in places:
                places[line.header] = line.header.keys.get(key, -1)
            if cell := line.row.cells.get(places[line.header]):
                texts.add(cell.text)
        ids = {found[0] for found in map(split_id, texts) if found}
        return key if 2 * len(ids) > len(texts) else ""

    def _fields(self, line: Line) -> Fields:
        fields: Fields = {}
        header, literal = line.header, self._table.literal
        for at, cell in sorted(line.row.cells.items()):
            if cell.from_left:
                continue
            column = header.columns.get(at) or _column_at(header, at)
            key = column.key
            if column.stated and column.title.casefold().startswith(OUR_RESULTS):
                continue
            found = Field(cell, column, line.at(at))
            if len(cell.text) < _LONGEST_MARK and not cell.number:
                if not literal and key in self._above and pattern("ditto").fullmatch(cell.text):
                    found = Field(self._above[key].cell._replace(from_above=True), *found[1:])
                elif self._says_nothing(found):
                    continue
            fields[key] = _joined(fields[key], found, self._section) if key in fields else found
        return fields

    def _says_nothing(self, found: Field) -> bool:
        if self._table.literal:
            # NA alone may be the name of a parameter.
            absent = not found.text.isalpha() and pattern("not_applicable").fullmatch(found.text)
            return found.text in BLANKS or bool(
                absent and self._section.quantity(found.column.path)
            )
        if found.column.key == self._section.group:
            return False  # It means no group, and not the one above.
        if found.column.key == "top" and pattern("no_tree").fullmatch(found.text):
            return True
        return found.text in BLANKS or bool(
            pattern("not_applicable").fullmatch(found.text)
            and not found.column.is_extra
            and found.column.key not in ("name", "logic", "inputs", "top", self._section.subject)
        )

    def _take(self, line: Line, fields: Fields) -> None:
        section = self._section
        if len(fields) == 1 and self._is_heading(line, *fields.values()):
            self._heading(line, *fields.values())
            return
        self._separate_id(fields)
        own = {key: found for key, found in fields.items() if not found.cell.from_above}
        last = self._entries[-1] if self._entries else None
        if (
            last
            and last.line.header is not line.header
            and last.line.header.keys != line.header.keys
        ):
            last = None  # Under other titles, this is another table.
        repeats = last is not None and self._repeats(last, own)
        if repeats:
            own.pop("name", None)
            own.pop(section.subject, None)
        solid = any(not _is_running_text(section, key) for key in own)
        if not solid and last and (repeats or self._continues(line, fields, own)):
            self._join(line, last, own)
        elif not solid and (line.after_gap or not last) and not self._is_a_record(fields):
            self._skip(line, Text("it has no ID and no data"))
        elif (
            last
            and section.name == "conditions"
            and not own.keys() & {"name", section.subject}
            and not line.after_gap
        ):
            last.further.append(fields)
        else:
            self._begin(line, fields)

    def _separate_id(self, fields: Fields) -> None:
        found = fields.get(self._id_source)
        if found and (parts := split_id(found.text)):
            for key, text in zip(("name", self._section.subject), parts, strict=True):
                fields[key] = found._replace(cell=found.cell._replace(text=text)).under(key)

    def _repeats(self, last: Entry, own: Fields) -> bool:
        """Whether the row names the entry above again, to give it another phase or input."""
        subject = self._section.subject
        naming = [key for key in ("name", subject, "operator") if key in own]
        if not all(key in last.fields and last.fields[key].text == own[key].text for key in naming):
            return False
        if self._section.name == "gates" and "name" in own and "inputs" in own:
            own.pop("operator", None)
            return True
        if self._section.name != "conditions" or not naming or "phase" not in own:
            return False
        # With no ID, the same words under another function are another condition.
        function = own.get("function")
        if function and self._group and function.text != self._group.text:
            return False
        return "phase" in last.fields and own["phase"].text != last.fields["phase"].text

    def _is_a_record(self, fields: Fields) -> bool:
        return "inputs" in fields or (self._section.subject in fields and len(fields) > 1)

    def _continues(self, line: Line, fields: Fields, own: Fields) -> bool:
        """Whether a row that has only text of its own is the rest of the one above."""
        subject = own.get(self._section.subject)
        if line.after_gap:
            return False
        if subject is None or ("name" in fields and self._section.name != "fmea"):
            return True
        if any(not _is_running_text(self._section, key) for key in fields):
            return False  # It shares a merged class or rate, so it is a record.
        above = self._entries[-1].fields.get(self._section.subject)
        if subject.text[0].islower():
            return line.after_page_break or not (above and above.text[0].islower())
        return False

    def _is_heading(self, line: Line, only: Field) -> bool:
        key = only.column.key
        if only.cell.from_above or only.cell.number or only.cell.fault:
            return False
        if key == self._section.group:
            return not self._finishes_group(line, only)
        if len(line.row.cells) > 2 and sum(c.from_left for c in line.row.cells.values()) > 1:
            return True
        if key == "name":
            return " " in only.text and self._id_source != "name"
        if self._section.name == "events" and key == "label":
            # A sub-heading. What goes on from the row above starts in lower case.
            named = "name" in line.header.keys and not only.text[0].islower()
            return named or only.text.endswith(":")
        first = min(line.row.cells) == min(line.header.columns)
        if self._section.name == PARTS:
            return first and not only.text[0].islower()
        return False

    def _heading(self, line: Line, only: Field) -> None:
        group = self._section.group
        merged = len(line.row.cells) > 1
        # Beside a column of assemblies, a heading such as Resistors must not split one in two.
        heads = group not in line.header.keys if self._section.name == PARTS else merged
        if group and (heads or (only.column.key == group and not merged)):
            self._group, self._members = only.under(group), []
            self._table.skipped.append((line.header.sheet, line.row.number, Skip.HEADING))
        elif merged or only.column.key == "label":
            self._table.skipped.append((line.header.sheet, line.row.number, Skip.HEADING))
        else:
            self._skip(line, Text("it looks like a heading or a remark"))

    def _skip(self, line: Line, reason: Text | str) -> None:
        text = " ".join(line.row.cells[min(line.row.cells)].text.split())
        shown = text if len(text) <= 40 else f"{text[:39]}…"
        message = Message(
            "left-out",
            'the row "{shown}" is skipped: {reason}. If it is a record, complete it.',
            shown=shown,
            reason=reason,
        )
        self._problems.append(Problem(line.at(), message, "warning"))
        self._table.skipped.append((line.header.sheet, line.row.number, Skip.NO_RECORD))

    def _finishes_group(self, line: Line, found: Field) -> bool:
        """Whether a cell holds the end of a function's name that a page break cut."""
        cut = self._group and line.after_page_break and not self._group.text[0].islower()
        return bool(cut and found.text[0].islower())

    def _note_group(self, line: Line, found: Field | None) -> None:
        if found is None or found.cell.from_above:
            return
        if self._group and self._finishes_group(line, found):
            self._group = _joined(self._group, found, self._section)
            for member in self._members:
                member.fields[self._section.group] = self._group
        else:
            self._group, self._members = None if found.text in BLANKS else found, []

    def _join(self, line: Line, last: Entry, own: Fields) -> None:
        self._note_group(line, own.pop(self._section.group, None))
        summed = self._section.name == "fmea" and last.fields.keys() & {
            "rate",
            "mode_rate",
            "share",
        }
        if summed and "effect" in own and "effect" in last.fields and not line.after_page_break:
            # Rates are added up by the wording of their effect, which joining would change.
            message = Message(
                "ambiguous",
                "this row has an effect but no rate of its own. If it goes on from the row above, "
                "put the whole effect in one cell. If it is another, give it a mode and a rate.",
            )
            self._problems.append(Problem(own["effect"].location, message))
        for key, found in own.items():
            target = last.further[-1] if last.further and key != "description" else last.fields
            target[key] = _joined(target[key], found, self._section) if key in target else found
        if own:
            self._table.skipped.append((line.header.sheet, line.row.number, Skip.JOINED))

    def _begin(self, line: Line, fields: Fields) -> None:
        entry = Entry(line, dict(fields))
        if group := self._section.group:
            found = entry.fields.pop(group, None)
            entry.inherits = found is None
            self._note_group(line, found)
            if self._group:
                entry.fields[group] = self._group
                self._members.append(entry)
        self._entries.append(entry)
