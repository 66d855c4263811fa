"""The rows of a functional hazard assessment."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Literal

from fha.model.basis import OBJECTIVE
from fha.model.dal import Dal
from fha.model.severity import Severity
from fta.foundation.records import EMPTY, Mark, Prose, Record
from fta.foundation.text import Text


@dataclass(frozen=True, kw_only=True)
class Function(Record):
    """Something that the aircraft or system does."""

    NOUN = Text("function")
    SHORT_FORM = "label"

    name: str
    label: Prose = ""
    parent: str = ""
    """The function that this one is a part of."""
    dal: Dal | None = None
    """The assurance level that it is developed to."""


@dataclass(frozen=True, kw_only=True)
class PhaseClass(Record):
    """How a condition is classed in one phase. What is left out is the condition's own."""

    NOUN = Text("phase")
    SHORT_FORM = "severity"

    name: str
    severity: Severity
    effect: Prose = ""
    top: str = ""
    objective: Annotated[float | None, OBJECTIVE] = None


@dataclass(frozen=True, kw_only=True)
class Condition(Record):
    """A failure condition. ``top`` names the gate or event that causes it."""

    NOUN = Text("condition")

    name: str
    function: str = ""
    description: Prose = ""
    phase: tuple[str, ...] = ()
    effect: Prose = ""
    detection: Prose = ""
    """How the crew learns of it."""
    crew_action: Prose = ""
    severity: Severity | None = None
    """Required without ``by_phase``, but may come from another file than the rest."""
    by_phase: Mapping[str, PhaseClass] = EMPTY
    level: Literal["aircraft", "system"] | None = None
    causes: tuple[str, ...] = ()
    """The higher-level conditions that this one causes alone."""
    contributes_to: tuple[str, ...] = ()
    """Those that it causes together with something else."""
    top: str = ""
    objective: Annotated[float | None, OBJECTIVE] = None
    per_flight: bool = False
    """Judge the probability per flight over one hour, as for a condition of one flight phase."""
    argument: Prose = ""
    """The qualitative argument that a condition without a tree rests on."""
    rests_on: Literal["simplicity", "similarity"] | None = None
    """The claim by which an argument can close a hazardous or catastrophic condition too."""
    verification: Prose = ""
    extra: Mapping[str, str] = EMPTY
    """The user's own columns, carried through to the report."""
    part_of: Annotated[str, Mark.DERIVED] = ""
    """The written condition of which this is one phase."""
    joins: Annotated[tuple[str, ...], Mark.DERIVED] = ()
    """For phases of one class that are judged together, the tops of which ``top`` is the OR."""

    @property
    def parents(self) -> tuple[str, ...]:
        """The conditions that this one is linked to, in either way."""
        return tuple(dict.fromkeys((*self.causes, *self.contributes_to)))

    @property
    def written_name(self) -> str:
        return self.part_of or self.name

    def judged_conditions(self) -> tuple["Condition", ...]:
        """What gets a verdict: the condition under its own severity, and each of ``by_phase``.

        A phase is named like ``FC-1/landing``.
        """
        if not self.by_phase:
            return (self,)
        other_phases = tuple(phase for phase in self.phase if phase not in self.by_phase)
        rest = replace(self, by_phase=EMPTY, phase=other_phases)
        phases = tuple(
            replace(
                rest,
                name=f"{self.name}/{phase.name}",
                part_of=self.name,
                phase=(phase.name,),
                severity=phase.severity,
                effect=phase.effect or self.effect,
                top=phase.top or self.top,
                objective=phase.objective or self.objective,
            )
            for phase in self.by_phase.values()
        )
        return phases if self.severity is None else (rest, *phases)

    def joined_phases(self) -> Iterator["Condition"]:
        """The phases that have one class and different tops, as one condition like ``FC-1/a+b``.

        Otherwise a condition could meet its objective by being cut into enough phases.
        """
        alike = defaultdict(list)
        for each in self.judged_conditions() if self.by_phase else ():
            if each.top and each.severity is not Severity.NONE:
                alike[each.severity].append(each)
        return (self._joined(same) for same in alike.values() if len({c.top for c in same}) > 1)

    def _joined(self, parts: Sequence["Condition"]) -> "Condition":
        names = (phase for part in parts for phase in part.phase or ("…",))
        name = f"{self.name}/{'+'.join(names)}"
        every_phase = not all(part.phase for part in parts)
        return replace(
            self,
            name=name,
            top=name,
            part_of=self.name,
            joins=tuple(dict.fromkeys(part.top for part in parts)),
            phase=() if every_phase else tuple(phase for part in parts for phase in part.phase),
            severity=parts[0].severity,
            by_phase=EMPTY,
        )
