"""The columns that give a tree its shape, known by what they hold."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from fha.model.tabular import BLANKS
from importers.tables.formats.grid import Cell, Row
from importers.tables.recognition.columns import Column
from importers.tables.recognition.contents import (
    is_a_figure,
    is_a_gate_word,
    is_an_event_word,
    words_in,
)
from importers.tables.sections import EXTRA, pattern

PARENT, LEVEL = "parent", "level"
OUTLINE_NUMBER = re.compile(r"\d{1,4}(?:\.\d{1,4})*\.?")

_Cells = Mapping[int, Cell]
"""Those of one column, by the row's number."""
_NUMBERED = re.compile(r"(.*?)[\s#№_-]*\d{1,3}")


def with_tree_columns(columns: Mapping[int, Column], rows: Sequence[Row]) -> dict[int, Column]:
    """The columns of a header of gates, with those that its titles alone do not tell."""
    tree = _Tree(columns, rows)
    typed = tree.find_types()
    if typed is not None and not tree.holding("logic"):
        tree.find_links(typed)
    # Beside inputs or logic, these only restate the tree.
    if typed is None or tree.holding("inputs", "logic"):
        for at in tree.holding(PARENT, LEVEL):
            tree.give(at, EXTRA)
    return tree.columns


class _Tree:
    def __init__(self, columns: Mapping[int, Column], rows: Sequence[Row]) -> None:
        self.columns = dict(columns)
        self._cells: dict[int, dict[int, Cell]] = {at: {} for at in columns}
        for row in rows:
            for at, cell in row.cells.items():
                if at in columns and cell.text not in BLANKS and not cell.from_left:
                    self._cells[at][row.number] = cell

    def holding(self, *keys: str) -> list[int]:
        return [at for at, column in self.columns.items() if column.key in keys]

    def _free(self) -> list[int]:
        columns = self.columns.items()
        return [at for at, c in columns if c.is_extra and not c.stated and self._cells[at]]

    def give(self, at: int, key: str) -> None:
        if not self.columns[at].stated and self.columns[at].key != key:
            title = self.columns[at].title
            self.columns[at] = Column(title, (key,) if key != EXTRA else (EXTRA, title))

    def find_types(self) -> int | None:
        """A column titled Gate may hold AND and OR."""
        candidates = (*self.holding("operator"), *self.holding("name", "logic"), *self._free())
        typed = next((at for at in candidates if _holds_types(self._cells[at])), None)
        for at in self.holding("operator") if typed is None else ():
            # Under its own title, the column may call the events anything.
            if any(is_a_gate_word(c) and c.text.isalpha() for c in self._cells[at].values()):
                return at
        if typed is None or typed in self.holding("operator"):
            return typed
        if self.holding("logic") and (self.holding("inputs") or typed not in self.holding("logic")):
            return typed
        for at in self.holding("operator"):
            self.give(at, EXTRA)
        self.give(typed, "operator")
        return typed

    def find_links(self, typed: int) -> None:
        cells = self._cells
        ids = [at for at in self._free() if self.columns[at].rival_of == "name"]
        for at in () if self.holding("name") else [*ids, *self.holding("label")][:1]:
            self.give(at, "name")
        names = next((cells[at] for at in self.holding("name")), {})
        gates = {number for number, cell in cells[typed].items() if is_a_gate_word(cell)}
        for at in _inputs({at: self.columns[at].title for at in self._free()}, cells, gates):
            if not _sums_up(cells[at], [cells[other] for other in self.holding("inputs")], names):
                self.give(at, "inputs")
        gate_names = {names[number].text for number in gates if number in names}
        for at in self.holding("inputs")[:1]:
            if _names_parents(cells[at], gate_names, {*gates, *(cells[at].keys() - names.keys())}):
                self.give(at, PARENT)  # Such as «Входит в».
        for at in () if self.holding("inputs") else self._free():
            if not self.holding(PARENT) and _names_parents(cells[at], gate_names, gates):
                self.give(at, PARENT)
            elif not self.holding(LEVEL) and is_an_outline(cells[at]):
                self.give(at, LEVEL)


def _holds_types(cells: _Cells) -> bool:
    texts = Counter(cell.text for cell in cells.values())
    gates = sum(count for text, count in texts.items() if is_a_gate_word(Cell(text)))
    others = sum(
        count
        for text, count in texts.items()
        if is_an_event_word(text) or pattern("transfer").fullmatch(text)
    )
    return gates > 0 and 3 * (gates + others) >= 2 * len(cells)


def _inputs(titles: Mapping[int, str], cells: Mapping[int, _Cells], gates: set[int]) -> list[int]:
    """Columns that only gates fill in, and that are numbered or are titled as what a gate has."""
    stems = {at: found[1] for at, title in titles.items() if (found := _NUMBERED.fullmatch(title))}
    sizes = Counter(stems.values())
    return [
        at
        for at, title in titles.items()
        if (pattern("input_title").fullmatch(title) or sizes[stems.get(at, "")] > 1)
        and (at not in stems or not pattern("remark_title").search(title))
        and cells[at].keys() <= gates
        and not any(map(is_a_figure, cells[at].values()))
    ]


def _sums_up(column: _Cells, inputs: Sequence[_Cells], names: _Cells) -> bool:
    """Whether a column lists all that is anywhere under each gate. In an AND, that is too much."""
    listed = {names[n].text: set(words_in(c.text)) for n, c in column.items() if n in names}
    return any(
        listed[name] <= set(words_in(column[number].text))
        for other in inputs
        for number, cell in other.items()
        for name in words_in(cell.text)
        if name in listed and number in column
    )


def _names_parents(cells: _Cells, gate_names: set[str], gates: set[int]) -> bool:
    """Only a parent is both always a gate, and given for what is not one."""
    return bool(cells.keys() - gates) and all(
        cell.text in gate_names or set(words_in(cell.text)) <= gate_names for cell in cells.values()
    )


def is_an_outline(cells: _Cells) -> bool:
    """1, 1.1, 1.1.1, 1.2: most numbers go on from one above."""
    texts = [c.text.rstrip(".") for c in cells.values() if OUTLINE_NUMBER.fullmatch(c.text)]
    known = {text.removesuffix(".0") for text in texts}
    return 2 * sum(text.rpartition(".")[0] in known for text in texts) > len(cells)
