"""A tree kept as one table, with a row for each gate and each event, as two tables."""

from dataclasses import replace

from fha.model.tabular import BLANKS
from importers.tables.recognition.header import Header, HeaderSearch
from importers.tables.recognition.layout import Line, Table
from importers.tables.recognition.user_mapping import UserMapping
from importers.tables.sections import all_sections, other_words, squeezed

_KINDS = ("gates", "events")


def separated(table: Table, mapping: UserMapping) -> list[Table]:
    """The table's gates and its events, or else the table itself if it has only one kind."""
    if table.literal or table.section.name not in _KINDS:
        return [table]
    headers = {
        header: [
            HeaderSearch(header.sheet, mapping, None, False).read_as(header, all_sections()[kind])
            for kind in _KINDS
        ]
        for header in dict.fromkeys([*table.headers, *(line.header for line in table.lines)])
    }
    if not all(gates.is_sufficient and "name" in events.keys for gates, events in headers.values()):
        return [table]
    lines: tuple[list[Line], list[Line]] = [], []
    kind = 0
    for line in table.lines:
        gates = headers[line.header][0]
        said = _said(line, gates)
        # A row with no ID of its own goes on from the one above.
        kind = int(_is_an_event(said)) if "name" in said else kind
        lines[kind].append(line._replace(header=headers[line.header][kind]))
    if not all(lines):
        return [table]
    return [
        replace(
            table,
            headers=[headers[header][kind] for header in table.headers],
            lines=own,
            skipped=[*table.skipped],
            titles=[(headers[header][kind], row) for header, row in table.titles],
        )
        for kind, own in enumerate(lines)
    ]


def _said(line: Line, gates: Header) -> dict[str, str]:
    """The row's own texts, by their keys as a gate."""
    cells = line.row.own().items()
    return {
        gates.columns[at].key: c.text
        for at, c in cells
        if at in gates.columns and c.text not in BLANKS
    }


def _is_an_event(said: dict[str, str]) -> bool:
    kind = said.get("operator")
    return not said.keys() & {"inputs", "logic"} and (
        not kind or squeezed(kind) in other_words("kind")
    )
