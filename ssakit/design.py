"""The design tools as functions."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import Any

from fha import assessment
from fha.analysis import tops as analysis
from fha.design import diff as _diff
from fha.design import dispatch as _dispatch
from fha.design import solve as _solve
from fha.design import sweep as _sweep
from fha.design import tornado as _tornado
from fha.design.budget import fitting
from fha.model.project import Project as AnyProject
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.results import Options
from reports.design import budget as budget_view
from reports.design import diff as diff_view
from reports.design import dispatch as dispatch_view
from reports.design import solve as solve_view
from reports.design import sweep as sweep_view
from reports.design import tornado as tornado_view
from reports.design import verify as verify_view
from ssakit import arguments
from ssakit.arguments import MEMORY_LIMIT, TIME_LIMIT, Name, Names
from ssakit.design_results import Allocation, Diff, Dispatch, Solution, Sweep, Tornado, Verification
from ssakit.logic import flattened, name_of

VERIFY_SECONDS = 20.0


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
    found = _sweep.sweep(project, axes, rules, arguments.executor(executor), limits)
    return Sweep(**vars(sweep_view.fields(found)), _found=found)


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
    found = _tornado.tornado(project, arguments.number("factor", factor), targets, limits)
    return Tornado(**vars(tornado_view.fields(found)), _found=found)


def solve(
    project: AnyProject,
    vary: Name,
    *,
    choices: Iterable[float] | None = None,
    between: Iterable[float] | None = None,
    condition: Names | None = None,
    errors_only: bool = False,
    strict: bool = False,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Solution:
    """The longest interval or highest rate at which every rule passes, and what sets it.

    It is one of ``choices``, or lies ``between`` two values or in the usual range. ``condition``
    counts only the findings of one condition or several. ``errors_only`` lets warnings pass,
    and with ``strict`` every warning counts, as in ``check``.
    """
    arguments.require_project(project)
    offered, ends = _numbers("choices", choices), _numbers("between", between)
    if ends and (offered or len(ends) != 2):
        message = Message(
            "bad-argument", "give either choices, or between with a low and a high value."
        )
        raise InputError(Problem(NOWHERE, message))
    if errors_only and strict:
        message = Message("bad-argument", "give either errors_only or strict.")
        raise InputError(Problem(NOWHERE, message))
    found = _solve.solve(
        project,
        name_of(vary, "vary"),
        offered,
        (ends[0], ends[1]) if ends else None,
        arguments.names("condition", condition),
        errors_only,
        arguments.limits(time_limit, memory_limit),
        bool(strict),
    )
    return Solution(**vars(solve_view.fields(found)), _found=found)


def _numbers(keyword: str, values: Iterable[float] | None) -> list[float]:
    if values is None:
        return []
    if not (found := [arguments.number(f"each of {keyword}", v) for v in flattened([values])]):
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "bad-argument",
                    "{keyword} is empty. Give values, or leave it out.",
                    keyword=keyword,
                ),
            )
        )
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
    return Allocation(**vars(budget_view.fields(found)), _found=found)


def dispatch(
    project: AnyProject,
    item: Names | None = None,
    *,
    hours: float | None = None,
    time_limit: float = TIME_LIMIT,
    memory_limit: float = MEMORY_LIMIT,
) -> Dispatch:
    """The figures and findings with each ``item`` or event, in turn, failed before the flight.

    ``"A+B"`` fails two together. ``hours`` is the time within which each is repaired.
    """
    arguments.require_project(project)
    items, limits = arguments.names("item", item), arguments.limits(time_limit, memory_limit)
    found = _dispatch.dispatch(
        project, items, limits, None if hours is None else arguments.number("hours", hours)
    )
    return Dispatch(**vars(dispatch_view.fields(found)), _found=found)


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
    found = _diff.diff(old, new, arguments.limits(time_limit, memory_limit))
    return Diff(**vars(diff_view.fields(found)), _found=found)


def verify(
    project: AnyProject, *, time_limit: float = VERIFY_SECONDS, memory_limit: float = MEMORY_LIMIT
) -> Verification:
    """Recompute every result by a second route, for up to ``time_limit`` seconds for each top.

    ``memory_limit`` applies to the first route, the engine's.
    """
    from fha.design.verify import comparison

    arguments.require_project(project)
    seconds = arguments.number("time_limit", time_limit)
    options = Options(listed=100, limits=arguments.limits(TIME_LIMIT, memory_limit))
    comparison.require_second_route(project, seconds)
    result = assessment.assess(analysis.analyze(project, options))
    found = comparison.verify(result, seconds)
    return Verification(**vars(verify_view.fields(found)), _found=found)
