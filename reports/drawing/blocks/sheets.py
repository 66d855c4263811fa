"""The sheets of the block diagrams."""

import math
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from fha.analysis.tops import Analysis
from fta.foundation.text import Text
from fta.model.blocks.diagram import BlockDiagram
from fta.model.blocks.structure import END, START, Block, Network, Shows, names_in
from reports.drawing.blocks import pieces
from reports.drawing.blocks.groups import Fitter
from reports.drawing.blocks.network import routed
from reports.drawing.blocks.pieces import WIRE, Citation, Piece
from reports.drawing.blocks.tiles import tiles_of
from reports.drawing.boxes import box_of, suitable_widths
from reports.drawing.captions import REPEATED
from reports.drawing.frame import Draft, Paper, room_above
from reports.drawing.legend import CUT_TEXT, Entry, entries, legend
from reports.drawing.nodes import Node, Nodes
from reports.drawing.paging import SMALLEST_SCALE, Room
from reports.drawing.symbols import LATENT_FILL
from reports.drawing.trees import notes_of, see_notes
from reports.language import Language
from reports.style.canvas import Canvas

_MEANINGS = {
    Shows.SUCCESS: Text(
        "The system works while a path of working blocks joins the ends. Each block names its "
        "failure."
    ),
    Shows.FAILURE: Text("Failures in series are an OR, and failures in parallel an AND."),
    Shows.FAILURE_PATHS: Text("The system fails once a path of failed blocks joins the ends."),
}
_IN_VOTE = Text("Each of these branches counts in the vote.")
_DOTS = Text("Lines join only at a dot.")
_CUT_LINES = Text(
    "Lines join only at a dot. A line that leaves the sheet has the same number on the next."
)
_LINES_OF_NOTES = 2
_NOTE_LINE = 9.0


class Leaf(NamedTuple):
    """What one sheet shows of a diagram."""

    piece: Piece
    part: str = ""
    notes: tuple[Text, ...] = ()


def diagram_drafts(
    analysis: Analysis, nodes: Nodes, trees: Sequence[Draft], paper: Paper, language: Language
) -> Iterator[Draft]:
    """The sheets of each diagram that is in the ``trees``, numbered on from theirs."""
    homes = {gate: number for number, draft in enumerate(trees, 1) for gate in draft.gates}
    owners = {gate: draft.subject for draft in trees for gate in draft.gates}

    def cite(name: str) -> Citation:
        return lambda: (language(Text("Sheet {number}", number=homes[name])), homes[name])

    planned: list[tuple[BlockDiagram, Leaf, float]] = []
    for diagram in (each for each in analysis.project.diagrams.values() if each.name in nodes):
        blocks = _blocks(diagram, nodes, language)
        width = suitable_widths(blocks.values())[0]
        made = {
            name: pieces.block(node, width, cite(name) if node.inputs else None)
            for name, node in blocks.items()
        }
        fitter = Fitter(diagram.name, made, width, cite, language, [])
        key = [*entries(blocks.values(), ()), _vote_entry(diagram)]
        room = room_above(legend(key, [], paper.room.width, language), paper)
        room = room._replace(height=room.height - _LINES_OF_NOTES * _NOTE_LINE)
        first = len(trees) + len(planned) + 1
        for number, leaf in enumerate(_leaves(diagram, fitter, room, first), first):
            if leaf.part or number == first:
                homes[leaf.part or diagram.name] = number
            planned.append((diagram, leaf, width))

    for number, (diagram, leaf, width) in enumerate(planned, len(trees) + 1):
        top, node = owners[diagram.name], nodes[diagram.name]
        first_of_tree = next(n for n, draft in enumerate(trees, 1) if draft.subject == top)
        notes, key = list(leaf.notes), list(entries(leaf.piece.nodes, ()))
        if notes_of(analysis, analysis.tops[top]):
            notes.append(see_notes(first_of_tree))
        if any(box_of(each, width).is_cut for each in leaf.piece.nodes):
            notes.append(CUT_TEXT)
        if leaf.piece.has_vote:
            key.append(_vote_entry(diagram))
        is_first = number == homes[diagram.name]
        drawing = Canvas(leaf.piece.width, leaf.piece.height)
        leaf.piece.draw(drawing, (0, leaf.piece.above))
        yield Draft(
            kind="blocks",
            subject=diagram.name,
            title=language(_title(diagram, leaf, is_first)),
            subtitle=language(_MEANINGS[diagram.shows or Shows.SUCCESS]),
            results=_results(node, language) if is_first else (),
            drawing=drawing,
            legend=legend(key, notes, paper.room.width, language),
            heads=(leaf.part or diagram.name,),
            names=frozenset(each.key for each in leaf.piece.nodes),
        )


