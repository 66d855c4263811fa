"""A tree as people keep it, turned into gates with their inputs and a list of events.

Gates and events may share a table. A row may name its parent, or have a place in an outline.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from fha.model.tabular import BLANKS, list_items
from fta.model.formula import quote
from importers.tables.formats.grid import Cell
from importers.tables.recognition.columns import Column
from importers.tables.recognition.contents import counts_rows, is_a_gate_word, is_an_event_word
from importers.tables.recognition.header import Header, HeaderSearch
from importers.tables.recognition.layout import INPUTS, Line, Link, Skip, Table
from importers.tables.recognition.tree_columns import LEVEL, OUTLINE_NUMBER, PARENT, is_an_outline
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import EXTRA, all_sections, pattern

_KINDS = ("gates", "events")
_Both = dict[Header, tuple[Header, Header]]
"""Each header of a table, read as that of gates and as that of events."""


class Trees:
    """The tables of all the files. A row's parent may be on another sheet, or in another file."""

    def __init__(self, tables: Sequence[Table], mapping: UserMapping) -> None:
        self._both = {table: both for table in tables if (both := _as_both(table, mapping))}
        self._linked = [t for t, both in self._both.items() if any(map(_links, both.values()))]
        self._typed = {
            said["name"]
            for table in self._linked
            for line in table.lines
            if "name" in (said := self._said(table, line))
            and is_a_gate_word(Cell(said.get("operator", "")))
        }
        for table in tables if self._linked else ():
            if table not in self._linked and self._names_parents(table):
                self._linked.append(table)
        self._names = {self._said(t, line).get("name") for t in self._linked for line in t.lines}
        self._inputs: dict[str, dict[str, None]] = {}
        for table in self._linked:
            table.links = list(self._links_of(table))
            for link in table.links:
                if link.parent in self._names:
                    self._inputs.setdefault(link.parent, {})[link.name] = None
        self._given: set[str] = set()

    def _said(self, table: Table, line: Line) -> dict[str, str]:
        """The row's texts, by their keys as a gate."""
        columns = self._both[table][line.header][0].columns
        return {
            columns[at].key: cell.text
            for at, cell in line.row.cells.items()
            if at in columns and cell.text not in BLANKS and not cell.from_left
            if not cell.from_above or columns[at].key == PARENT
        }

    def _names_parents(self, table: Table) -> bool:
        """Whether a list of events says which gates they are under. If so, mark that column."""
        if table.section.name != "events" or table not in self._both:
            return False
        for header, (gates, _) in self._both[table].items():
            for at, column in gates.columns.items():
                cells = (line.row.cells.get(at) for line in table.lines if line.header is header)
                named = {name for cell in cells if cell for name in list_items(cell.text)}
                free = column.is_extra and not column.stated and PARENT not in gates.keys
                if free and "name" in gates.keys and 2 * len(named & self._typed) > len(named):
                    gates.columns[at] = Column(column.title, (PARENT,))
        return any(PARENT in gates.keys for gates, _ in self._both[table].values())

    def _links_of(self, table: Table) -> Iterator[Link]:
        rows = [(line, said) for line in table.lines if "name" in (said := self._said(table, line))]
        by_number = any("." in said.get(LEVEL, "").rstrip(".") for _, said in rows)
        above: dict[tuple[int, ...], str] = {}
        for line, said in rows:
            keys, name = self._both[table][line.header][0].keys, said["name"]
            if PARENT in keys:
                text = said.get(PARENT, "")
                parents = [text] if text in self._names else list_items(text)
            elif LEVEL in keys:
                parents = _in_outline(said.get(LEVEL, ""), name, above, by_number)
            else:
                parents = _in_outline(name, name, above, True)
            for parent in parents or [""]:
                yield Link(name, parent, line.at(keys.get(PARENT, keys.get(LEVEL))))

    def parts(self, table: Table) -> list[Table]:
        """The table's gates and its events, or else the table itself if it has only one kind."""
        both = self._both.get(table)
        linked = table in self._linked
        if not both or not (
            linked or all(g.is_sufficient and "name" in e.keys for g, e in both.values())
        ):
            return [_without_repeats(table, table.section.name == "events")]
        lines: tuple[list[Line], list[Line]] = [], []
        kind = 0
        for line in table.lines:
            said = self._said(table, line)
            if linked and "name" in said:
                kind, line = self._in_a_tree(table, line, said)  # noqa: PLW2901
            elif "name" in said:  # A row with no ID of its own goes on from the one above.
                kind = int(_is_an_event(said))
            lines[kind].append(line._replace(header=both[line.header][kind]))
        if not linked and not all(lines):
            return [_without_repeats(table, not lines[0])]
        for gates, events in both.values() if linked else ():
            _settle_links(gates, events)
        parts = (
            replace(
                table,
                headers=[both[header][kind] for header in table.headers],
                lines=own,
                skipped=[*table.skipped],
                titles=[(both[header][kind], row) for header, row in table.titles],
            )
            for kind, own in enumerate(lines)
            if own
        )
        return [_without_repeats(p, linked or p.section.name == "events") for p in parts] or [table]

    def _in_a_tree(self, table: Table, line: Line, said: dict[str, str]) -> tuple[int, Line]:
        """Whether the row is of an event, and the row with a gate's inputs added."""
        gates, events = self._both[table][line.header]
        name, cells = said["name"], dict(line.row.cells)
        if pattern("transfer").fullmatch(said.get("operator", "")):
            del cells[gates.keys["operator"]]
        if name not in self._inputs:
            # With no inputs and no data it is refused. With data, it is taken for an event.
            is_event = name not in self._typed or any(
                events.section.quantity(events.columns[at].path)
                for at in cells
                if at in events.columns
            )
            return int(is_event), line._replace(row=line.row._replace(cells=cells))
        at = gates.keys.get("operator")
        if at is not None and name not in self._given and (name not in self._typed or at in cells):
            self._given.add(name)
            cells[INPUTS] = Cell(", ".join(map(quote, self._inputs[name])))
            if name not in self._typed:
                cells[at] = Cell("OR")
                table.untyped += [Link(name, "", line.at())] if len(self._inputs[name]) > 1 else []
        return 0, line._replace(row=line.row._replace(cells=cells))


