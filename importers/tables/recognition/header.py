"""Whether a row is a header, of which section, and with which key in each column."""

import re
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from fha.model.tabular import BLANKS, PARTS, SETTINGS
from importers.tables.formats.grid import Row, Sheet, column_letters
from importers.tables.recognition.classes import named_severity
from importers.tables.recognition.columns import Column
from importers.tables.recognition.tree_columns import with_tree_columns
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import EXTRA, KeyPath, Section, all_sections
from importers.tables.titles import MAPPED, Meaning, is_known_title, meanings
from importers.vocabulary.quantities import bare_number
from importers.vocabulary.units import NO_UNIT, Unit, split_unit, unit_alone

OUR_RESULTS = "ssakit:"
"""Starts the title of a column of results that ``annotate`` wrote."""
_SAMPLE_ROWS = 2000
_OF_AN_FMEA = {"item", "rate", "mode_rate", "share", "quantity", "detection"}


@dataclass(eq=False)
class Header:
    sheet: Sheet
    rows: Sequence[Row]
    section: Section
    columns: dict[int, Column]

    @property
    def keys(self) -> dict[str, int]:
        """The column of each key that we know."""
        known = reversed(self.columns.items())
        return {column.key: at for at, column in known if not column.is_extra}

    @property
    def is_sufficient(self) -> bool:
        keys = self.keys
        return any(all(keys.keys() & one for one in need) for need in self.section.needs)

    def suits(self, row: Row) -> bool:
        """Whether a row has a class or a figure where this header has one, beside other cells."""
        for at, cell in row.cells.items():
            column = self.columns.get(at)
            if column and len(row.own()) > 1 and not cell.is_date:
                if column.key == "severity" and named_severity(cell.text):
                    return True
                if self.section.quantity(column.path) and bare_number(cell.number or cell.text):
                    return True
        return False


class _Title(NamedTuple):
    """``spellings`` are tried in turn. ``unit`` and ``group`` are from a title above."""

    spellings: tuple[str, ...]
    unit: Unit = NO_UNIT
    group: str = ""


@dataclass(frozen=True)
class HeaderSearch:
    """Looks for headers in one sheet. ``certain`` means that it can hold only ``expected``."""

    sheet: Sheet
    mapping: UserMapping
    expected: Section | None
    certain: bool

    def at(self, index: int) -> Header | None:
        """The header of one or two rows that starts at this row of the sheet."""
        upper, *below = self.sheet.rows[index : index + 2]
        if len(upper.own()) < 2 and not (self.certain and len(upper.cells) == 1):
            return None
        single = self._best([upper], _titles(upper))
        lower = below[0] if below and below[0].number == upper.number + 1 else None
        if lower is None or any(c.number or _is_plain_number(c.text) for c in lower.cells.values()):
            return single
        double = self._best([upper, lower], _stacked(upper, lower))
        if single and double and not _is_lower_tier(lower, single, double):
            return single
        if double and not single and _is_whole(self._best([lower], _titles(lower)), double):
            return None  # The upper row is a title, or data that sorting moved there.
        return double or single

    def read_as(self, header: Header, section: Section) -> Header:
        """The same rows as the header of another section."""
        titles = _stacked(*header.rows) if len(header.rows) > 1 else _titles(header.rows[0])
        return self._as(header.rows, titles, section)

    def _below(self, rows: Sequence[Row]) -> Sequence[Row]:
        start = bisect_right(self.sheet.rows, rows[-1].number, key=lambda row: row.number)
        below = self.sheet.rows[start : start + _SAMPLE_ROWS]
        for count, (above, row) in enumerate(pairwise(below), 1):
            titles = (is_known_title(cell.text) for cell in row.own().values())
            if row.number > above.number + 1 and sum(titles) > 1:
                return below[:count]  # Another table starts.
        return below

    def _as(self, rows: Sequence[Row], titles: Mapping[int, _Title], section: Section) -> Header:
        columns = self._columns(titles, section)
        if section.name == "gates" and any(c.key in ("name", "label") for c in columns.values()):
            columns = with_tree_columns(columns, self._below(rows))
        return _header(self.sheet, rows, section, columns)

    def _is_an_fha(self, header: Header, fmea: Header) -> bool:
        """Some call a condition a failure mode. An FMEA has items or figures, and no trees."""
        at, keys = header.keys["severity"], fmea.keys
        cells = (row.cells[at].text for row in self._below(header.rows) if at in row.cells)
        classed = any(self.mapping.severity(text) or named_severity(text) for text in cells)
        tab_says_so = fmea.section is self.expected and self.sheet.separator in ("", "|")
        return classed and ("top" in header.keys or not (tab_says_so or keys.keys() & _OF_AN_FMEA))

    def name_untitled(self, header: Header, rows: Sequence[Row]) -> None:
        """Let the user say what a column with no title is, by its letter."""
        for at in {at for row in rows for at in row.cells} - header.columns.keys():
            title = f"Column {column_letters(at)}"
            if at >= 0 and (said := self.mapping.column(title, header.section)):
                header.columns[at] = Column(title, said.path, said.unit, stated=True)

    def _best(self, rows: list[Row], titles: Mapping[int, _Title]) -> Header | None:
        fitting = []
        for section in [self.expected] if self.certain else all_sections().values():
            if section and section.name != SETTINGS and (section.needs or section is self.expected):
                header = self._as(rows, titles, section)
                keys = header.keys
                named = section is self.expected and "name" in keys
                if header.is_sufficient or (named and (len(keys) > 1 or self.certain)):
                    fitting.append(header)
        kinds = {header.section.name: header for header in fitting}
        if {"conditions", "fmea"} <= kinds.keys():
            fha, fmea = kinds["conditions"], kinds["fmea"]
            if self._is_an_fha(fha, fmea):
                fitting.remove(fmea)
            elif (
                fha.keys.get("description") == fmea.keys["mode"]
                and len(fha.keys) == len(fmea.keys) + 1
            ):
                fitting.remove(fha)
        if any(header.section is self.expected for header in fitting):
            # A column of quantities does not make a parts list of a sheet called Events.
            fitting = [h for h in fitting if h.section.name != PARTS or h.section is self.expected]
        return max(fitting, key=lambda h: (len(h.keys), h.section is self.expected), default=None)

    def _meanings(self, title: _Title, section: Section) -> Sequence[Meaning]:
        if title.spellings[0].casefold().startswith(OUR_RESULTS):
            return [Meaning(MAPPED, (EXTRA, title.spellings[0]))]
        for spelling in title.spellings:
            if mapped := self.mapping.column(spelling, section):
                return [mapped]
        for spelling in title.spellings:
            if found := meanings(spelling, section, self.certain):
                return found
        return ()

    def _columns(self, titles: Mapping[int, _Title], section: Section) -> dict[int, Column]:
        claims = [(m, at) for at, title in titles.items() for m in self._meanings(title, section)]
        # A column that could be the ID or the description is the ID, unless there is a better.
        claims.sort(key=lambda claim: (claim[0].path != ("name",), claim[0].rank, claim[1]))
        columns: dict[int, Column] = {}
        winners: dict[KeyPath, tuple[int, int]] = {}
        rivals: dict[int, tuple[str, bool]] = {}
        for (rank, path, unit), at in claims:
            if at in columns:
                continue
            if path in winners and path != ("inputs",):
                rivals[at] = path[0], winners[path][0] == rank
                continue
            winners[path] = rank, at
            title = titles[at]
            if section.quantity(path) and unit == NO_UNIT:
                unit = title.unit  # noqa: PLW2901
            columns[at] = Column(title.spellings[0], path, unit, rank == MAPPED or len(path) > 1)
        taken = {column.path for column in columns.values()}
        for at in sorted(titles.keys() - columns.keys()):
            name = title_text = " ".join(titles[at].spellings[0].split())
            if group := titles[at].group:
                name = f"{group}{' ' if name[0].islower() else ': '}{name}"
            if (EXTRA, name) in taken:
                name = f"{name} ({at + 1})"
            taken.add((EXTRA, name))
            rival_of, tied = rivals.get(at, ("", False))
            columns[at] = Column(title_text, (EXTRA, name), rival_of=rival_of, tied=tied)
        return dict(sorted(columns.items()))


