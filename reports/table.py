"""A result table, defined once and drawn by the terminal, the workbook and the documents."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.language import Language


class Tone(Enum):
    GOOD = auto()
    BAD = auto()
    CAUTION = auto()
    NEUTRAL = auto()


@dataclass(frozen=True)
class Status:
    """A word, such as a verdict, that may also be shown in colour."""

    text: Text
    tone: Tone


def yes_or_no(good: bool) -> Status:
    return Status(Text("Yes"), Tone.GOOD) if good else Status(Text("No"), Tone.BAD)


@dataclass(frozen=True)
class Link:
    """The name of a condition, gate or event, which may lead to where it is described."""

    name: str


Cell = str | Text | int | float | Figure | Status | Link | tuple[Text | str, ...] | None
"""A plain string is the user's own text. A tuple is one line for each item. None is blank."""


@dataclass(frozen=True)
class Column:
    """``detail`` columns are left out where room is short, and ``optional`` ones when empty."""

    title: Text | str
    detail: bool = False
    optional: bool = False


@dataclass(frozen=True)
class Table:
    """``name`` is the same in every language. ``notes`` are shown with the rows."""

    name: str
    title: Text
    columns: tuple[Column, ...]
    rows: tuple[tuple[Cell, ...], ...]
    notes: tuple[Text | str, ...] = ()

    @property
    def says_something(self) -> bool:
        """Whether it has rows, or a note on why there are none."""
        return bool(self.rows or self.notes)

    def brief(self) -> "Table":
        """The table without its detail columns."""
        return self._only([i for i, column in enumerate(self.columns) if not column.detail])

    def without(self, *titles: Text) -> "Table":
        kept = [index for index, column in enumerate(self.columns) if column.title not in titles]
        return self._only(kept) if titles else self

    def beside(self, limits: Mapping[str, Sequence[float]]) -> "Table":
        """The table with no figure rounded onto a limit of the name that starts its row."""

        def kept_apart(cell: Cell, own: Sequence[float]) -> Cell:
            if isinstance(cell, float):
                near = [limit for limit in own if math.isclose(cell, limit, rel_tol=1e-3)]
                if near:
                    return Figure(cell, min(near, key=lambda limit: abs(limit - cell)))
            return cell

        def row_of(cells: tuple[Cell, ...]) -> tuple[Cell, ...]:
            own = limits.get(cells[0].name if isinstance(cells[0], Link) else str(cells[0]))
            return tuple(kept_apart(cell, own) for cell in cells) if own else cells

        return replace(self, rows=tuple(map(row_of, self.rows)))

    def _only(self, kept: list[int]) -> "Table":
        return replace(
            self,
            columns=tuple(self.columns[index] for index in kept),
            rows=tuple(tuple(row[index] for index in kept) for row in self.rows),
        )


def table(
    name: str,
    title: Text,
    columns: Iterable[Column],
    rows: Iterable[Iterable[Cell]],
    notes: Iterable[Text | str] = (),
) -> Table:
    """A table without the optional columns that have nothing in them."""
    whole = Table(name, title, tuple(columns), tuple(map(tuple, rows)), tuple(notes))
    assert all(len(row) == len(whole.columns) for row in whole.rows), f"a row of {name} is ragged"
    return whole._only(
        [
            index
            for index, column in enumerate(whole.columns)
            if not column.optional or any(row[index] not in (None, "", ()) for row in whole.rows)
        ]
    )


def own_titles(extras: Iterable[Mapping[str, str]]) -> list[str]:
    """The titles of the user's own columns, each once, from the ``extra`` of some records."""
    return list(dict.fromkeys(title for extra in extras for title in extra))


def is_number(cell: Cell) -> bool:
    return isinstance(cell, int | float | Figure)


def cell_text(cell: Cell, language: Language) -> str:
    """A cell as a person reads it."""
    if cell is None:
        return ""
    if isinstance(cell, tuple):
        return "\n".join(map(language, cell))
    if isinstance(cell, Link):
        return language(cell.name)
    return language(cell.text if isinstance(cell, Status) else cell)
