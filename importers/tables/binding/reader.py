"""A table as a document in the project format, for the one binder to read."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress

from fha.model.tabular import PARTS
from fha.serialization.nodes import Entries, Node, Scalar
from fta.foundation.problems import Message, Problem, has_errors
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from importers.tables.binding.conventions import Conventions, match_functions_by_number
from importers.tables.binding.entries import Assembler, Entry, Field
from importers.tables.binding.values import UnusableError, Values, nested
from importers.tables.recognition.column_checks import check_columns, settle_doubtful_columns
from importers.tables.recognition.dormancy import settle_dormancy
from importers.tables.recognition.layout import INPUTS, Table
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import EXTRA

_LONGEST_STEM = 24


class TableReader:
    """Reads one table. ``serials`` counts the IDs made up so far, in all files, by their stem."""

    def __init__(
        self, table: Table, mapping: UserMapping, serials: Counter[str], problems: list[Problem]
    ) -> None:
        self._table = table
        self._section = table.section
        self._serials = serials
        self._problems = problems
        self.made_up: list[str] = []
        """The IDs that the table lacked."""
        self.unreadable: set[str] = set()
        """The names of the entries that ``document`` had to leave out."""
        self.records: list[tuple[str, Entry]] = []
        """The name and entry of each record in the ``document``."""
        settle_doubtful_columns(table, mapping)
        settle_dormancy(table)
        self.entries = Assembler(table, problems).entries()
        self._faults = [*check_columns(table), *_ragged_rows(table)]
        problems += self._faults
        fields = (found for entry in self.entries for found in entry.fields.values())
        separator = table.headers[0].sheet.separator
        self.values = Values(table.section, fields, separator, mapping, problems, table.literal)
        self.conventions = Conventions(self.values, problems)
        self._has_ids = any("name" in entry.fields for entry in self.entries)

    def document(self) -> Entries:
        """The entries that can be read. The faults of the others are recorded."""
        location, name = self._table.location, self._section.name
        named = (entry.fields.get("name") or entry.fields.get("label") for entry in self.entries)
        self.unreadable = {found.text for found in named if found}
        if has_errors(self._faults):
            return Entries([], location)
        if name == "conditions" and not self._table.literal:
            match_functions_by_number(self.entries)
        keeps_extra = EXTRA in keys_of(self._section.kind)
        records: list[tuple[Scalar, Node]] = []
        assemblies: list[str] = []
        assembly = ""
        for entry in self.entries:
            with suppress(UnusableError):
                if name == PARTS and (found := entry.fields.pop("assembly", None)):
                    assembly = self._text(found)
                pairs = self.conventions.pairs(self._section, entry)
                key = self._name(entry)
                kept = pairs if keeps_extra else [pair for pair in pairs if pair[0][0] != EXTRA]
                records.append((key, nested(kept, key.location)))
                self.records.append((key.text, entry))
                assemblies.append(assembly or self._stem(entry))
        self.unreadable -= {key.text for key, _ in records}
        if name == PARTS:
            name, records = "predictions", _predictions(assemblies, records)
        return Entries([(Scalar(name, location), Entries(records, location))], location)

    def _text(self, found: Field) -> str:
        node = self.values.node(found)
        return node.text if isinstance(node, Scalar) else found.text

    def _stem(self, entry: Entry) -> str:
        sheet = entry.line.header.sheet
        if sheet.in_document or len(sheet.caption) > _LONGEST_STEM:
            return self._section.captions[1].upper()
        return sheet.caption

    def _name(self, entry: Entry) -> Scalar:
        section, found = self._section.name, entry.fields.get("name")
        rows_only = section in ("fmea", PARTS)
        if found and not (rows_only and found.cell.from_above):
            node = self.values.node(found)
            if isinstance(node, Scalar):
                return node
        label = entry.fields.get("label") or entry.fields.get("type")
        if label and (section == PARTS or (section == "events" and not self._has_ids)):
            return Scalar(label.text, label.location)
        if rows_only or (section == "conditions" and not self._has_ids):
            stem = self._stem(entry)
            self._serials[stem] += 1
            self.made_up.append(f"{stem}-{self._serials[stem]}")
            return Scalar(self.made_up[-1], entry.line.at())
        location = entry.line.at(entry.line.header.keys.get("name"))
        message = Message(
            "missing-value",
            "this {noun} has no ID. Give it one, or delete the row.",
            noun=self._section.kind.NOUN,
        )
        self._problems.append(Problem(location, message))
        raise UnusableError


def _predictions(
    assemblies: Sequence[str], parts: Sequence[tuple[Scalar, Node]]
) -> list[tuple[Scalar, Node]]:
    """The parts by their assembly. Two rows of one name both count."""
    seen: Counter[tuple[str, str]] = Counter()
    paths = []
    for assembly, (name, part) in zip(assemblies, parts, strict=True):
        seen[assembly, name.text] += 1
        count = seen[assembly, name.text]
        paths.append(
            ((assembly, PARTS, f"{name.text} ({count})" if count > 1 else name.text), part)
        )
    return list(nested(paths, parts[0][0].location).entries) if parts else []


def _ragged_rows(table: Table) -> Iterator[Problem]:
    """A separator inside a value, such as a decimal comma, moves every cell after it."""
    usual = Counter(line.header.sheet.widths.get(line.row.number) for line in table.lines)
    for line in table.lines:
        sheet = line.header.sheet
        if not sheet.widths:
            return
        width = sheet.widths[line.row.number]
        titled = max(sheet.widths.get(row.number, width) for row in line.header.rows)
        spills = max(line.row.cells) >= titled or width != usual.most_common(1)[0][0]
        if width > titled and spills and line.header.keys.get("inputs", INPUTS) == INPUTS:
            remedy = (
                Text(r"Write it as \|")
                if sheet.separator == "|"
                else Text("Put that value in quotes")
            )
            yield Problem(
                line.at(),
                Message(
                    "bad-table",
                    "the row has {width} cells, and the header has {titled}. Is there a "
                    "{separator} inside a value? {remedy}, or add the missing title.",
                    width=width,
                    titled=titled,
                    separator=repr(sheet.separator),
                    remedy=remedy,
                ),
            )
