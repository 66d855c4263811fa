"""The one place where a project is validated, whatever format it came from."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import filterfalse

from fha.editing.intervals import with_intervals
from fha.editing.references import check_references
from fha.expansion.monitors import outcome_gates
from fha.expansion.tree import fault_tree, top_names
from fha.model.conditions import Condition, PhaseClass
from fha.model.project import Project
from fta.foundation.problems import InputError, Message, Problem, in_file_order, raise_errors
from fta.foundation.records import check_records
from fta.foundation.spelling import skeleton
from fta.foundation.text import Text
from fta.foundation.wording import some_of, some_texts
from fta.model.dynamic import check_as_written, check_dynamic
from fta.model.events import Event
from fta.model.tree import FaultTree
from rams.event_data import supplier_names

_MOST_UNUSED_ONE_BY_ONE = 20
_MOST_OUTDATED = 10_000
"""Of the records that edits have replaced, and that are still known to have no fault."""


def validated(project: Project, unreadable: frozenset[str] = frozenset()) -> Project:
    """The project with all its warnings, or an ``InputError`` with all its errors.

    ``project.warnings`` may bring errors from reading, and ``unreadable`` the names that
    those errors are about.
    """
    problems = [*project.warnings]
    project = with_intervals(project, problems)
    faultless = project.workings.faultless
    if len(faultless) > _MOST_OUTDATED + 4 * (len(project.events) + len(project.fmea)):
        faultless.clear()
    problems += check_records(project, faultless)
    if refused := list(check_as_written(FaultTree(project.events, project.gates))):
        raise_errors([*problems, *refused])
    tree = fault_tree(project, problems)
    problems += tree.check(unreadable)
    problems += _name_clashes(project)
    problems += _conditions(project, tree, unreadable)
    problems += check_references(project, tree, unreadable)
    for event in project.events.values():
        problems += event.check_against(project.flight)
    for row in project.fmea.values():
        problems += row.check_against(project.flight)
    try:
        if project.basis:
            project.resolved_basis()
    except InputError as error:
        problems += error.problems
    raise_errors(problems)
    problems += check_dynamic(tree, top_names(project, tree))
    raise_errors(problems)
    problems += _unused_events(project, tree)
    problems += _lookalike_events(project)
    return replace(project, warnings=in_file_order(problems))


def _name_clashes(project: Project) -> Iterator[Problem]:
    for name in project.gates.keys() & project.events.keys():
        yield Problem(
            project.gates[name].location,
            Message(
                "duplicate-name",
                "{name} is a gate here, and an event at {location}. Rename or remove one of them.",
                name=name,
                location=project.events[name].location,
            ),
        )
    for name in supplier_names(project) & {*project.gates, *project.diagrams}:
        element = project.gates.get(name) or project.diagrams[name]
        message = Message(
            "duplicate-name",
            "{title} has the name of a calculation. Rename one of them.",
            title=element.title,
        )
        yield Problem(element.location, message)


def _conditions(project: Project, tree: FaultTree, unreadable: frozenset[str]) -> Iterator[Problem]:
    for name in project.tops:
        if name not in tree and name not in unreadable:
            yield tree.undefined(project.at("tops"), "tops", name)
    for condition in project.conditions.values():
        yield from _classes(condition, project)
        parts: list[Condition | PhaseClass] = [condition, *condition.by_phase.values()]
        for part in parts:
            if part.top and part.top not in tree and part.top not in unreadable:
                yield tree.undefined(part.at("top"), condition.title, part.top)


def _classes(condition: Condition, project: Project) -> Iterator[Problem]:
    unclassed = [phase for phase in condition.phase if phase not in condition.by_phase]
    # A key that was written but could not be read has its error already.
    if condition.severity is None and "severity" not in condition.key_locations:
        if not condition.by_phase and "by_phase" not in condition.key_locations:
            yield Problem(
                condition.location,
                Message(
                    "missing-value",
                    "{title} has no severity. Give it one of: catastrophic, hazardous, major, "
                    "minor, none.",
                    title=condition.title,
                ),
            )
        elif unclassed or not condition.by_phase:
            yield Problem(
                condition.at("by_phase"),
                Message(
                    "missing-value",
                    "{title} has no severity in {unclassed}. Add one under by_phase, or give a "
                    "severity for all the other phases.",
                    title=condition.title,
                    unclassed=some_of(unclassed) or Text("any phase"),
                ),
            )
    if condition.by_phase:
        for joined in condition.joined_phases():
            for section in (project.conditions, project.gates, project.events, project.diagrams):
                if joined.name in section:
                    message = Message(
                        "duplicate-name",
                        "{name} is also the name of a phase of {title}. Rename it.",
                        name=joined.name,
                        title=condition.title,
                    )
                    yield Problem(section[joined.name].location, message)
        for phase in condition.judged_conditions():
            if phase.part_of and phase.name in project.conditions:
                message = Message(
                    "duplicate-name",
                    "{name} is also the name of a phase of {title}. Rename it.",
                    name=phase.name,
                    title=condition.title,
                )
                yield Problem(project.conditions[phase.name].location, message)


def _lookalike_events(project: Project) -> Iterator[Problem]:
    """One event under two spellings counts as two independent ones, and so as a redundancy."""
    if len(set(map(skeleton, project.events))) == len(project.events):
        return
    first: dict[str, Event] = {}
    twins = [
        (twin, event)
        for event in project.events.values()
        if (twin := first.setdefault(skeleton(event.name), event)) is not event
    ]
    if twins:
        pairs = some_texts(
            Text("{name} and {other_name}", name=one.name, other_name=other.name)
            for one, other in twins
        )
        message = Message(
            "lookalike-names",
            "these names differ only in case, spacing or letters that look alike, and count as "
            "separate events: {pairs}. If one event is meant, spell it one way.",
            pairs=pairs,
        )
        yield Problem(twins[0][1].location, message, "warning")


def _unused_events(project: Project, tree: FaultTree) -> Iterator[Problem]:
    tops = set(top_names(project, tree))
    used = tree.used | tops
    apart = filterfalse(used.__contains__, project.events)
    unused = [project.events[name] for name in apart if used.isdisjoint(outcome_gates(name))]
    if len(unused) > _MOST_UNUSED_ONE_BY_ONE:
        names = some_of(event.name for event in unused)
        message = Message(
            "left-out",
            "{count} events are not used by any gate or condition: {names}.",
            count=len(unused),
            names=names,
        )
        yield Problem(unused[0].location, message, "warning")
        return
    for event in unused:
        message = Message(
            "left-out", "{title} is not used by any gate or condition.", title=event.title
        )
        yield Problem(event.location, message, "warning")
