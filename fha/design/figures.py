"""Which results the design tools can work on, and what stands in where one has only bounds."""

from collections.abc import Iterable

from fha.model.project import Project
from fha.review.verdicts import ConditionResult
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.results import GateResult


def has_a_figure(result: ConditionResult) -> bool:
    """Now, or once its data are given. One that only development errors cause has none."""
    return result.top is not None and (result.figure is not None or bool(result.top.missing_data))


def is_bounded(result: GateResult) -> bool:
    """Whether it has bounds, but no exact figure."""
    return result.per_flight_hour.average is None and result.per_flight_hour.bounds is not None


def at_most(result: GateResult) -> float | None:
    """The average per flight hour, or else its upper bound."""
    hourly = result.per_flight_hour
    return hourly.bounds[1] if hourly.bounds else None


def upper_bound_notes(names: Iterable[str]) -> list[Text]:
    """The note, if any, that these conditions or tops have only bounds."""
    if not (distinct := list(dict.fromkeys(names))):
        return []
    note = Text(
        "Where the exact figure of {names} is out of reach, its upper bound stands in.",
        names=some_of(distinct),
    )
    return [note]


def require_trees(project: Project) -> None:
    """Refuse a project in which no condition has a tree to work on."""
    if not project.condition_tops():
        message = Message(
            "nothing-to-do", "no failure condition has a tree. Add conditions, each with its top."
        )
        raise InputError(Problem(project.whole_file, message))
