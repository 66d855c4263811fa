"""The published rates of parts and targets of subsystems, and a project's own part types."""

import tomllib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, Generic, TypeVar

from fta.foundation.problems import Message
from fta.foundation.spelling import caseless, did_you_mean
from fta.foundation.text import Text
from rams.methods.ranges import refusal
from rams.records.allocation import Outcome
from rams.records.prediction import PartType, Per

OUTCOME_FACTORS: Mapping[Outcome, float] = {
    "mission-loss": 1.0,
    "aircraft-loss": 1e2,
    "catastrophe": 1e3,
}


def bilingual(english: str, russian: str) -> Text:
    """Data that brings its own translation. Each language cuts the other's name to nothing."""
    return Text("{en}{ru:.0}", en=english, ru=russian or english)


@dataclass(frozen=True, kw_only=True)
class Listed:
    """A line of a catalogue, which goes by its ``name`` or by either label."""

    name: str
    english: str
    russian: str
    origin: Text | str

    @property
    def label(self) -> Text:
        return bilingual(self.english or self.name, self.russian)


@dataclass(frozen=True, kw_only=True)
class ListedPart(Listed):
    rate: float
    per: Per
    group: str
    group_label: Text | str
    typical_load: float
    repair_hours: float | None


@dataclass(frozen=True, kw_only=True)
class Subsystem(Listed):
    mtbf: float

    @property
    def targets(self) -> dict[Outcome, float]:
        """The MTBF that it must reach for each outcome of its failure."""
        return {outcome: self.mtbf * factor for outcome, factor in OUTCOME_FACTORS.items()}


L = TypeVar("L", bound=Listed)


class Catalogue(Generic[L]):
    """A later line takes the place of an earlier one of the same name."""

    def __init__(self, noun: Text, lines: Iterable[L]) -> None:
        self._noun = noun
        self.lines = tuple({caseless(line.name): line for line in lines}.values())

    @cached_property
    def _index(self) -> Mapping[str, list[L]]:
        index: dict[str, list[L]] = {}
        for line in self.lines:
            for label in {caseless(line.english), caseless(line.russian)} - {""}:
                index.setdefault(label, []).append(line)
        return index | {caseless(line.name): [line] for line in self.lines}

    def __contains__(self, name: str) -> bool:
        return caseless(name) in self._index

    def __getitem__(self, name: str) -> L:
        wanted = caseless(name)
        found = self._index.get(wanted, [])
        if len(found) == 1:
            return found[0]
        alike = [*found] or [
            line for key in self._index if wanted in key for line in self._index[key]
        ]
        alike.sort(key=lambda line: not line.name.startswith(wanted))
        if names := list(dict.fromkeys(line.name for line in alike))[:8]:
            hint: Text | None = Text("Choose one of: {names}.", names=", ".join(names))
        else:
            hint = did_you_mean(wanted, self._index)
        fault = Text("stands for several") if found else Text("is not in the catalogue")
        raise refusal(
            Message(
                "unknown-value",
                "the {noun} {name} {fault}.",
                noun=self._noun,
                name=name,
                fault=fault,
            )
            + hint
            + Text("`ssakit rams --catalogue` lists them all.")
        )


def _read(name: str) -> tuple[dict[str, Any], Text]:
    path = Path(__file__).with_name("data") / f"{name}.toml"
    data = tomllib.loads(path.read_text(encoding="utf-8"))
    return data, bilingual(data["origin_en"], data["origin"])


@cache
def _published_parts() -> tuple[ListedPart, ...]:
    return tuple(
        ListedPart(
            name=name,
            english=line["en"],
            russian=line["ru"],
            origin=origin,
            rate=line["rate"],
            per=line.get("per", "part"),
            group=group_name,
            group_label=bilingual(group["en"], group["ru"]),
            typical_load=group.get("typical_load", 1.0),
            repair_hours=line.get("repair_hours", group.get("repair_hours")),
        )
        for data, origin in map(_read, ("electronic", "mechanical"))
        for group_name, group in data["groups"].items()
        for name, line in group["types"].items()
    )


def part_catalogue(own: Iterable[PartType] = ()) -> Catalogue[ListedPart]:
    """The published part types, and these of a project.

    >>> part_catalogue()["Конденсатор керамический"].rate
    2.2e-08
    """
    added = (
        ListedPart(
            name=line.name,
            english=line.label,
            russian=line.label_ru,
            origin=line.source or Text("The project's own data"),
            rate=line.rate,
            per=line.per,
            group=line.group,
            group_label=line.group,
            typical_load=line.typical_load,
            repair_hours=line.repair_hours,
        )
        for line in own
    )
    return Catalogue(Text("part type"), [*_published_parts(), *added])


@cache
def subsystem_catalogue() -> Catalogue[Subsystem]:
    data, origin = _read("subsystems")
    lines = (
        Subsystem(name=name, english=row["en"], russian=row["ru"], origin=origin, mtbf=row["mtbf"])
        for name, row in data["subsystems"].items()
    )
    return Catalogue(Text("subsystem"), lines)


def subsystem_target(subsystem: str, outcome: Outcome) -> float:
    """A first target for the mean hours between a subsystem's failures with this outcome."""
    if outcome not in OUTCOME_FACTORS:
        raise refusal(
            Message(
                "unknown-value",
                "outcome is {outcome}, but must be one of: {outcome_factors}.",
                outcome=outcome,
                outcome_factors=", ".join(OUTCOME_FACTORS),
            )
        )
    return subsystem_catalogue()[subsystem].targets[outcome]
