"""The first page: what was assessed, against what, and with what outcome."""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from pathlib import PurePath
from typing import assert_never

from fha.assessment import Assessment, Outcome
from fha.model.categories import class_term
from fha.model.project import Project
from fha.review.findings import Level
from fha.review.verdicts import Verdict
from fta.foundation.text import Text
from reports.files.provenance import tool
from reports.rams.catalogue import rams_outcome
from reports.table import Cell, Column, Status, Table, Tone, table
from reports.tables.fha import shown_verdict
from reports.tables.units import per_hour


def outcome(assessment: Assessment) -> Status:
    """Whether the stated criteria are met. It is no claim of certification."""
    if not assessment.conditions:
        return Status(Text("There are no failure conditions to judge"), Tone.NEUTRAL)
    match assessment.outcome:
        case Outcome.MET:
            return Status(Text("The stated criteria are met"), Tone.GOOD)
        case Outcome.MET_WITH_WARNINGS:
            return Status(Text("The stated criteria are met, but warnings stand"), Tone.CAUTION)
        case Outcome.MET_WITH_ACCEPTED_ERRORS:
            text = Text("The stated criteria are met, except for accepted errors")
            if assessment.warnings:
                text = Text("{outcome}, and warnings stand", outcome=text)
            return Status(text, Tone.CAUTION)
        case Outcome.NOT_MET:
            if all(finding.level is Level.WARNING for finding in assessment.blockers()):
                return Status(Text("The strict check fails, because warnings stand"), Tone.BAD)
            return Status(Text("The stated criteria are not met"), Tone.BAD)
        case _:
            assert_never(assessment.outcome)


class Topic(Enum):
    """What a fact of the summary is about, which decides its chapter in a document."""

    PROJECT = auto()
    OUTCOME = auto()
    RELIABILITY = auto()
    BASIS = auto()
    PROVENANCE = auto()


Fact = tuple[Text, Cell]


def summary_facts(assessment: Assessment) -> dict[Topic, list[Fact]]:
    """The facts that have a value, by their topic."""
    facts: dict[Topic, list[Fact]] = {topic: [] for topic in Topic}
    for topic, fact in _facts(assessment):
        facts[topic].append(fact)
    return facts


def summary_table(assessment: Assessment) -> Table:
    rows = (fact for _, fact in _facts(assessment))
    return table("summary", Text("Summary"), [Column(Text("Item")), Column(Text("Value"))], rows)


def _facts(assessment: Assessment) -> Iterator[tuple[Topic, Fact]]:
    project = assessment.project
    groups: tuple[tuple[Topic, Iterable[Fact]], ...] = (
        (Topic.PROJECT, _project(project)),
        (Topic.OUTCOME, [(Text("Outcome"), outcome(assessment))]),
        (Topic.RELIABILITY, [(Text("Reliability requirements"), rams_outcome(project))]),
        (Topic.OUTCOME, _tallies(assessment)),
        (Topic.BASIS, _basis(assessment)),
        (Topic.PROVENANCE, _provenance(project)),
    )
    for topic, facts in groups:
        yield from ((topic, fact) for fact in facts if fact[1] not in (None, "", ()))


def _project(project: Project) -> Iterator[Fact]:
    yield Text("Project"), project.name
    yield Text("Revision"), project.revision
    yield Text("Description"), project.description


def _tallies(assessment: Assessment) -> Iterator[Fact]:
    yield Text("Failure conditions"), len(assessment.conditions)
    shown = {verdict: shown_verdict(verdict, assessment).text for verdict in Verdict}
    verdicts = Counter(shown[result.verdict] for result in assessment.conditions)
    for text in dict.fromkeys(shown.values()):
        yield Text("Verdict: {verdict}", verdict=text), verdicts[text]
    levels = Counter(finding.level for finding in assessment.findings)
    for level in Level:
        yield Text("Findings: {level}", level=level.plural), levels[level]
    yield Text("Accepted findings"), len(assessment.accepted) or None
    yield Text("Qualitative claims"), ", ".join(result.id for result in assessment.claims)
    yield Text("Open actions on fault tolerance"), len(assessment.open_actions) or None


def _basis(assessment: Assessment) -> Iterator[Fact]:
    project, basis = assessment.project, assessment.basis
    yield Text("Basis"), basis.citation
    own = not isinstance(project.basis, str)
    yield Text("Standing of the basis"), basis.standing if own else Text(basis.standing)
    for severity, criteria in basis.classes.items():
        term = class_term(severity, basis)
        title = Text("Objective {unit}: {severity}", unit=per_hour(project), severity=term)
        yield title, criteria.objective
    yield Text("Flight length, h"), project.flight.length
    yield Text("Aircraft life, h"), project.flight.life_hours
    yield Text("Flight hours a year"), project.flight.hours_per_year
    for phase, hours in project.flight.phases.items():
        yield Text("Phase {phase}, h", phase=phase), hours
    yield Text("Assumptions"), (*assessment.notes, *project.assumptions)
    # The doubts are among the findings.
    warnings = (p for p in project.warnings if p.level == "warning" and p.code != "unread-input")
    yield Text("Input warnings"), tuple(problem.as_text() for problem in warnings)
    yield (
        Text("Settled by the author, on how the files are read"),
        tuple(f"{theirs} → {ours}" for theirs, ours in project.settled.items()),
    )


def _provenance(project: Project) -> Iterator[Fact]:
    yield Text("Tool"), tool()
    for file in project.inputs:
        yield Text("SHA-256 of {file}", file=PurePath(file.path).name), file.sha256
