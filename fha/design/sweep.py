"""The figures of a project over ranges and grids of its values."""

import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import partial

from fha.design.evaluator import Evaluator, Point, Subject
from fha.editing.changes import Variation
from fha.model.project import Project
from fta.foundation import progress
from fta.foundation.problems import NOWHERE, InputError, LimitError, Message, Problem
from fta.foundation.text import Text
from fta.results import USUAL_LIMITS, Limits

MAX_POINTS = 1_000_000
_POINTS_IN_A_TASK = 250


@dataclass(frozen=True)
class Sweep:
    project: Project
    targets: tuple[str, ...]
    subjects: tuple[Subject, ...]
    points: tuple[Point, ...]
    notes: tuple[Text, ...]


def sweep(
    project: Project,
    axes: Mapping[str, Iterable[object]],
    rules: bool = False,
    executor: Executor | None = None,
    limits: Limits = USUAL_LIMITS,
) -> Sweep:
    """Evaluate every combination of the values of ``axes``."""
    lists = [list(values) for values in axes.values()]
    if not lists or not all(lists):
        raise InputError(
            Problem(
                NOWHERE,
                Message("bad-argument", "there is nothing to vary. Give a name and its values."),
            )
        )
    if math.prod(map(len, lists)) > MAX_POINTS:
        message = Message(
            "over-limit",
            "the grid has more than {most:,} points. Use fewer values.",
            most=MAX_POINTS,
        )
        raise LimitError(Problem(NOWHERE, message))
    typed = [
        [variation.read([value])[0] for value in values]
        for variation, values in zip((Variation(project, [t]) for t in axes), lists, strict=True)
    ]
    evaluator = Evaluator(project, limits)
    grid = list(itertools.product(*typed))
    # The tasks are the same with or without an executor, and so are the results.
    tasks = [grid[at : at + _POINTS_IN_A_TASK] for at in range(0, len(grid), _POINTS_IN_A_TASK)]
    results: Iterable[list[Point]]
    if executor is None:
        results = (evaluator.points(Variation(project, list(axes)), task, rules) for task in tasks)
    else:
        results = executor.map(partial(_run_task, project, limits, list(axes), rules), tasks)
    points: list[Point] = []
    for result in results:
        points += result
        progress.report(
            Text("{count} of {other_count} variants", count=len(points), other_count=len(grid))
        )
    progress.report(None)
    notes = (*_length_note(Variation(project, list(axes)), grid), *evaluator.notes)
    return Sweep(project, tuple(axes), evaluator.subjects, tuple(points), notes)


def _length_note(variation: Variation, grid: Sequence[Sequence[object]]) -> Iterator[Text]:
    if variation.apply(grid[0]).flight is not variation.project.flight:
        yield Text(
            "The longest phase takes up a change in the flight's length, unless phases are varied "
            "too. Exposures and probabilities per flight stay as they are."
        )


def _run_task(
    project: Project,
    limits: Limits,
    targets: list[str],
    rules: bool,
    task: Sequence[Sequence[object]],
) -> list[Point]:
    return Evaluator(project, limits).points(Variation(project, targets), task, rules)