def _as_both(table: Table, mapping: UserMapping) -> _Both:
    if table.literal or table.section.name not in _KINDS:
        return {}
    both: _Both = {}
    for header in dict.fromkeys([*table.headers, *(line.header for line in table.lines)]):
        search = HeaderSearch(header.sheet, mapping, None, False)
        gates, events = (search.read_as(header, all_sections()[kind]) for kind in _KINDS)
        both[header] = gates, events
    return both


def _links(headers: tuple[Header, Header]) -> bool:
    """Whether the rows have types but no inputs, and say what they are under."""
    gates = headers[0]
    keys = gates.keys
    if not {"name", "operator"} <= keys.keys() or keys.keys() & {"inputs", "logic"}:
        return False
    at = keys["name"]
    names = {row.number: row.cells[at] for row in gates.sheet.rows if at in row.cells}
    return bool(keys.keys() & {PARENT, LEVEL}) or is_an_outline(names)


def _in_outline(
    text: str, name: str, above: dict[tuple[int, ...], str], by_number: bool
) -> list[str]:
    """The parent of a row numbered 1.2.1, or of one at depth 3. ``above`` holds the open rows."""
    if not OUTLINE_NUMBER.fullmatch(text):
        return []
    place = tuple(map(int, text.rstrip(".").removesuffix(".0").split(".")))
    if by_number:
        parent = above.get(place[:-1] or (0,)) if place != (0,) else None
    else:
        parent = above.get((place[0] - 1,))
        for deeper in [other for other in above if other > place]:
            del above[deeper]
    above[place] = name
    return [parent] if parent else []


def _settle_links(gates: Header, events: Header) -> None:
    """The columns that gave the shape have been read, and each gate now has its inputs."""
    keys = gates.keys
    for at in (keys[key] for key in (PARENT, LEVEL) if key in keys):
        title = gates.columns[at].title
        gates.columns[at] = events.columns[at] = Column(title, (EXTRA, title), shapes=True)
        gates.columns[INPUTS] = Column(title, ("inputs",))
    gates.columns.setdefault(INPUTS, Column(gates.columns[keys["name"]].title, ("inputs",)))
    if events.keys.get("name") != keys["name"]:
        if "name" in events.keys:
            title = events.columns[events.keys["name"]].title
            events.columns[events.keys["name"]] = Column(title, (EXTRA, title))
        events.columns[keys["name"]] = gates.columns[keys["name"]]


def _is_an_event(said: dict[str, str]) -> bool:
    kind = said.get("operator")
    return not said.keys() & {"inputs", "logic"} and (not kind or is_an_event_word(kind))


def _without_repeats(table: Table, may_repeat: bool) -> Table:
    """What is under two gates has two rows. One that says no more than the other is dropped."""
    if table.literal or not may_repeat:
        return table
    leftmost = [line.row.cells[min(line.row.cells)] for line in table.lines]
    numbered = counts_rows(leftmost)
    rows: dict[str, list[tuple[set[tuple[int, str]], Line]]] = {}
    places = {header: header.keys.get("name", -1) for header in {n.header for n in table.lines}}
    for line in table.lines:
        if (name := line.row.cells.get(places[line.header])) and not name.from_above:
            columns, cells = line.header.columns, sorted(line.row.cells.items())[numbered:]
            said = {(at, c.text) for at, c in cells if at not in columns or not columns[at].shapes}
            rows.setdefault(name.text, []).append((said, line))
    repeats: list[Line] = []
    for twins in rows.values():
        most, kept = max(twins, key=lambda twin: len(twin[0]))
        repeats += (
            line
            for said, line in twins
            if line is not kept and said <= most and line.header.columns == kept.header.columns
        )
    dropped = set(map(id, repeats))
    table.lines = [line for line in table.lines if id(line) not in dropped]
    table.skipped += ((line.header.sheet, line.row.number, Skip.REPEAT) for line in repeats)
    return table
