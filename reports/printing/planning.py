"""Sections as the items of a page: fitted, numbered, and marked where they have changed."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

from fta.foundation.text import Text
from reports.outline.blocks import (
    GALLERY_GAP,
    Block,
    Drawings,
    Facts,
    Gallery,
    Illustration,
    Outline,
    Paragraph,
    Section,
)
from reports.printing.contents import Numbered
from reports.printing.fitting import Fitter, IsNew
from reports.printing.items import Caption, Figure, Image, Item, Part, Plan, Prose, Room, Rooms
from reports.style.lettering import legible
from reports.table import Table

Said = tuple[str, ...]
"""A row, a paragraph or a picture, with its place: what is compared between two revisions."""

_UPRIGHT = ("system", "basis", "conditions", "trees", "method", "conclusion")
"""The chapters of text. The rest have wide tables or drawings, and lie on their side."""
_LEAST_SCALE = 0.82
"""Of a drawing on an upright page, beside its size on a wide one."""
_FOR_A_CAPTION = 36.0
_FOR_A_HEADING = 44.0
_TABLE, _FIGURE = Text("Table {number}", number=""), Text("Figure {number}", number="")


class Planner:
    """Numbers run on through the volumes. What the ``earlier`` revision did not say is marked."""

    def __init__(self, outline: Outline, rooms: Rooms, earlier: Collection[Said] | None = None):
        self._say, self._anchors = outline.language, outline.anchors
        self._rooms, self._earlier = rooms, earlier
        self._counts: Counter[Text] = Counter()
        self._captions: dict[str, Caption] = {}
        self._wide = False
        self.said: set[Said] = set()

    def plans(self, volumes: Sequence[Sequence[Numbered]]) -> list[Plan]:
        found = []
        for volume in volumes:
            parts = tuple(part for each in volume for part in self._parts(*each))
            items = (item for part in parts for item in part.items)
            captions = (item.caption for item in items if not isinstance(item, Prose))
            anchors = {
                *(part.key for part in parts if part.key),
                *(c.anchor for c in captions if c),
            }
            found.append(Plan(parts, self._captions, frozenset(anchors)))
        return found

    def _parts(self, number: str, section: Section) -> Iterator[Part]:
        if section.key == "sheets":
            for index, (wide, blocks) in enumerate(groupby(section.blocks, self._is_wide)):
                self._wide = wide
                own = replace(section, key="" if index else section.key, blocks=tuple(blocks))
                yield self._part(number, own)
            return
        only_text = all(isinstance(block, Paragraph) for block in section.blocks)
        if not number or section.key in _UPRIGHT:
            self._wide = False
        elif "." not in number and not only_text:
            self._wide = True
        yield self._part(number, section)

    def _is_wide(self, sheet: Block) -> bool:
        """Narrow drawings stand upright, where two or three share a page."""

        def scale(size: tuple[float, float], room: Room) -> float:
            return min(1, room.width / size[0], (room.height - _FOR_A_CAPTION) / size[1])

        upright, wide, _ = self._rooms
        pages = sheet.pages if isinstance(sheet, Drawings) else ()
        return any(scale(p.size, upright) < _LEAST_SCALE * scale(p.size, wide) for p in pages)

    def _part(self, number: str, section: Section) -> Part:
        room = self._rooms.wide if self._wide else self._rooms.upright
        place = section.names[0] if section.names else str(section.title)
        is_new: IsNew = partial(self._is_new, place) if number else lambda _: False
        items: list[Item] = []
        for block in section.blocks:
            heading = _FOR_A_HEADING if section.key and not items else 0
            free = Room(room.width, room.height - _FOR_A_CAPTION - heading)
            items += self._items(block, section, free, is_new)
        return Part(section.key, number, self._text(section.title), self._wide, tuple(items))

    def _is_new(self, place: str, said: Said) -> bool:
        self.said.add((place, *said))
        return self._earlier is not None and (place, *said) not in self._earlier

    def _items(self, block: Block, section: Section, room: Room, is_new: IsNew) -> Iterator[Item]:
        fitter = Fitter(self._say, room.width, self._anchors, self._rooms.spread)
        subject = section.names[0] if section.names else ""
        if isinstance(block, Paragraph):
            text = self._text(block.text)
            yield Prose(text, self._text(block.title or ""), block.refers, is_new((text,)))
        elif isinstance(block, Facts):
            yield fitter.facts(block, is_new)
        elif isinstance(block, Table) and block.rows:
            grid = fitter.table(block, is_new)
            alone = len(section.blocks) == 1 and block.name == section.key
            if alone and section.key in ("history", "references", "abbreviations"):
                yield grid
            else:
                name = "" if subject else block.name
                yield replace(grid, caption=self._caption(_TABLE, block.title, subject, name))
        elif isinstance(block, Table):
            text = " ".join(map(self._text, block.notes))
            title = self._text(block.title) if section.needs_title(block) else ""
            yield Prose(text, title, changed=is_new((text,)))
        elif isinstance(block, Gallery):
            yield from self._charts(block, subject, room, is_new)
        elif isinstance(block, Illustration):
            image = Image(block.data, block.suffix, *block.size).within(*room)
            yield Figure((image,), self._caption(_FIGURE, block.caption))
        else:
            yield from self._sheets(block, room, is_new)

    def _charts(
        self, gallery: Gallery, subject: str, room: Room, is_new: IsNew
    ) -> Iterator[Figure]:
        for start in range(0, len(gallery.pictures), 2):
            pair = gallery.pictures[start : start + 2]
            title = "; ".join(picture.title for picture in pair)
            shown = pair if len(pair) > 1 else (pair[0].untitled or pair[0],)
            each = (room.width - GALLERY_GAP * (len(pair) - 1)) / len(pair)
            images = (
                Image(p.svg, "svg", p.width, p.height).within(each, room.height) for p in shown
            )
            changed = is_new(tuple(picture.svg for picture in pair))
            yield Figure(tuple(images), self._caption(_FIGURE, title, subject), changed)

    def _sheets(self, drawings: Drawings, room: Room, is_new: IsNew) -> Iterator[Figure]:
        for page in drawings.pages:
            title = f"{self._say(Text('Sheet {number}', number=page.number))}. {page.title}"
            anchor = f"sheet-{page.number}"
            caption = self._caption(_FIGURE, title, name=anchor, anchor=anchor)
            image = Image(page.picture, "svg", *page.size, page.links).within(*room)
            yield Figure((image,), caption, is_new((page.picture,)))

    def _caption(
        self, word: Text, title: Text | str, subject: str = "", name: str = "", anchor: str = ""
    ) -> Caption:
        """Items can refer to the first caption of a ``name``."""
        self._counts[word] += 1
        number, text = self._counts[word], self._text(title)
        anchor = anchor or f"{'table' if word is _TABLE else 'figure'}-{number}"
        whole = f"{legible(subject)}: {text}" if subject else text
        caption = Caption(self._say(word).strip(), number, " ".join(whole.split()), anchor)
        if name:
            self._captions.setdefault(name, caption)
        return caption

    def _text(self, text: Text | str) -> str:
        return legible(self._say(text))
