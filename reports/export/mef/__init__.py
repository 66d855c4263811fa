"""A project's fault trees in the Open-PSA Model Exchange Format.

What is written is the tree as solved. Diagrams, monitors, common cause groups and order
factors are spelt out as plain gates, so a solver needs no option to get the same figures.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from fha.expansion.tree import fault_tree, top_names
from fha.model.project import Project
from fta.foundation.problems import InputError, Message, Problem
from fta.foundation.text import Text
from fta.model.conditioning import with_order_events
from fta.model.dynamic import dynamic_gates, refusal_of
from fta.model.events import Event
from fta.model.laws import Varying, worst_probability
from fta.model.tree import FaultTree
from reports.export.mef.data import Data
from reports.export.mef.gates import GateWriter
from reports.export.mef.losses import losses
from reports.export.mef.markup import description, node
from reports.export.mef.names import Identifiers


def mef_document(project: Project) -> tuple[bytes, list[Problem]]:
    """The file for a valid project, and a warning or note for whatever it cannot say."""
    tree = with_order_events(fault_tree(project, []))
    if not tree.gates and not tree.events:
        message = Message(
            "nothing-to-do",
            "MEF holds only gates and events, and there are none. Convert to .yaml or .xlsx.",
        )
        raise InputError(Problem(project.location, message))
    if gates := dynamic_gates(tree):
        raise refusal_of(gates[0], Text("Open-PSA MEF"))
    identifiers = Identifiers([*tree.gates, *tree.events])
    follows_time = not tree.exclusive and all(map(_follows_time, tree.events.values()))
    fixed_time = bool(project.flight.hours or project.flight.phases) or not follows_time
    logic, data = GateWriter(tree, identifiers), Data(project, tree, fixed_time)
    logic.add_gates()
    for top in top_names(project, tree):
        if top in tree.used or top in tree.events:
            logic.add_top(top)
    exclusive = {name for group in tree.exclusive for name in group}
    events = [data.event(e, identifiers[n]) for n, e in tree.events.items() if n not in exclusive]
    for group in tree.exclusive:
        events += _exclusive(group, tree, project, logic, data, identifiers)
    doubts = {f"ssakit-doubt-{n}": doubt.text for n, doubt in enumerate(project.doubts, 1)}
    root = node("opsa-mef", *description(project.name, doubts))
    if logic.definitions:
        name = identifiers.fresh(project.name or "model")
        root.append(node("define-fault-tree", *logic.definitions, name=name))
    root.append(node("model-data", *events, *data.parameters()))
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True)
    data.losses.votes += dict.fromkeys(logic.rewritten_votes)
    problems = losses(project, tree, data.losses, identifiers.changed, fixed_time)
    return document + b"\n", list(problems)


def _follows_time(event: Event) -> bool:
    """Whether what is written for the event stays right at any mission time."""
    if event.probability is not None:
        return not event.assumption
    return not (event.computed_law or event.weibull or event.check_interval or event.exposure)


def _exclusive(
    group: Sequence[str],
    tree: FaultTree,
    project: Project,
    logic: GateWriter,
    data: Data,
    identifiers: Identifiers,
) -> Iterator[Element]:
    """Events that exclude each other, as independent draws: each given none before it."""
    draws: list[str] = []
    left = 1.0
    for name in group:
        event = tree.events[name]
        law = event.law(project.flight)
        draws.append(identifiers.fresh(f"{identifiers[name]}-draw"))
        logic.add_exclusive(name, draws)
        draw = Event(name=draws[-1], label=event.label, kind=event.kind)
        if law is not None:
            chance = worst_probability(law, project.flight)
            draw = replace(draw, probability=chance / left if chance < left else 1.0)
            left -= chance
        if isinstance(law, Varying):
            data.losses.varying.append(name)
        if event.uncertainty:
            data.losses.uncertainties.append(name)
        yield data.event(draw, draws[-1])
