"""How the columns of a table are aligned, and how many points wide they must be."""

import math
from collections.abc import Iterable, Sequence
from heapq import nlargest
from typing import NamedTuple

from reports.style.lettering import width
from reports.table import Table, is_number

_SAMPLE = 40
"""Only this many of the texts with the most letters are measured."""
_LONGEST_WORD_EMS = 16
_TITLE_LINES = 3


class Need(NamedTuple):
    """The width that breaks no word, the one that reads well, and the one that wraps nothing."""

    least: float
    good: float
    most: float


def alignments(table: Table) -> list[str]:
    """``right`` for a column of numbers, else ``left``."""
    aligns = []
    for index in range(len(table.columns)):
        filled = [row[index] for row in table.rows if row[index] not in (None, "", ())]
        numeric = 2 * sum(map(is_number, filled)) > len(filled) and table.name != "summary"
        aligns.append("right" if numeric else "left")
    return aligns


def column_need(title: str, texts: Iterable[str], size: float) -> Need:
    """A word of unreasonable length, such as a hash, is not given room and must be broken."""
    distinct = dict.fromkeys(texts)
    lines = dict.fromkeys(line for text in distinct for line in text.split("\n"))
    words = dict.fromkeys(word for line in lines for word in line.split())
    line, word = _widest(lines, size), _widest(words, size)
    title_word = _widest(title.split(), size, bold=True)
    least = max(size, min(max(word, title_word), _LONGEST_WORD_EMS * size))
    # Prose reads best in a block several times wider than it is high.
    block = min(line, 3.4 * math.sqrt(line * size))
    if any("\n" in text for text in distinct):  # The items of a list read best unbroken.
        block = max(block, min(line, _LONGEST_WORD_EMS * size))
    heading = 1.2 * width(title, size, bold=True) / _TITLE_LINES
    good = max(least, min(max(block, heading), 2 * _LONGEST_WORD_EMS * size))
    return Need(least, good, max(good, line, heading * _TITLE_LINES / 2))


def shared_out(needs: Sequence[Need], room: float) -> list[float]:
    """Widths that add up to ``room``, or to less where no text would wrap."""
    least, good, most = (sum(widths) for widths in zip(*needs, strict=True))
    if most <= room:
        return [need.most for need in needs]
    if room <= least:
        return [need.least * room / least for need in needs]
    if room <= good:
        part = (room - least) / (good - least)
        return [need.least + part * (need.good - need.least) for need in needs]
    # All columns widen by one factor, so that one very long text does not take all the room.
    for need in sorted(needs, key=lambda need: need.most / need.good):
        factor = room / good
        if need.good * factor < need.most:
            break
        room, good = room - need.most, good - need.good
    return [min(need.most, need.good * factor) for need in needs]


def _widest(texts: Iterable[str], size: float, bold: bool = False) -> float:
    return max((width(text, size, bold) for text in nlargest(_SAMPLE, texts, key=len)), default=0)
