"""The numbers that Word shows before paragraphs, and does not store."""

import re
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from importers.tables.formats.archive import attribute
from importers.tables.formats.word_styles import Styles, nearest, setting

_DIGITS = {"decimal": "d", "decimalZero": "02d"}
_PLACE = re.compile("%([1-9])")
_LONGEST_LABEL = 100


def paragraph_numbers(
    paragraphs: Iterable[Element], numbering: Element, styles: Styles
) -> dict[Element, str]:
    """The label of each paragraph that is numbered in digits, such as FC-3 or 2.1."""
    outlines = {attribute(e, "abstractNumId"): e for e in numbering.iterfind("{*}abstractNum")}
    lists = {
        attribute(instance, "numId"): _List(instance, outlines[outline])
        for instance in numbering.iterfind("{*}num")
        if (outline := setting(instance, "abstractNumId")) in outlines
    }
    # The lists of one outline count on from each other.
    counts: dict[Element, dict[int, int]] = {}
    labels = {}
    for paragraph in paragraphs if lists else ():
        holders = [paragraph, *styles.of_paragraph(paragraph)]
        name, depth = (
            attribute(nearest(holders, f"{{*}}pPr/{{*}}numPr/{{*}}{tag}"), "val", "0")
            for tag in ("numId", "ilvl")
        )
        if found := lists.get(name):
            labels[paragraph] = found.next_label(int(depth), counts.setdefault(found.outline, {}))
    return labels


class _List:
    def __init__(self, instance: Element, outline: Element) -> None:
        self.outline = outline
        levels = (*outline.findall("{*}lvl")[:9], *instance.iterfind("{*}lvlOverride/{*}lvl"))
        self._levels = {int(attribute(level, "ilvl", "0")): level for level in levels}
        self._restarts = {
            int(attribute(override, "ilvl", "0")): int(start)
            for override in instance.iterfind("{*}lvlOverride")
            if (start := setting(override, "startOverride"))
        }
        self._starts = {
            depth: int(setting(level, "start", "0")) for depth, level in self._levels.items()
        } | self._restarts

    def next_label(self, depth: int, counts: dict[int, int]) -> str:
        if depth not in self._levels or not 0 <= depth < 9:
            return ""
        if self._restarts.pop(depth, None) is not None:
            counts.pop(depth, None)
        counts[depth] = counts.get(depth, self._starts[depth] - 1) + 1
        for other in range(9):
            if other < depth:
                counts.setdefault(other, self._starts.get(other, 0))
            elif depth < int(setting(self._levels.get(other), "lvlRestart", "9")) and other > depth:
                counts.pop(other, None)
        label = setting(self._levels[depth], "lvlText")[:_LONGEST_LABEL]
        shapes = {
            at: _DIGITS.get(setting(self._levels.get(at), "numFmt", "decimal"), "")
            for at in (int(place) - 1 for place in _PLACE.findall(label))
        }
        if not shapes or not all(shape and at in counts for at, shape in shapes.items()):
            return ""
        for at, shape in shapes.items():
            label = label.replace(f"%{at + 1}", format(counts[at], shape))
        return label.strip().rstrip(".")
