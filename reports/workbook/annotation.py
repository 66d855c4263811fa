"""The results beside the rows of the user's own FHA, in a copy of their workbook."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from zipfile import BadZipFile

from lxml import etree

from fha.assessment import Assessment
from fha.review.verdicts import ConditionResult
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.records import Record
from fta.foundation.text import Text
from reports.document_language import document_language
from reports.files.provenance import created, stamp
from reports.language import LANGUAGES, Language
from reports.style import palette
from reports.table import Cell, Status, Tone, cell_text
from reports.tables.fha import findings_by_condition, result_figure, standings
from reports.tables.summary import outcome
from reports.workbook.cells import entry_of
from reports.workbook.patching import Book, Sheet, spot

_COLUMNS = (
    (Text("ID"), 14),
    (Text("Objective per hour"), 14),
    (Text("Result per hour"), 14),
    (Text("Verdict"), 24),
    (Text("Findings"), 44),
    (Text("Computed"), 110),
)
"""With their widths. The readers pass over a column whose title starts as these do."""
_WORST_FIRST = (Tone.BAD, Tone.CAUTION, Tone.GOOD, Tone.NEUTRAL)
_PLACE = re.compile(r"(?:'(.*)'|(\w+))!([A-Z]+\d+)", re.DOTALL)
_COLUMNS_IN_EXCEL = 16384


class _Spot(NamedTuple):
    sheet: str
    row: int
    column: int


def _titles(language: Language) -> list[str]:
    return [f"ssakit: {language(title)}" for title, _ in _COLUMNS]


def annotated(
    assessment: Assessment, path: Path, data: bytes, language: Language
) -> tuple[bytes, list[Problem]]:
    """The copy, and what could not be kept in it. All earlier results are taken out first."""
    try:
        book = Book(data)
        sheets = {name: book.sheet(name) for name in book.sheets}
    except (BadZipFile, KeyError, StopIteration, ValueError, etree.XMLSyntaxError):
        message = Message(
            "bad-file", "only an .xlsx or .xlsm workbook can be annotated. Save it as one."
        )
        raise InputError(Problem(Location(str(path)), message)) from None
    rows = _rows(assessment, path)
    if not rows:
        message = Message(
            "nothing-to-do", "no failure condition was read from this workbook. Name the FHA's."
        )
        raise InputError(Problem(Location(str(path)), message))
    writer, messages = (
        _Writer(assessment, book, document_language(language, assessment.analysis)),
        [],
    )
    for name, sheet in sheets.items():
        earlier = _cleared(sheet)
        own = {at: results for at, results in rows.items() if at.sheet == name}
        if own and sheet.first_free_column() + len(_COLUMNS) > _COLUMNS_IN_EXCEL:
            message = Message(
                "over-limit", "sheet {name} has no free columns. Clear some.", name=name
            )
            raise InputError(Problem(Location(str(path)), message))
        if own:
            writer.write(sheet, own, earlier)
        if own or earlier:
            book.keep(name, sheet)
        if own and sheet.has_tables:
            messages.append(
                Message(
                    "left-out",
                    "the results stand outside the Excel table of sheet {name}, and will not "
                    "follow when it is sorted. Extend the table over them first.",
                    name=name,
                )
            )
    if book.is_signed:
        messages.append(Message("left-out", "the digital signature does not hold for the copy."))
    placed = {result.id for results in rows.values() for result in results}
    if others := tuple(r.id for r in assessment.conditions if r.id not in placed):
        messages.append(
            Message("left-out", "these conditions have no row here: {names}.", names=others)
        )
    return book.saved(), [Problem(Location(str(path)), each, "warning") for each in messages]


def _spot_of(record: Record, path: Path) -> _Spot | None:
    """Where the book classes it, since another file may be the first to name it."""
    for location in (record.at("severity"), record.location, *record.key_locations.values()):
        match = _PLACE.fullmatch(str(location.place))
        if match and Path(location.file).resolve() == path.resolve():
            return _Spot(match[1] or match[2], *spot(match[3]))
    return None


def _rows(assessment: Assessment, path: Path) -> dict[_Spot, list[ConditionResult]]:
    """A phase that has a row of its own stands there. What joins phases stands in each."""
    first: dict[tuple[str, int], _Spot] = {}
    rows: dict[_Spot, list[ConditionResult]] = defaultdict(list)
    for result in assessment.conditions:
        condition = result.condition
        written = assessment.project.conditions[condition.written_name]
        phases = (written.by_phase.get(name) for name in condition.phase if condition.part_of)
        spots = list(filter(None, (_spot_of(each, path) for each in phases if each)))
        spots = spots or list(filter(None, [_spot_of(written, path)]))
        own = (first.setdefault(at[:2], at) for at in spots)
        for at in dict.fromkeys(own):
            rows[at].append(result)
    return rows


def _cleared(sheet: Sheet) -> dict[int, int]:
    """Empty the columns of an earlier run. Returns the column that each of ours was in."""
    places = {t: n for code in LANGUAGES for n, t in enumerate(_titles(Language(code)))}
    filled = sorted(sheet.filled())
    tops: dict[int, int] = {}
    earlier: dict[int, int] = {}
    for row, column, text in filled:
        if text.strip() in places:
            tops.setdefault(column, row)
            earlier.setdefault(places[text.strip()], column)
    for row, column, _ in filled:
        if column in tops and row >= tops[column]:
            sheet.clear(row, column)
    return earlier


def _headers(sheet: Sheet, spots: Sequence[_Spot]) -> Iterator[int]:
    """The row of titles over the first condition, and its repeats over later ones."""
    _, first, column = min(spots)
    taken = {at.row for at in spots}
    above = (
        row for row in reversed(range(first)) if any(map(str.isalpha, sheet.text(row, column)))
    )
    if (header := next(above, None)) is not None:
        title = sheet.text(header, column)
        rows = range(header, max(taken))
        yield from (row for row in rows if row not in taken and sheet.text(row, column) == title)


class _Writer:
    def __init__(self, assessment: Assessment, book: Book, language: Language) -> None:
        self._book, self._language = book, language
        self._standings, self._findings = standings(assessment), findings_by_condition(assessment)
        self._origin = Text(
            "{date} · {outcome} · {origin}",
            date=created().date().isoformat(),
            outcome=outcome(assessment).text,
            origin=stamp(assessment.project),
        )

    def write(
        self, sheet: Sheet, rows: dict[_Spot, list[ConditionResult]], earlier: dict[int, int]
    ) -> None:
        free = max([sheet.first_free_column(), *(column + 1 for column in earlier.values())])
        new = iter(range(free, free + len(_COLUMNS)))
        columns = [earlier[n] if n in earlier else next(new) for n in range(len(_COLUMNS))]
        for row in _headers(sheet, list(rows)):
            for column, title in zip(columns, _titles(self._language), strict=True):
                sheet.put(row, column, title, sheet.style(row, min(rows).column))
        for at, results in rows.items():
            for column, cell in zip(columns, self._cells(results), strict=True):
                entry = entry_of(cell, self._language)
                fill = palette.TONE_FILL[entry.tone] if entry.tone else ""
                style = self._book.style(sheet.style(at.row, at.column), fill, entry.number_format)
                value = entry.text or None if entry.number is None else entry.number
                sheet.put(at.row, column, value, style)
        for number, (column, (_, width)) in enumerate(zip(columns, _COLUMNS, strict=True)):
            if number not in earlier:
                sheet.show_column(column, width)
        sheet.reach(max(columns))

    def _cells(self, results: Sequence[ConditionResult]) -> list[Cell]:
        """A row that stands for several phases shows the worst of them."""

        def badness(result: ConditionResult) -> tuple[int, float]:
            return _WORST_FIRST.index(self._standings[result.id].tone), result.margin or float(
                "inf"
            )

        worst = min(results, key=badness)
        figure: Cell = result_figure(worst)
        if worst.bounds:
            figure = f"≤ {cell_text(figure, self._language)}"
        status: Status = self._standings[worst.id]
        findings = dict.fromkeys(each for result in results for each in self._findings[result.id])
        said = "; ".join(map(self._language, findings))
        return [worst.id, worst.objective, figure, status, said, self._origin]
