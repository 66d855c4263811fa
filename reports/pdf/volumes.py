"""Divides a report among volumes, because typst holds a whole document in memory."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reports.outline.blocks import Block, Drawings, Gallery, Illustration, Section
from reports.table import Table

MOST_MEMORY = 480_000_000
"""For one volume, which is then about 250 pages."""

_BYTES_FOR_A_CELL = 17_000
_BYTES_FOR_A_LETTER = 250
_BYTES_FOR_A_BYTE_OF_SVG = 50

Volume = list[tuple[str, Section]]
"""Sections with their numbers. One that is too large for a volume comes again in the next."""


def divided(sections: Iterable[tuple[str, Section]]) -> list[Volume]:
    found: list[Volume] = [[]]
    used = 0
    for number, section in sections:
        for blocks in _unbroken(section):
            cost = sum(map(_cost, blocks))
            if used and used + cost > MOST_MEMORY:
                # A heading with nothing under it yet goes along.
                found.append([] if found[-1][-1][1].blocks else [found[-1].pop()])
                used = 0
            volume = found[-1]
            goes_on = volume and (volume[-1][0], volume[-1][1].key) == (number, section.key)
            begun = volume.pop()[1].blocks if goes_on else ()
            volume.append((number, replace(section, blocks=(*begun, *blocks))))
            used += cost
    return found


def _unbroken(section: Section) -> Iterator[tuple[Block, ...]]:
    """The whole section, if it fits a volume."""
    if sum(map(_cost, section.blocks)) <= MOST_MEMORY:
        yield section.blocks
    else:
        yield from ((piece,) for block in section.blocks for piece in _pieces(block))


def _pieces(block: Block) -> Iterator[Block]:
    """The block, halved until each piece fits a volume. Every piece of a table has its notes."""
    if _cost(block) <= MOST_MEMORY:
        yield block
    elif isinstance(block, Table) and (half := len(block.rows) // 2):
        yield from _pieces(replace(block, rows=block.rows[:half]))
        yield from _pieces(replace(block, rows=block.rows[half:]))
    elif isinstance(block, Drawings) and block.pages:
        yield from (Drawings((page,), (page,)) for page in block.pages)
        yield replace(block, pages=())
    else:
        yield block


def _cost(block: Block) -> int:
    """Roughly the bytes that typst takes to set the block."""
    if isinstance(block, Table):
        letters = sum(len(cell) for row in block.rows for cell in row if isinstance(cell, str))
        cells = len(block.rows) * len(block.columns)
        return _BYTES_FOR_A_CELL * cells + _BYTES_FOR_A_LETTER * letters
    if isinstance(block, Illustration):
        return _BYTES_FOR_A_BYTE_OF_SVG * len(block.data) // 4
    if isinstance(block, Gallery):
        return _BYTES_FOR_A_BYTE_OF_SVG * sum(len(picture.svg) for picture in block.pictures)
    if isinstance(block, Drawings):
        drawn = _BYTES_FOR_A_BYTE_OF_SVG * sum(len(page.picture) for page in block.pages)
        return drawn + (_cost(block.cut_sets) if block.cut_sets else 0)
    return 30 * _BYTES_FOR_A_CELL
