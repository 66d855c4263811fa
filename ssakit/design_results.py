"""The results of the design tools. Their attributes are typed, and their JSON is made from them."""

from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Any

from fha.design import diff, dispatch, solve, sweep, tornado
from fha.design.budget import fitting
from fha.design.verify import record
from fta.foundation.text import Text
from reports.design import budget as budget_view
from reports.design import diff as diff_view
from reports.design import dispatch as dispatch_view
from reports.design import solve as solve_view
from reports.design import sweep as sweep_view
from reports.design import tornado as tornado_view
from reports.design import verify as verify_view
from reports.design.fields import as_json
from reports.language import Language
from reports.plot import Bars, Plot
from reports.table import Table
from ssakit import arguments
from ssakit.arguments import File
from ssakit.assessments import Assessment
from ssakit.projects import Project
from ssakit.results import Result


class _DesignResult(Result):
    """``_found`` is the tool's own result, which the tables are made from."""

    _found: Any

    @property
    def project(self) -> Project:
        """The project that was given."""
        return Project._of(self._found.project)

    def to_json(self) -> dict[str, Any]:
        return dict(as_json(self))

    if not TYPE_CHECKING:  # A type checker would take this to allow any attribute.

        def __getattr__(self, name):
            known = ", ".join(f.name for f in fields(self) if not f.name.startswith("_"))
            raise AttributeError(f"this result has no {name}. It has: {known}.")


@dataclass(frozen=True, repr=False, eq=False)
class Sweep(_DesignResult, sweep_view.SweepFields):
    """``points``, each with ``values``, ``per_flight_hour``, ``objectives_met`` and ``passed``."""

    _found: sweep.Sweep

    def _tables(self) -> list[Table]:
        return sweep_view.tables(self._found)

    def _charts(self) -> list[Plot]:
        return sweep_view.charts(self._found)


@dataclass(frozen=True, repr=False, eq=False)
class Tornado(_DesignResult, tornado_view.TornadoFields):
    """``swings``, each with ``name``, ``varied``, ``values`` and ``per_flight_hour``."""

    _found: tornado.Tornado

    def _tables(self) -> list[Table]:
        return tornado_view.tables(self._found)

    def _charts(self) -> list[Bars]:
        return tornado_view.charts(self._found)


@dataclass(frozen=True, repr=False, eq=False)
class Solution(_DesignResult, solve_view.SolutionFields):
    """``value``, or None if none passes; ``fails_at`` and ``limited_by``; ``trials``."""

    _found: solve.Solution

    def _tables(self) -> list[Table]:
        return solve_view.tables(self._found)

    def _main_tables(self) -> list[Table]:
        return [replace(self._tables()[0], notes=self._found.notes)]

    def _headline(self) -> Text:
        return solve_view.answer(self._found)


@dataclass(frozen=True, repr=False, eq=False)
class Allocation(_DesignResult, budget_view.AllocationFields):
    """``confirmed``, ``passed``, ``events``, ``requirements``, ``budgeted`` and ``check``."""

    _found: fitting.Allocation

    def _tables(self) -> list[Table]:
        return budget_view.tables(self._found)

    def save(self, path: File, *, lang: str = "en") -> None:
        """Write the tables as an .xlsx workbook, or the requirements as a .reqif file."""
        target = arguments.path("path", path)
        if target.suffix.lower() != ".reqif":
            return super().save(target, lang=lang)
        from reports.design.reqif import reqif
        from reports.files.output import write_files

        return write_files({target: reqif(self._found, Language(lang))})

    @property
    def budgeted(self) -> Project:
        """The project with every event at its budget."""
        return Project._of(self._found.assessment.project)

    @property
    def check(self) -> Assessment:
        """What ``ssakit.check`` gives for ``budgeted``."""
        return Assessment._of(self._found.assessment)

    def to_json(self) -> dict[str, Any]:
        return super().to_json() | {"check": self.check.to_json()}


@dataclass(frozen=True, repr=False, eq=False)
class Dispatch(_DesignResult, dispatch_view.DispatchFields):
    """``departures``, each with ``event``, ``passed`` and ``conditions``."""

    _found: dispatch.Dispatch

    def _tables(self) -> list[Table]:
        return dispatch_view.tables(self._found)


@dataclass(frozen=True, repr=False, eq=False)
class Diff(_DesignResult, diff_view.DiffFields):
    """``same``, ``worse``, ``changes``, ``logic``, ``results`` and the findings that changed."""

    _found: diff.Diff

    def _tables(self) -> list[Table]:
        return diff_view.tables(self._found)


@dataclass(frozen=True, repr=False, eq=False)
class Verification(_DesignResult, verify_view.VerificationFields):
    """``agrees``, ``complete`` and ``results``."""

    _found: record.Verification

    def _tables(self) -> list[Table]:
        return verify_view.tables(self._found)
