"""All that is left to do before the assessment stands without reservation."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from fha.assessment import Assessment
from fha.review.closures import claim_standings
from fha.review.findings import Finding, Level
from fta.foundation.text import Text
from fta.foundation.wording import some_of, some_texts
from reports.authority.assumptions import Assumptions
from reports.rams.catalogue import rams_outcome
from reports.table import Cell, Column, Status, Table, Tone, table

_MOST_NAMES = 20
_OPEN = Status(Text("Still open"), Tone.CAUTION)
ERROR = Status(Level.ERROR.text, Tone.BAD)
WARNING = Status(Level.WARNING.text, Tone.CAUTION)


class Action(NamedTuple):
    level: Status
    about: Cell
    action: Cell


def actions_table(
    assessment: Assessment, assumptions: Assumptions, further: Sequence[Action] = ()
) -> Table:
    """Findings that have one rule and one remedy are one action."""
    found = [*_of_findings(assessment), *further, *_of_the_project(assessment, assumptions)]
    found.sort(key=lambda action: (ERROR, WARNING, _OPEN).index(action.level))
    titles = Text("No."), Text("Level"), Text("Subject"), Text("Action")
    rows = [[number, *action] for number, action in enumerate(found, 1)]
    notes = () if rows or not assessment.conditions else [Text("No action is open.")]
    return table("actions", Text("Open actions"), map(Column, titles), rows, notes)


def _of_findings(assessment: Assessment) -> Iterator[Action]:
    groups: dict[tuple[Status, Text, Text | None], list[Finding]] = {}
    errors = (finding for finding in assessment.blockers() if finding.level is Level.ERROR)
    for level, findings in (
        (ERROR, errors),
        (WARNING, assessment.warnings),
        (_OPEN, (f for f in assessment.open_actions if f.level is Level.NOTE)),
    ):
        for finding in findings:
            groups.setdefault((level, finding.rule_text, finding.remedy), []).append(finding)
    for (level, rule, remedy), own in groups.items():
        names = dict.fromkeys(filter(None, (finding.condition for finding in own)))
        about = Text("{event}: {text}", event=rule, text=some_of(names, _MOST_NAMES))
        if len({finding.message for finding in own}) == 1:
            yield Action(level, (about if names else rule, own[0].message), remedy)
        else:
            count = Text("Findings: {count}.", count=len(own))
            yield Action(level, (about if names else rule, count), remedy)


def _of_the_project(assessment: Assessment, assumptions: Assumptions) -> Iterator[Action]:
    project = assessment.project
    if not assessment.conditions:
        for doubt in project.doubts:
            yield Action(ERROR, doubt.message, doubt.remedy)
    if (reliability := rams_outcome(project)) and reliability.tone is not Tone.GOOD:
        about = Text(
            "{event}: {text}", event=Text("Reliability requirements"), text=reliability.text
        )
        yield Action(WARNING, about, Text("Change the design, or the requirement."))
    if warnings := [p.as_text() for p in project.warnings if p.level == "warning"]:
        about = Text("Warnings on the input: {count}.", count=len(warnings))
        yield Action(WARNING, about, Text("Read them among the assumptions, and mend the files."))
    if labels := assumptions.overridden:
        about = Text("Assumptions: {numbers}.", numbers=labels)
        yield Action(_OPEN, about, Text("Bring the files into line with what was computed."))
    if labels := assumptions.unconfirmed:
        about = Text("Assumptions: {numbers}.", numbers=some_texts(labels, _MOST_NAMES))
        yield Action(_OPEN, about, Text("Confirm each, and record the evidence as a closure."))
    standings = claim_standings(assessment.independence_claims, assessment.findings, project)
    if names := list(dict.fromkeys(each.claim.gate for each in standings if not each.closed)):
        about = Text("Claims of independence: {names}.", names=some_of(names, _MOST_NAMES))
        action = Text("Show each by a common mode analysis, and record the evidence as a closure.")
        yield Action(_OPEN, about, action)
    used = assumptions.closures | {each.closure.name for each in standings if each.closure}
    if names := [name for name in project.closures if name not in used]:
        about = Text("Closures that close nothing: {names}.", names=some_of(names, _MOST_NAMES))
        action = Text("Give the assumption or the claim as it now stands, with real evidence.")
        yield Action(_OPEN, about, action)