def _header(
    sheet: Sheet, rows: Sequence[Row], section: Section, columns: dict[int, Column]
) -> Header:
    """A title merged over several columns is the title of each."""
    for at in sorted({at for row in rows for at in row.cells} - columns.keys()):
        if at - 1 in columns:
            columns[at] = columns[at - 1]
    return Header(sheet, rows, section, columns)


def _is_plain_number(text: str) -> bool:
    """10⁻⁶ under a title is its multiplier, but 1e-6 is data."""
    return bare_number(text) is not None and not re.fullmatch(r"10 ?[\^⁻⁶].*", text)


def _titles(row: Row) -> dict[int, _Title]:
    return {at: _Title((cell.text,)) for at, cell in row.cells.items() if not cell.from_left}


def _is_whole(lower: Header | None, double: Header) -> bool:
    """Whether a header's lower row says all that its two rows do."""
    return lower is not None and lower.columns == double.columns


def _stacked(upper: Row, lower: Row) -> dict[int, _Title]:
    titles = {}
    for at in upper.cells.keys() | lower.cells.keys():
        if (lower.cells.get(at) or upper.cells[at]).from_left:
            continue
        above, below = (row.cells[at].text if at in row.cells else "" for row in (upper, lower))
        if below in ("", above, *BLANKS) or not above:
            titles[at] = _Title((above or below,))
        elif unit_alone(below):
            titles[at] = _Title((f"{above}, {below}",))
        else:
            group = " ".join(above.split()) if _spans(upper, at) and is_known_title(above) else ""
            titles[at] = _Title((below, f"{above} {below}"), _group_unit(above), group)
    return titles


def _spans(row: Row, at: int) -> bool:
    """Whether a cell is merged with one beside it."""
    return any(column in row.cells and row.cells[column].from_left for column in (at, at + 1))


def _group_unit(title: str) -> Unit:
    """The unit that a title gives the columns under it. A number in a title block gives none."""
    unit = unit_alone(title)
    if unit is None:
        return split_unit(title)[1] if is_known_title(title) else NO_UNIT
    return NO_UNIT if _is_plain_number(title) else unit


def _is_lower_tier(lower: Row, single: Header, double: Header) -> bool:
    """Whether the row under a sufficient header is more of it, and not the first of the data."""
    if any(cell.from_above for cell in lower.cells.values()):
        return True
    upper, own = single.rows[0], lower.own()
    divides = any(at in upper.cells and upper.cells[at].from_left for at in own)
    if divides and all(_spans(upper, at) for at in own) and not single.suits(lower):
        return len(double.keys) >= len(single.keys)
    texts = [cell.text for cell in lower.cells.values() if cell.text not in BLANKS]
    if texts and all(map(unit_alone, texts)):
        # The event E-1 with a rate of 1e-6 is not a row of two multipliers.
        filled = (single.columns.get(at) for at, c in lower.cells.items() if c.text not in BLANKS)
        fitting = (not c or c.is_extra or single.section.quantity(c.path) for c in filled)
        return all(fitting)
    return len(double.keys) > len(single.keys)
