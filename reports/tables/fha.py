"""The functional hazard assessment, with each result beside its objective."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from fha.assessment import Assessment
from fha.model.categories import category_term, class_term
from fha.review.findings import Level
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation.figures import Figure, lower_bound, upper_bound
from fta.foundation.text import Text
from reports.table import Cell, Column, Link, Status, Table, Tone, own_titles, table
from reports.tables.units import per_hour

_TONES = {
    Verdict.MET: Tone.GOOD,
    Verdict.NOT_MET: Tone.BAD,
    Verdict.OPEN: Tone.CAUTION,
    Verdict.NOT_REQUIRED: Tone.NEUTRAL,
}
_LEVELS = {"aircraft": Text("Aircraft"), "system": Text("System")}
IN_DOUBT = Status(Text("Not shown: the input is in doubt"), Tone.BAD)


def shown_verdict(verdict: Verdict, assessment: Assessment) -> Status:
    """While a doubt stands, no row may be taken for a pass."""
    if assessment.project.doubts and verdict is not Verdict.NOT_MET:
        return IN_DOUBT
    return Status(verdict.text, _TONES[verdict])


def standings(assessment: Assessment) -> dict[str, Status]:
    """Each verdict with whatever speaks against it, for where its findings are not shown."""
    errors = {f.condition for f in assessment.blockers() if f.level is Level.ERROR}
    warned = {finding.condition for finding in assessment.warnings}
    excused = {f.condition for f in assessment.accepted if f.level is Level.ERROR}

    def standing(result: ConditionResult) -> Status:
        own = shown_verdict(result.verdict, assessment)
        if own.tone is Tone.BAD:
            return own
        if result.id in errors or None in errors:
            return Status(Text("{verdict}; has errors", verdict=own.text), Tone.BAD)
        if result.id in excused:
            return Status(Text("{verdict}; has accepted errors", verdict=own.text), Tone.CAUTION)
        if result.id in warned:
            return Status(Text("{verdict}; has warnings", verdict=own.text), Tone.CAUTION)
        return own

    return {result.id: standing(result) for result in assessment.conditions}


def result_figure(result: ConditionResult) -> Figure | None:
    if result.bounds:
        return upper_bound(result.bounds[1], result.limit)
    return None if result.figure is None else Figure(result.figure, result.limit)


def result_margin(result: ConditionResult) -> Figure | float | None:
    """The margin of an upper bound is itself a lower bound."""
    return lower_bound(result.margin) if result.bounds and result.margin else result.margin


def bound_notes(assessment: Assessment) -> tuple[Text, ...]:
    """What a table with a column of results must say of those that are not exact."""
    names = tuple(result.id for result in assessment.conditions if result.bounds)
    note = Text("These results are upper bounds, not exact figures: {names}.", names=names)
    return (note,) if names else ()


def comparison_notes(assessment: Assessment, results: Sequence[ConditionResult]) -> Iterator[Text]:
    """What a row's own notes say of its result and objective, for where those are not shown."""
    classes, frequencies = assessment.basis.classes, assessment.analysis.frequencies
    judged = [result for result in results if result.figure is not None]
    if names := tuple(r.id for r in judged if r.condition.per_flight):
        yield Text("These results are per flight, divided by one hour: {names}.", names=names)
    if names := tuple(r.id for r in judged if r.condition.top in frequencies):
        yield Text("These results are frequencies, not probabilities: {names}.", names=names)
    classed = (result for result in results if result.severity in classes)
    if names := tuple(r.id for r in classed if r.objective != classes[r.severity].objective):
        yield Text("These conditions have their own objective: {names}.", names=names)
    met = (
        result
        for result in judged
        if result.verdict is Verdict.MET and not assessment.project.doubts
    )
    if names := tuple(r.id for r in met if r.margin is not None and r.margin < 1):
        yield Text("These conditions are met only by the allowance: {names}.", names=names)


def findings_by_condition(assessment: Assessment) -> Mapping[str, tuple[Text, ...]]:
    """For each condition, the rules that it breaks, each with its level or as accepted."""
    rules: dict[str | None, dict[Text, None]] = defaultdict(dict)
    for finding in (*assessment.findings, *assessment.accepted):
        level = Text("Accepted") if finding.acceptance else finding.level.text
        rules[finding.condition][Text("{level}: {rule}", level=level, rule=finding.rule_text)] = (
            None
        )
    return {result.id: tuple(rules[result.id]) for result in assessment.conditions}


def fha_table(assessment: Assessment) -> Table:
    project = assessment.project
    own_columns = own_titles(condition.extra for condition in project.conditions.values())
    columns = [
        Column(Text("ID")),
        Column(Text("FHA level"), detail=True, optional=True),
        Column(Text("Function"), detail=True, optional=True),
        Column(Text("Failure condition"), optional=True),
        Column(Text("Phase"), detail=True, optional=True),
        Column(Text("Effect"), detail=True, optional=True),
        Column(Text("Detection"), detail=True, optional=True),
        Column(Text("Crew action"), detail=True, optional=True),
        Column(Text("Classification")),
        Column(Text("Objective {unit}", unit=per_hour(project))),
        Column(Text("Result {unit}", unit=per_hour(project))),
        Column(Text("Margin")),
        Column(Text("Verdict")),
        Column(Text("Probability category"), optional=True),
        Column(Text("Causes alone"), detail=True, optional=True),
        Column(Text("Contributes to"), detail=True, optional=True),
        Column(Text("Findings"), detail=True, optional=True),
        Column(Text("Tree"), detail=True, optional=True),
        Column(Text("Qualitative argument"), detail=True, optional=True),
        Column(Text("Verification method"), detail=True, optional=True),
        Column(Text("Notes"), detail=True, optional=True),
        *(Column(title, detail=True) for title in own_columns),
    ]
    findings = findings_by_condition(assessment)
    rows: list[list[Cell]] = []
    for result in assessment.conditions:
        condition = result.condition
        function = project.functions.get(condition.function)
        rows.append(
            [
                condition.name,
                _LEVELS.get(condition.level or ""),
                (function and function.label) or condition.function,
                condition.description,
                ", ".join(condition.phase),
                condition.effect,
                condition.detection,
                condition.crew_action,
                class_term(result.severity, assessment.basis),
                result.objective,
                result_figure(result),
                result_margin(result),
                shown_verdict(result.verdict, assessment),
                category_term(result.category, assessment.basis) if result.category else None,
                ", ".join(condition.causes),
                ", ".join(condition.contributes_to),
                findings[result.id],
                Link(condition.top) if condition.top else None,
                condition.argument,
                condition.verification,
                result.notes,
                *(condition.extra.get(title) for title in own_columns),
            ]
        )
    method = Text(
        "The result is the exact probability, averaged over flights. The margin is the objective "
        "divided by the result."
    )
    notes = (method, *bound_notes(assessment), *assessment.notes)
    return table("fha", Text("FHA"), columns, rows, notes if rows else ())