def _results(diagram: Node, language: Language) -> tuple[str, ...]:
    """Over a diagram of success, a bare P would be read as the reliability."""
    if "P" not in diagram.figure.split():
        return (diagram.figure,)
    return diagram.figure, language(Text("the probability of failure per flight"))


def _written(diagram: BlockDiagram) -> list[Block]:
    structure = diagram.structure
    if isinstance(structure, Network):
        return [block for block in structure.places.values() if block is not None]
    return [structure]


def _blocks(diagram: BlockDiagram, nodes: Nodes, language: Language) -> dict[str, Node]:
    """The node of each block. One that lies on no path is in no tree, and has only its name."""
    blocks = {}
    uses = Counter(name for block in _written(diagram) for name in names_in(block))
    for name, count in uses.items():
        node = nodes.get(name) or Node(key=name, name=name)
        blocks[name] = replace(
            node,
            name=f"{name} ({language(REPEATED)})" if count > 1 else name,
            data=() if node.inputs else node.data,
            tint=LATENT_FILL if node.latent else None,
            repeated=count > 1,
        )
    return blocks


def _leaves(diagram: BlockDiagram, fitter: Fitter, room: Room, first: int) -> Iterator[Leaf]:
    structure = diagram.structure
    ends = 2 * (pieces.end().width + WIRE)

    def between_ends(block: Block, in_vote: bool = False) -> Piece:
        # Text shrinks only where that keeps a group whole.
        piece = fitter.whole(block)
        if room.scale_for(piece.width + ends, piece.height) < SMALLEST_SCALE:
            piece = fitter.fitted(block, room._replace(width=room.width - ends), in_vote)
        return pieces.series([pieces.end(), piece, pieces.end()])

    if isinstance(structure, Network):
        yield from _network_leaves(structure, fitter, room, first)
    else:
        yield Leaf(between_ends(structure))
    for part in fitter.parts:
        notes = (_IN_VOTE,) if part.in_vote else ()
        yield Leaf(between_ends(part.group, part.in_vote), part.name, notes)


def _network_leaves(network: Network, fitter: Fitter, room: Room, first: int) -> Iterator[Leaf]:
    inputs = Counter(target for _, target in network.arcs())

    def placed(for_group: Room) -> dict[str, Piece]:
        fitter.parts.clear()
        made: dict[str, Piece] = {}
        for place, block in network.places.items():
            if block is not None:
                made[place] = fitter.within(block, for_group)
            elif place in network.votes:
                made[place] = pieces.vote(network.votes[place], inputs[place])
            else:
                made[place] = pieces.end() if place in (START, END) else pieces.junction()
        return made

    # First whole, then with its groups on other sheets, and only then cut into tiles.
    whole, none = routed(network, placed(room), on_grid=False), Room(0, 0)
    if room.scale_for(*whole.size) < SMALLEST_SCALE:
        whole = routed(network, placed(none), on_grid=False)
    if room.scale_for(*whole.size) < SMALLEST_SCALE:
        whole = routed(network, placed(none), on_grid=True)
        tiles = tiles_of(whole, room)
    else:
        tiles = tiles_of(whole, Room(math.inf, math.inf))
    numbers = {position: number for number, position in enumerate(tiles, first)}
    neighbours: dict[tuple[int, int], Callable[[int], Text]] = {
        (0, -1): lambda number: Text("To the left: sheet {number}.", number=number),
        (0, 1): lambda number: Text("To the right: sheet {number}.", number=number),
        (-1, 0): lambda number: Text("Above: sheet {number}.", number=number),
        (1, 0): lambda number: Text("Below: sheet {number}.", number=number),
    }
    for (row, column), tile in tiles.items():
        beside = (
            say(numbers[row + down, column + across])
            for (down, across), say in neighbours.items()
            if (row + down, column + across) in numbers
        )
        yield Leaf(tile.piece(), notes=(_CUT_LINES if len(tiles) > 1 else _DOTS, *beside))


def _vote_entry(diagram: BlockDiagram) -> Entry:
    if diagram.shows is Shows.SUCCESS:
        return Entry(Text("k/n: at least k of the n branches must work"))
    return Entry(Text("k/n: fails when at least k of the n branches fail"))


def _title(diagram: BlockDiagram, leaf: Leaf, is_first: bool) -> Text:
    name = diagram.name
    title = {
        Shows.FAILURE: Text("Dependence diagram {name}", name=name),
        Shows.FAILURE_PATHS: Text("Failure-path diagram {name}", name=name),
    }.get(diagram.shows or Shows.SUCCESS, Text("Reliability block diagram {name}", name=name))
    if leaf.part:
        return Text("{title}, part {part}", title=title, part=leaf.part)
    if not is_first:
        return Text("{title}, continued", title=title)
    return Text("{title}: {label}", title=title, label=diagram.label) if diagram.label else title
