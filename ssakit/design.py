"""The design tools as functions."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from functools import cached_property
from types import ModuleType, SimpleNamespace
from typing import Any

from fha import assessment
from fha.analysis import tops as analysis
from fha.design import diff as _diff
from fha.design import dispatch as _dispatch
from fha.design import solve as _solve
from fha.design import sweep as _sweep
from fha.design import tornado as _tornado
from fha.design.budget import fitting
from fha.design.verify import comparison
from fha.model.project import Project as AnyProject
from fta.foundation.problems import NOWHERE, InputError, Problem
from fta.foundation.text import Text
from fta.results import Options
from reports.design import budget as budget_view
from reports.design import diff as diff_view
from reports.design import dispatch as dispatch_view
from reports.design import solve as solve_view
from reports.design import sweep as sweep_view
from reports.design import tornado as tornado_view
from reports.design import verify as verify_view
from reports.plot import Bars, Plot
from reports.table import Table
from ssakit import arguments
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, Name, Names
from ssakit.logic import flattened, name_of
from ssakit.projects import Project
from ssakit.results import Assessment, Result

VERIFY_SECONDS = 20.0


class Entry(SimpleNamespace):
    """An object in one of the JSON's lists, with its fields as attributes."""


def _as_attribute(value: Any) -> Any:
    if not isinstance(value, list):
        return value
    return tuple(
        Entry(**{key: _as_attribute(field) for key, field in item.items()})
        if isinstance(item, dict)
        else _as_attribute(item)
        for item in value
    )


class _Viewed(Result):
    """A result whose attributes are the fields of its JSON, so that each has one name."""

    _view: ModuleType

    def __init__(self, found: Any) -> None:
        self._found = found

    @property
    def project(self) -> Project:
        """The project that was given."""
        return Project._of(self._found.project)

    def _tables(self) -> list[Table]:
        return list(self._view.tables(self._found))

    def _charts(self) -> list[Plot] | list[Bars]:
        return list(self._view.charts(self._found)) if hasattr(self._view, "charts") else []

    def to_json(self) -> dict[str, Any]:
        return dict(self._view.to_json(self._found))

    @cached_property
    def _fields(self) -> dict[str, Any]:
        return {key: _as_attribute(value) for key, value in self.to_json().items()}

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name not in self._fields:
            raise AttributeError(f"this result has no {name}. It has: {', '.join(self._fields)}.")
        return self._fields[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]


class Sweep(_Viewed):
    """``points``, each with ``values``, ``per_flight_hour``, ``objectives_met`` and ``passed``."""

    _view = sweep_view


class Tornado(_Viewed):
    """``swings``, each with ``name``, ``varied``, ``values`` and ``per_flight_hour``."""

    _view = tornado_view


class Solution(_Viewed):
    """``value``, or None if none passes; ``fails_at`` and ``limited_by``; ``trials``."""

    _view = solve_view

    def _main_tables(self) -> list[Table]:
        limit = self._tables()[0]
        return [replace(limit, notes=self._found.notes)]

    def _headline(self) -> Text:
        return solve_view.answer(self._found)


class Allocation(_Viewed):
    """``confirmed``, ``events``, ``requirements``, ``budgeted`` and ``check``."""

    _view = budget_view

    @property
    def budgeted(self) -> Project:
        """The project with every event at its budget."""
        return Project._of(self._found.assessment.project)

    @property
    def check(self) -> Assessment:
        """What ``ssakit.check`` gives for ``budgeted``."""
        return Assessment._of(self._found.assessment)


class Dispatch(_Viewed):
    """``departures``, each with ``event``, ``passed`` and ``conditions``."""

    _view = dispatch_view


class Diff(_Viewed):
    """``same``, ``worse``, ``changes``, ``logic``, ``results`` and the findings that changed."""

    _view = diff_view


class Verification(_Viewed):
    """``agrees``, ``complete`` and ``results``."""

    _view = verify_view


