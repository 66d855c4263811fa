"""What every result can do: print, display in a notebook, and give its tables and its JSON."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import fields, replace
from html import escape
from typing import TYPE_CHECKING, Any, Self

from fha.analysis import tops as analysis
from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from ssakit import arguments
from ssakit.arguments import File

if TYPE_CHECKING:
    from pandas import DataFrame

    from reports.plot import Bars, Plot
    from reports.table import Table

_TEXT_WIDTH = 120
_ON_REQUEST = {
    "prime_implicants": "prime_implicants=True",
    "importance": "importance=True",
    "uncertainty": "samples=1000",
    "gates": "gates=True",
}


class Result(ABC):
    """The base of all results. A result prints as tables, and displays in a notebook."""

    if TYPE_CHECKING:

        @property
        def project(self) -> Project: ...

    @classmethod
    def _of(cls, plain: Any) -> Self:
        return cls(**{item.name: getattr(plain, item.name) for item in fields(plain) if item.init})

    @abstractmethod
    def _tables(self) -> "list[Table]": ...

    def _main_tables(self) -> "list[Table]":
        """Those that are shown without being asked for by name."""
        return [table for table in self._tables() if table.says_something]

    def _headline(self) -> Text | None:
        """The answer in one sentence, where there is one, to be shown before the tables."""
        return None

    def _charts(self) -> "list[Plot] | list[Bars]":
        return []

    @abstractmethod
    def to_json(self) -> dict[str, Any]:
        """What the command prints with ``--json``, as dictionaries and lists."""

    @property
    def tables(self) -> tuple[str, ...]:
        """The names that ``table`` takes."""
        return tuple(table.name for table in self._tables())

    def table(self, name: str | None = None, *, lang: str = "en") -> "DataFrame":
        """A table as a DataFrame, by default the main one. Its notes are in ``attrs``."""
        from reports.frames import data_frame
        from reports.language import Language

        if name is None:
            return data_frame(self._main_tables()[0], Language(lang))
        tables = {table.name: table for table in self._tables()}
        if name not in tables:
            remedy = self._remedy(str(name))
            raise InputError(
                Problem(
                    NOWHERE,
                    Message("undefined-name", "this result has no table {name}.", name=name)
                    + remedy
                    + Text("There are: {sections}.", sections=tuple(tables)),
                )
            )
        return data_frame(tables[name], Language(lang))

    def _remedy(self, table: str) -> Text | None:
        return did_you_mean(table, self.tables)

    def save(self, path: File, *, lang: str = "en") -> None:
        """Write the tables as an .xlsx workbook, and any charts as SVG files beside it."""
        from reports.charts.files import chart_file
        from reports.files.names import FileNames
        from reports.files.output import write_files
        from reports.files.provenance import input_paths
        from reports.language import Language
        from reports.workbook import workbook

        target, language, names = arguments.path("path", path), Language(lang), FileNames()
        if target.suffix.lower() != ".xlsx":
            raise InputError(
                Problem(
                    Location(str(target)),
                    Message("bad-argument", "a workbook's name must end in .xlsx."),
                )
            )
        if target.resolve() in input_paths(self.project):
            raise InputError(
                Problem(
                    Location(str(target)),
                    Message("cannot-write", "this is an input. Name another file."),
                )
            )
        tables = [table for table in self._tables() if table.says_something]
        files = {target: workbook(tables, language, self.project)}
        for chart in self._charts():
            beside = target.with_name(names.take(f"{target.stem}-{chart.name}") + ".svg")
            files[beside] = chart_file(chart, language, self.project)
        write_files(files)

    def __bool__(self) -> bool:
        # `assert ssakit.check(project)` would otherwise pass whatever the verdicts.
        raise TypeError("a result is neither true nor false. Test a field of it, such as `passed`.")

    def __repr__(self) -> str:
        from reports.terminal import render_table

        headline = [f"{text}\n" for text in [self._headline()] if text]
        return "\n".join([*headline, *(render_table(t, _TEXT_WIDTH) for t in self._main_tables())])

    def _repr_html_(self) -> str:
        from reports.charts.files import chart_file
        from reports.frames import image_tag, notebook_html
        from reports.language import ENGLISH

        charts = (image_tag(chart_file(chart, ENGLISH)) for chart in self._charts())
        headline = [f"<p><b>{escape(str(text))}</b></p>" for text in [self._headline()] if text]
        return "".join([*headline, *map(notebook_html, self._main_tables()), *charts])


def noted(table: "Table", notes: Iterable[Text]) -> "Table":
    """The table with these notes too, since a display leaves out its column of notes."""
    return replace(table, notes=tuple(dict.fromkeys((*table.notes, *notes))))


class Analysis(Result, analysis.Analysis):
    """The figures and cut sets of trees: ``tops[name]``."""

    def _tables(self) -> "list[Table]":
        from reports.tables.events import events_table

        return [*self._tables_of_tops(), events_table(self)]

    def _tables_of_tops(self) -> "list[Table]":
        from reports.tables import importance, trees, uncertainty

        makers = (
            trees.tops_table,
            trees.cut_sets_table,
            trees.orders_table,
            trees.prime_implicants_table,
            importance.importance_table,
            uncertainty.uncertainty_table,
            trees.gates_table,
        )
        tables = [make(self) for make in makers]
        tops = self.tops.values()
        absent = {name for name in _ON_REQUEST if not any(getattr(top, name) for top in tops)}
        return [table for table in tables if table.name not in absent]

    def _main_tables(self) -> "list[Table]":
        tops, *others = self._tables_of_tops()
        own = (
            Text("{event}: {text}", event=top.name, text=note)
            for top in self.tops.values()
            for note in (*top.warnings, *top.notes)
        )
        shown = (t for t in others if t.rows and t.name != "orders")
        return [noted(tops, own), *shown]

    def _remedy(self, table: str) -> Text | None:
        if table in _ON_REQUEST:
            return Text(
                "It needs analyze(..., {on_request}), and a top that can give it.",
                on_request=_ON_REQUEST[table],
            )
        return super()._remedy(table)

    def to_json(self) -> dict[str, Any]:
        from reports.analysis_json import analysis_json

        return analysis_json(self)
