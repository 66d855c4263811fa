"""One file of a document, as Word and the PDF are each given it."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from fta.foundation.text import Text
from reports.language import Language
from reports.outline.blocks import Drawings, Illustration, Outline, Section, sheet_numbers
from reports.printing.contents import Numbered
from reports.printing.control import Control, control
from reports.printing.items import Plan, Rooms
from reports.printing.planning import Planner, Said
from reports.table import Column, table


@dataclass(frozen=True)
class Volume:
    name: str
    control: Control
    plan: Plan
    language: Language
    paper: str
    alone: bool


@dataclass(frozen=True)
class Issue:
    """The whole document, before it is fitted to a page."""

    outline: Outline
    parts: Sequence[Sequence[Numbered]]
    paper: str
    logo: Illustration | None = None
    earlier: Collection[Said] | None = None

    def volumes(self, rooms: Rooms, suffix: str, order: Sequence[str] = ()) -> list[Volume]:
        """``order`` has the keys of some chapters, and an empty one for the place of the rest."""
        count = len(self.parts)
        names = [
            f"ssa-{index + 1}.{suffix}" if index else f"ssa.{suffix}" for index in range(count)
        ]
        listed = [("", self._list_of_volumes(names))] if count > 1 else []
        planner = Planner(self.outline, rooms, self.earlier)
        plans = planner.plans([_ordered([*listed, *part], order) for part in self.parts])
        found = []
        for number, (name, plan) in enumerate(zip(names, plans, strict=True), 1):
            which = Text("Volume {number} of {count}", number=number, count=count)
            own = control(self.outline, self.logo, which if count > 1 else None)
            found.append(Volume(name, own, plan, self.outline.language, self.paper, count == 1))
        return found

    def _list_of_volumes(self, names: Sequence[str]) -> Section:
        def heading(number: str, section: Section) -> str:
            return f"{number} {self.outline.language(section.title)}".strip()

        def sheets(part: Sequence[Numbered]) -> str:
            drawn = (b for _, section in part for b in section.blocks if isinstance(b, Drawings))
            return sheet_numbers(page.number for block in drawn for page in block.pages)

        titles = (Text("File"), Text("First section"), Text("Last section"), Text("Drawing sheets"))
        rows = (
            (name, heading(*part[0]), heading(*part[-1]), sheets(part))
            for name, part in zip(names, self.parts, strict=True)
        )
        listing = table("volumes", Text("Volumes"), map(Column, titles), rows)
        return Section("volumes", listing.title, (listing,))


def _ordered(sections: Sequence[Numbered], order: Sequence[str]) -> list[Numbered]:
    ranks, rank = [], 0
    for number, section in sections:
        if order and "." not in number:
            rank = order.index(section.key if section.key in order else "")
        ranks.append(rank)
    return [sections[at] for at in sorted(range(len(ranks)), key=ranks.__getitem__)]
