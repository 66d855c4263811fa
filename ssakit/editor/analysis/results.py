"""What the page needs of an analysis, small enough to send from one process to another."""

import zlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from fha.assessment import Assessment
from fha.model.acceptance import RULE_NAMES, Acceptance
from fha.model.doubts import Choice
from fha.review.findings import Finding
from fha.rules.accepted import whole_figures
from fta.foundation.figures import Figure
from fta.foundation.problems import Problem
from fta.foundation.text import Text
from reports.table import Status, Table
from reports.tables.fha import result_figure, shown_verdict
from reports.tables.summary import outcome
from ssakit.editor.files.documents import Keys


class Verdict(NamedTuple):
    """Of one condition, or of one of its phases."""

    status: Status
    figure: Figure | None
    is_bound: bool
    objective: float | None
    notes: tuple[Text, ...]


class Entry(NamedTuple):
    """A finding, with what the page can do about it."""

    finding: Finding
    events: tuple[str, ...]
    """As the project writes them."""
    acceptance: Acceptance | None
    """One that covers it once it has a name and a justification, if it can be accepted."""
    choices: tuple[Choice, ...]
    """The ways to settle it, if it is a doubt."""

    @property
    def id(self) -> str:
        """The same for as long as only numbers change."""
        place = str(self.finding.message) if self.choices else ""
        return f"{zlib.crc32(ascii((self.finding.key, place)).encode()):08x}"


@dataclass(frozen=True)
class Results:
    """Without an ``outcome``, the project is not valid, and has only its problems."""

    problems: tuple[Problem, ...] = ()
    outcome: Status | None = None
    verdicts: Mapping[str, Verdict] = field(default_factory=dict)
    entries: tuple[Entry, ...] = ()
    notes: tuple[Text, ...] = ()
    places: tuple[Keys, ...] = ()
    """For each problem, the value or element that it is about, if that is known."""


class Detail(NamedTuple):
    """What is worked out only for the tree on show."""

    figures: Mapping[str, Text]
    cut_sets: Table | None = None
    members: tuple[tuple[str, ...], ...] = ()
    """The events of each cut set, as the project writes them."""
    notes: tuple[Text, ...] = ()
    acting: tuple[str, ...] = ()
    """The dynamic gates that bear on the tree from outside it."""


def results_of(assessment: Assessment, problems: tuple[Problem, ...]) -> Results:
    findings = (*assessment.findings, *assessment.accepted)
    as_written = written_names(assessment)
    choices = {doubt.message: doubt.choices for doubt in assessment.project.doubts}
    entries = tuple(
        Entry(
            finding,
            as_written(finding.events),
            _acceptance(finding, figure),
            choices.get(finding.message, ()),
        )
        for finding, figure in zip(findings, whole_figures(assessment.case, findings), strict=True)
    )
    verdicts = {
        result.id: Verdict(
            shown_verdict(result.verdict, assessment),
            result_figure(result),
            result.bounds is not None,
            result.objective,
            result.notes,
        )
        for result in assessment.conditions
    }
    return Results(problems, outcome(assessment), verdicts, entries, assessment.notes)


def written_names(assessment: Assessment) -> Callable[[Iterable[str]], tuple[str, ...]]:
    """Gives events as the project writes them. A common cause stands for its members."""
    case, members = assessment.case, defaultdict(list)
    for group in assessment.project.common_causes.values():
        for member in group.members:
            for part in case.solver.tree.under(member):
                if part.startswith(f"{group.name}["):
                    members[part].append(member)
    return lambda names: case.written_names(
        each for name in names for each in members.get(name, [name])
    )


def _acceptance(finding: Finding, figure: float | None) -> Acceptance | None:
    if finding.acceptance or finding.rule not in RULE_NAMES:
        return None
    return Acceptance(
        name="",
        rule=finding.rule,
        condition=finding.condition or "",
        subject=finding.subject,
        events=finding.lasting_events,
        figure=None if figure is None else float(str(Figure(figure, finding.limit))),
        limit=None if figure is None else finding.limit,
        justification="",
    )
