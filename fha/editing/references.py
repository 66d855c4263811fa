"""Checks the names by which functions, conditions, events and scenarios refer to others."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping
from graphlib import CycleError, TopologicalSorter
from typing import Literal

from fha.expansion.scenario_targets import Targets
from fha.model.acceptance import RULE_NAMES
from fha.model.attributes import attributes_in
from fha.model.fmes import Fmes
from fha.model.project import Project
from fta.foundation.problems import Message, Problem
from fta.foundation.records import Record
from fta.foundation.spelling import did_you_mean, folded
from fta.foundation.text import Text
from fta.model.tree import FaultTree
from rams.event_data import supplier_names


def check_references(
    project: Project, tree: FaultTree, unreadable: frozenset[str]
) -> Iterator[Problem]:
    """``unreadable`` names already have an error of their own."""
    names = _Names(unreadable)
    yield from _fha_links(project, names)
    yield from _data_sources(project, names)
    yield from _scenarios(project, tree, names)
    if project.items:
        for event in [e for e in project.events.values() if e.item not in project.items]:
            yield from names.check(
                event, "item", event.item, project.items, Text("among the items"), "warning"
            )
    yield from _accepted_rules(project)


def _accepted_rules(project: Project) -> Iterator[Problem]:
    for acceptance in project.accepted.values():
        if acceptance.rule not in RULE_NAMES:
            yield Problem(
                acceptance.at("rule"),
                Message(
                    "unknown-value",
                    "{title} names the rule {rule}, which is unknown.",
                    title=acceptance.title,
                    rule=acceptance.rule,
                )
                + did_you_mean(acceptance.rule, RULE_NAMES)
                + Text("Use one of: {rule_names}.", rule_names=", ".join(RULE_NAMES)),
            )


class _Names:
    """Reports unknown names."""

    def __init__(self, unreadable: frozenset[str]) -> None:
        self._unreadable = unreadable

    def check(
        self,
        record: Record,
        key: str,
        name: str | None,
        known: Collection[str],
        where: Text | str,
        level: Literal["error", "warning"] = "error",
    ) -> Iterator[Problem]:
        if name and name not in known and name not in self._unreadable:
            nearest = did_you_mean(name, known)
            message = Message(
                "undefined-name",
                "{title}: {key} names {name}, which is not {where}.",
                title=record.title,
                key=key,
                name=name,
                where=where,
            )
            yield Problem(
                record.at(key), message + (nearest or Text("Add it, or correct it.")), level
            )


def _fha_links(project: Project, names: _Names) -> Iterator[Problem]:
    functions, conditions = project.functions, project.conditions
    for function in functions.values():
        yield from names.check(
            function, "parent", function.parent, functions, Text("among the functions")
        )
    for condition in conditions.values():
        if functions:
            yield from names.check(
                condition,
                "function",
                condition.function,
                functions,
                Text("among the functions"),
                "warning",
            )
        for key in ("causes", "contributes_to"):
            for name in getattr(condition, key):
                yield from names.check(
                    condition, key, name, conditions, Text("among the conditions")
                )
    yield from _cycle(functions, {f.name: [f.parent] for f in functions.values() if f.parent})
    yield from _cycle(conditions, {c.name: c.parents for c in conditions.values() if c.parents})


def _cycle(
    records: Mapping[str, Record], above: Mapping[str, Collection[str]]
) -> Iterator[Problem]:
    try:
        TopologicalSorter(above).prepare()
    except CycleError as error:
        cycle = error.args[1][::-1]
        record = records[cycle[0]]
        message = Message(
            "cycle",
            "{title} leads back to itself: {cycle}. Remove one link.",
            title=record.title,
            cycle=" -> ".join(cycle),
        )
        yield Problem(record.location, message)


def _data_sources(project: Project, names: _Names) -> Iterator[Problem]:
    fmes, calculations = Fmes(project), supplier_names(project)
    known = {*calculations, *(line.name for line in fmes)}
    for event in [event for event in project.events.values() if event.data_from]:
        yield from event.check_as_written()
        if fmes.find(event.data_from) is None:
            where = Text("an FMES line or a calculation")
            yield from names.check(event, "data_from", event.data_from, known, where)
        elif event.data_from in calculations:
            yield Problem(
                event.at("data_from"),
                Message(
                    "ambiguous",
                    "{title} takes its data from {data_from}, which is both an FMES line and a "
                    "calculation. Rename one of them.",
                    title=event.title,
                    data_from=event.data_from,
                ),
            )
    references: dict[str, str] = {}
    for entry in project.fmes.values():
        if (twin := references.setdefault(folded(entry.name), entry.name)) != entry.name:
            message = Message(
                "lookalike-names",
                "{title} differs from {twin} only in case or spacing. Rename it.",
                title=entry.title,
                twin=twin,
            )
            yield Problem(entry.location, message)
    effects = Counter(folded(entry.effect) for entry in project.fmes.values() if entry.effect)
    unclear = {effect for effect, count in effects.items() if count > 1} - references.keys()
    for records, key in ((project.fmea, "effect"), (project.events, "data_from")):
        if unclear:
            for record in records.values():
                if folded(text := getattr(record, key) or "") in unclear:
                    yield Problem(
                        record.at(key),
                        Message(
                            "ambiguous",
                            "{title} names the effect {text}, which several FMES lines have. Write "
                            "the reference of the one that is meant.",
                            title=record.title,
                            text=text,
                        ),
                    )


def _scenarios(project: Project, tree: FaultTree, names: _Names) -> Iterator[Problem]:
    if not project.scenarios:
        return
    targets = Targets(tree)
    absent = targets.absent(
        a for s in project.scenarios.values() for a in attributes_in(s.attributes)
    )
    for scenario in project.scenarios.values():
        for name in scenario.events:
            yield from names.check(
                scenario, "events", name, targets.by_name, Text("an event that can fail")
            )
        for attribute in attributes_in(scenario.attributes):
            if attribute.folded in absent:
                nearest = did_you_mean(str(attribute), map(str, targets.by_attribute))
                message = Message(
                    "undefined-name",
                    "{title} fails {attribute}, which no event has.",
                    title=scenario.title,
                    attribute=attribute,
                )
                remedy = nearest or Text("Add it to the attributes of the events or their items.")
                yield Problem(scenario.at("attributes"), message + remedy, "warning")
