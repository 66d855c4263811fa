"""Fits nested groups of blocks to a sheet. What has no room becomes one block on a later sheet."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from fta.foundation.text import Text
from fta.model.blocks.structure import Arrangement, Block, Group, names_in
from reports.drawing.blocks import pieces
from reports.drawing.blocks.pieces import WIRE, Citation, Piece
from reports.drawing.nodes import Node
from reports.drawing.paging import Room
from reports.drawing.symbols import GATE_FILL
from reports.language import Language

_MOST_ON_A_SHEET = 400


class Part(NamedTuple):
    """A group that is drawn on a sheet of its own."""

    name: str
    group: Group
    in_vote: bool = False
    """Its branches are the rest of those of a vote."""


@dataclass
class Fitter:
    """Makes the pieces of one diagram, and gathers the ``parts`` that it puts off."""

    name: str
    blocks: Mapping[str, Piece]
    width: float
    cite: Callable[[str], Citation]
    language: Language
    parts: list[Part]

    def whole(self, block: Block) -> Piece:
        if isinstance(block, str):
            return self.blocks[block]
        return _joined(block, [self.whole(part) for part in block.blocks], len(block.blocks))

    def within(self, block: Block, room: Room) -> Piece:
        """The whole of a block if it has room, or else one block that stands for it."""
        piece = self.whole(block)
        if isinstance(block, str) or _fits(piece, room):
            return piece
        return self._put_off(block, _group_label(block))

    def fitted(self, block: Block, room: Room, in_vote: bool = False) -> Piece:
        """As much of a block as the room holds."""
        if isinstance(block, str):
            return self.blocks[block]
        if block.arrangement is Arrangement.SERIES:
            return self._series(block, room)
        return self._branches(block, room, in_vote)

    def _stand_in(self, label: Text) -> Piece:
        name = f"{self.name}/{len(self.parts) + 1}"
        node = Node(key=name, name=name, label=self.language(label), tint=GATE_FILL)
        return pieces.block(node, self.width, self.cite(name))

    def _put_off(self, group: Group, label: Text, in_vote: bool = False) -> Piece:
        piece = self._stand_in(label)
        self.parts.append(Part(piece.nodes[0].name, group, in_vote))
        return piece

    def _series(self, group: Group, room: Room) -> Piece:
        """Lines of blocks. Each block is tried with the stand-in for those after it."""
        across = room.width - 2 * WIRE
        placed: list[Piece] = []
        for index, block in enumerate(group.blocks):
            left = len(group.blocks) - index - 1
            rest = [self._stand_in(Text("Further blocks: {count}", count=left))] if left else []
            piece = self.whole(block)
            # A group that no sheet could hold beside its neighbours is put off at once.
            too_big = not _fits(_in_lines([piece, *rest], across), room)
            if too_big and isinstance(block, Group):
                piece = self._stand_in(_group_label(block))
            if placed and not _fits(_in_lines([*placed, piece, *rest], across), room):
                label = Text("Further blocks: {count}", count=left + 1)
                placed.append(self._put_off(replace(group, blocks=group.blocks[index:]), label))
                break
            if too_big and isinstance(block, Group):
                piece = self._put_off(block, _group_label(block))
            placed.append(piece)
        return _in_lines(placed, across)

    def _branches(self, group: Group, room: Room, in_vote: bool) -> Piece:
        """The widest and tallest branches shrink to a block each, and then the last are cut."""
        blocks, count = group.blocks[:_MOST_ON_A_SHEET], len(group.blocks)
        branches = [self.whole(block) for block in blocks]
        shrunk: set[int] = set()
        groups = [index for index, block in enumerate(blocks) if isinstance(block, Group)]
        for index in sorted(groups, key=lambda index: -branches[index].height):
            small = self._stand_in(_group_label(blocks[index]))
            too_wide = _joined(group, [branches[index]], count).width > room.width
            too_high = _joined(group, branches, count).height > room.height
            if too_wide or (too_high and branches[index].height > small.height):
                branches[index] = small
                shrunk.add(index)
        kept = len(branches)
        if kept < count or not _fits(_joined(group, branches, count), room):
            rest = self._stand_in(Text("Further branches: {count}", count=count))
            kept = 1
            while kept < len(branches) - 1 and _fits(
                _joined(group, [*branches[: kept + 1], rest], count), room
            ):
                kept += 1
        for index, block in enumerate(blocks[:kept]):
            if index in shrunk and isinstance(block, Group):
                branches[index] = self._put_off(block, _group_label(block))
        if kept < count:
            label = Text("Further branches: {count}", count=count - kept)
            others = Group(Arrangement.PARALLEL, group.blocks[kept:])
            branches[kept:] = [self._put_off(others, label, in_vote or bool(group.votes))]
        return _joined(group, branches, count)


def _group_label(block: Block) -> Text:
    return Text("Blocks in this group: {count}", count=sum(1 for _ in names_in(block)))


def _fits(piece: Piece, room: Room) -> bool:
    return piece.width <= room.width and piece.height <= room.height


def _joined(group: Group, parts: list[Piece], count: int) -> Piece:
    if group.arrangement is Arrangement.SERIES:
        return pieces.series(parts)
    if group.arrangement is Arrangement.PARALLEL:
        return pieces.parallel(parts) if len(parts) > 1 else parts[0]
    return pieces.series([pieces.parallel(parts), pieces.vote(group.votes, count)])


def _in_lines(parts: list[Piece], across: float) -> Piece:
    lines: list[list[Piece]] = [[]]
    for part in parts:
        if lines[-1] and sum(each.width + WIRE for each in lines[-1]) + part.width > across:
            lines.append([])
        lines[-1].append(part)
    return pieces.folded([pieces.series(line) for line in lines])
