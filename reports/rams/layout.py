"""What the tables of all the calculations share."""

import math
import sys
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import astuple
from typing import TypeVar

from fta.foundation.figures import Figure
from fta.foundation.text import Text
from rams.calculations.result import Result
from reports.table import Cell, Column, Table, table

R = TypeVar("R", bound=Result)

_INFINITY = "∞"


class _NearOne(Figure):
    """Reliabilities differ in the digits after their nines, so three of those are kept."""

    @property
    def digits(self) -> int:
        nines = math.floor(-math.log10(1 - self.value))
        return max(super().digits, min(nines + 3, sys.float_info.dig))


def _readable(cell: Cell) -> Cell:
    figure = Figure(cell) if isinstance(cell, float) else cell
    if not isinstance(figure, Figure):
        return cell
    if math.isinf(figure.value):
        return _INFINITY
    return _NearOne(*astuple(figure)) if 0.9 < figure.value < 1 else cell


def shown(
    result: Result,
    figure: str,
    value: float,
    form: Callable[[float, float | None], Figure] = Figure,
) -> Figure:
    """A figure with enough digits to differ from its requirement."""
    limits = (r.required for r in result.requirements if r.figure == figure and not r.subject)
    return form(value, next(limits, None))


def notes_of(results: Collection[Result]) -> Iterator[Text]:
    bears_on = defaultdict(list)
    for result in results:
        for note in result.notes:
            bears_on[note].append(result.name)
    for note, names in bears_on.items():
        yield Text("{names}: {note}", names=tuple(names), note=note)


def citations(sources: Iterable[Text | str]) -> tuple[dict[Text | str, str], list[Text]]:
    """What stands in the rows for each source, and the notes that spell out the published ones.

    A book's title on each of its parts would crowd out the numbers.
    """
    marks: dict[Text | str, str] = {}
    notes: list[Text] = []
    for source in dict.fromkeys(sources):
        marks[source] = source if isinstance(source, str) else f"[{len(notes) + 1}]"
        if isinstance(source, Text):
            notes.append(Text("{mark} {origin}.", mark=marks[source], origin=source))
    return marks, notes


def worksheet(
    name: str,
    title: Text,
    columns: Iterable[Column],
    rows: Iterable[Iterable[Cell]],
    notes: Iterable[Text] = (),
) -> Table:
    """A table that has notes only if it has rows."""
    cells = [[_readable(cell) for cell in row] for row in rows]
    return table(f"rams_{name}", title, columns, cells, notes if cells else ())


def summary(
    name: str,
    title: Text,
    results: Collection[R],
    columns: Sequence[Column],
    cells: Callable[[R], Iterable[Cell]],
    *method: Text,
) -> Table:
    """A row for each calculation, with the ``method`` and each one's assumptions below."""
    first = Column(Text("Calculation")), Column(Text("Description"), detail=True, optional=True)
    rows = ([result.name, result.label, *cells(result)] for result in results)
    return worksheet(name, title, [*first, *columns], rows, [*method, *notes_of(results)])


def details(
    name: str,
    title: Text,
    results: Collection[R],
    columns: Sequence[Column],
    rows: Callable[[R], Iterable[Iterable[Cell]]],
    *notes: Text,
) -> Table:
    """A row for each member of each calculation."""
    every = ([result.name, *row] for result in results for row in rows(result))
    return worksheet(name, title, [Column(Text("Calculation")), *columns], every, notes)
