"""The project: what every input format is turned into."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple

from fha.model.acceptance import Acceptance
from fha.model.basis import DEFAULT_BASIS, Basis, built_in_basis, own_basis
from fha.model.closures import Closure
from fha.model.conditions import Condition, Function
from fha.model.document import NO_DOCUMENT, Document
from fha.model.doubts import Doubt, doubt_notes
from fha.model.fmea import FailureMode, FmesEntry
from fha.model.items import Item
from fha.model.scenarios import Scenario
from fha.model.workings import Workings
from fta.foundation.problems import Location, Problem
from fta.foundation.records import EMPTY, FrozenMap, Mark, Prose
from fta.foundation.text import Text
from fta.model.blocks.diagram import BlockDiagram
from fta.model.common_cause import CommonCauseGroup
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.formula import Operation, Operator, Reference
from fta.model.parameters import Parameter
from fta.model.tree import Gate
from rams.sections import RamsSections

FORMAT = 1


class InputFile(NamedTuple):
    """A file that a project was read from."""

    path: str
    sha256: str


@dataclass(frozen=True, kw_only=True)
class Project(RamsSections):
    """A safety assessment as its author wrote it, or the part of one that a file holds."""

    NOUN = Text("project")
    IS_ROOT = True

    name: Prose = ""
    revision: Prose = ""
    description: Prose = ""
    assumptions: tuple[str, ...] = ()
    basis: str | Basis = ""
    use_allowance: bool = False
    """Let a result exceed its objective by the factor that the basis allows."""
    flight: Flight = Flight()
    parameters: Mapping[str, Parameter] = EMPTY
    functions: Mapping[str, Function] = EMPTY
    conditions: Mapping[str, Condition] = EMPTY
    gates: Mapping[str, Gate] = EMPTY
    diagrams: Mapping[str, BlockDiagram] = EMPTY
    events: Mapping[str, Event] = EMPTY
    items: Mapping[str, Item] = EMPTY
    common_causes: Mapping[str, CommonCauseGroup] = EMPTY
    scenarios: Mapping[str, Scenario] = EMPTY
    fmea: Mapping[str, FailureMode] = EMPTY
    fmes: Mapping[str, FmesEntry] = EMPTY
    accepted: Mapping[str, Acceptance] = EMPTY
    closures: Mapping[str, Closure] = EMPTY
    document: Document = NO_DOCUMENT
    tops: tuple[str, ...] = ()
    """The gates to analyse, where those that nothing else uses are not the ones wanted."""
    reading: Mapping[str, str] = EMPTY
    """What the user's own titles, sheets and shapes stand for, in every file loaded with this."""
    settled: Mapping[str, str] = EMPTY
    """The pairs of ``reading`` and ``--map`` that were applied when the files were read."""
    doubts: tuple[Doubt, ...] = ()
    inputs: Annotated[tuple[InputFile, ...], Mark.DERIVED] = field(default=(), compare=False)
    warnings: Annotated[tuple[Problem, ...], Mark.DERIVED] = field(default=(), compare=False)
    notes: Annotated[tuple[Text, ...], Mark.DERIVED] = field(default=(), compare=False)
    """What was overridden for this run. It is shown beside every figure."""
    conversions: Annotated[tuple[Text, ...], Mark.DERIVED] = field(default=(), compare=False)
    """How each interval in calendar time or flights became flight hours."""
    workings: Annotated[Workings, Mark.DERIVED] = field(default_factory=Workings, compare=False)

    @property
    def figure_notes(self) -> tuple[Text, ...]:
        """What stands beside every figure: doubts, conversions and overrides."""
        return (*doubt_notes(self.doubts), *self.conversions, *self.notes)

    @property
    def whole_file(self) -> Location:
        """The place of a problem that is about the project as a whole."""
        return Location(self.location.file or (self.inputs[0].path if self.inputs else ""))

    def judged_conditions(self) -> tuple[Condition, ...]:
        """What gets a verdict: the conditions, split by phase, and the phases that are joined."""
        rows = self.conditions.values()
        return tuple(c for row in rows for c in (*row.judged_conditions(), *row.joined_phases()))

    @property
    def all_gates(self) -> Mapping[str, Gate]:
        """The written gates, and the OR of each condition's phases that are judged together."""
        joined = {
            each.top: Gate(
                name=each.top,
                label=each.description,
                logic=Operation(Operator.OR, tuple(map(Reference, each.joins))),
                location=each.at("by_phase"),
            )
            for each in self.judged_conditions()
            if each.joins
        }
        return FrozenMap({**self.gates, **joined}) if joined else self.gates

    def condition_tops(self) -> list[str]:
        """The top of each condition that has one, each once."""
        return list(dict.fromkeys(each.top for each in self.judged_conditions() if each.top))

    def resolved_basis(self) -> Basis:
        """The project's own basis, the built-in one that it names, or the default."""
        if isinstance(self.basis, Basis):
            return own_basis(self.basis)
        return built_in_basis(self.basis or DEFAULT_BASIS, self.at("basis"))