def sweep(
    project: AnyProject,
    vary: Mapping[Any, object],
    *,
    rules: bool = False,
    executor: Executor | None = None,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Sweep:
    """The figures for every combination of values: ``{"A_CHECK": [250, 500], "PUMP": rates}``.

    Only the objectives are judged, unless ``rules`` asks for a full check of each point. The
    results are the same with any ``executor`` as with none.
    """
    arguments.require_project(project)
    axes = {k: list(flattened([values])) for k, values in arguments.by_name("vary", vary).items()}
    limits = arguments.limits(time_limit, memory_limit)
    return Sweep(_sweep.sweep(project, axes, rules, arguments.executor(executor), limits))


def tornado(
    project: AnyProject,
    vary: Names | None = None,
    *,
    factor: float = 2.0,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Tornado:
    """The effect of dividing and multiplying each number alone by ``factor``.

    Without ``vary``, those are all the parameters, rates, intervals, exposures and beta factors.
    """
    arguments.require_project(project)
    targets, limits = arguments.names("vary", vary), arguments.limits(time_limit, memory_limit)
    return Tornado(_tornado.tornado(project, arguments.number("factor", factor), targets, limits))


def solve(
    project: AnyProject,
    vary: Name,
    *,
    choices: Iterable[float] | None = None,
    between: Iterable[float] | None = None,
    condition: Names | None = None,
    errors_only: bool = False,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Solution:
    """The longest interval or highest rate at which every rule passes, and what sets it.

    It is one of ``choices``, or lies ``between`` two values or in the usual range. ``condition``
    counts only the findings of one condition or several. ``errors_only`` lets warnings pass.
    """
    arguments.require_project(project)
    offered, ends = _numbers("choices", choices), _numbers("between", between)
    if ends and (offered or len(ends) != 2):
        message = "give either choices, or between with a low and a high value."
        raise InputError(Problem(NOWHERE, message))
    found = _solve.solve(
        project,
        name_of(vary, "vary"),
        offered,
        (ends[0], ends[1]) if ends else None,
        arguments.names("condition", condition),
        errors_only,
        arguments.limits(time_limit, memory_limit),
    )
    return Solution(found)


def _numbers(keyword: str, values: Iterable[float] | None) -> list[float]:
    if values is None:
        return []
    if not (found := [arguments.number(f"each of {keyword}", v) for v in flattened([values])]):
        raise InputError(Problem(NOWHERE, f"{keyword} is empty. Give values, or leave it out."))
    return found


def budget(
    project: AnyProject,
    *,
    fixed: Names | None = None,
    free: Names | None = None,
    weight: Mapping[Any, float] | None = None,
    proportional: bool = False,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Allocation:
    """Budgets for gates and events that meet every objective, as derived requirements.

    The events without data get budgets or, if all have data, all failures do. ``fixed`` events keep
    their data, and ``free`` names the only ones to get a budget. ``weight={"A": 2}`` doubles a
    share, and ``proportional`` starts from the present rates.
    """
    arguments.require_project(project)
    weights = arguments.by_name("weight", {} if weight is None else weight)
    found = fitting.allocate(
        project,
        # Unlike an empty list of free events, an empty list of fixed ones means what it says.
        [] if fixed is None else [name_of(name, "fixed") for name in flattened([fixed])],
        arguments.names("free", free),
        {name: arguments.number(f"the weight of {name}", w) for name, w in weights.items()},
        proportional,
        arguments.limits(time_limit, memory_limit),
    )
    return Allocation(found)


def dispatch(
    project: AnyProject,
    item: Names | None = None,
    *,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Dispatch:
    """The figures and findings with each ``item`` or event, in turn, failed before the flight."""
    arguments.require_project(project)
    items, limits = arguments.names("item", item), arguments.limits(time_limit, memory_limit)
    return Dispatch(_dispatch.dispatch(project, items, limits))


def diff(
    old: AnyProject,
    new: AnyProject,
    *,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Diff:
    """What changed between two versions, and whether a verdict got worse."""
    arguments.require_project(old, "old")
    arguments.require_project(new, "new")
    return Diff(_diff.diff(old, new, arguments.limits(time_limit, memory_limit)))


def verify(
    project: AnyProject, *, time_limit: float = VERIFY_SECONDS, memory_limit: float = MEMORY_LIMIT
) -> Verification:
    """Recompute every result by a second route, for up to ``time_limit`` seconds for each top.

    ``memory_limit`` applies to the first route, the engine's.
    """
    arguments.require_project(project)
    seconds = arguments.number("time_limit", time_limit)
    options = Options(listed=100, limits=arguments.limits(TIME_LIMIT, memory_limit))
    comparison.require_second_route(project, seconds)
    result = assessment.assess(analysis.analyze(project, options))
    return Verification(comparison.verify(result, seconds))
