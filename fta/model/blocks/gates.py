"""Block diagrams as gates."""

from collections.abc import Container, Iterator, Mapping
from itertools import count

from fta.foundation.problems import Message, Problem
from fta.foundation.records import FrozenMap
from fta.model.blocks.diagram import SHOWS_CHOICES, BlockDiagram
from fta.model.blocks.structure import DiagramError, Network, Shows, failure_of
from fta.model.events import Event, EventKind
from fta.model.formula import Formula
from fta.model.tree import FaultTree, Gate


def with_diagrams(
    tree: FaultTree, diagrams: Mapping[str, BlockDiagram], problems: list[Problem]
) -> FaultTree:
    """The tree with a gate for each diagram, which has its name and occurs when the system fails.

    Parts that the logic of a network shares become the gates ``NAME.1``, ``NAME.2`` and so on.
    Undefined blocks and cycles are left for ``FaultTree.check``, like those of any gate.
    """
    if not diagrams:
        return tree
    # An undefined name is taken too, or a part of a network could come to stand for it.
    taken = {*tree.events, *tree.gates, *tree.used, *diagrams, *blocks_of(diagrams)}
    elements: list[Gate | Event] = []
    for name, diagram in diagrams.items():
        if name in tree:
            message = Message(
                "duplicate-name",
                "{name} is a diagram here, and the {title} at {location}. Rename or remove one of "
                "them.",
                name=name,
                title=tree[name].title,
                location=tree[name].location,
            )
            problems.append(Problem(diagram.location, message))
            continue
        if diagram.shows is None and "shows" not in diagram.key_locations:
            message = Message(
                "missing-value",
                "{title} does not say what it shows. Add shows: {shows_choices}.",
                title=diagram.title,
                shows_choices=SHOWS_CHOICES,
            )
            problems.append(Problem(diagram.location, message))
        at = diagram.at("blocks" if diagram.blocks else "links")
        try:
            formulas = _formulas(diagram, taken)
        except DiagramError as error:
            problems.append(Problem(at, error.message.under(diagram.title)))
            # This stands in for the diagram, so that its uses raise no second error.
            elements.append(Event(name=name, kind=EventKind.UNDEVELOPED, location=at))
            continue
        elements += (
            _DiagramGate(
                name=part,
                label=diagram.label if part == name else "",
                logic=logic,
                extra=diagram.extra if part == name else FrozenMap(),
                location=diagram.location,
                key_locations=FrozenMap(logic=at),
            )
            for part, logic in formulas.items()
        )
    return tree.updated(elements)


class _DiagramGate(Gate):
    """A gate that messages call by what its author wrote."""

    NOUN = BlockDiagram.NOUN


def blocks_of(diagrams: Mapping[str, BlockDiagram]) -> Iterator[str]:
    """The names that the diagrams use."""
    for diagram in diagrams.values():
        try:
            yield from diagram.names()
        except DiagramError:
            continue  # It is reported when the diagram's turn comes.


def _formulas(diagram: BlockDiagram, taken: Container[str]) -> dict[str, Formula]:
    structure, shows = diagram.structure, diagram.shows or Shows.SUCCESS
    if not isinstance(structure, Network):
        return {diagram.name: failure_of(structure, shows)}
    from fta.model.blocks.network import network_logic

    numbered = (f"{diagram.name}.{number}" for number in count(1))
    return network_logic(structure, shows, diagram.name, (n for n in numbered if n not in taken))
