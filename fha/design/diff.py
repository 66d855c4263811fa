"""What changed between two versions of a project, and what that did."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from fha.analysis.tops import analyze
from fha.assessment import Assessment, assess
from fha.design.equivalence import Comparison, CutSetChange, cut_set_change, roles_in
from fha.design.figures import at_most, is_bounded, upper_bound_notes
from fha.editing.changes import shown
from fha.model.project import Project
from fha.review.findings import Finding
from fha.review.verdicts import Verdict
from fta.foundation.records import Record, given
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.tree import Gate
from fta.results import USUAL_LIMITS, Limits, Options

_RANK = {Verdict.MET: 0, Verdict.NOT_REQUIRED: 0, Verdict.OPEN: 1, Verdict.NOT_MET: 2}
_SAME_NUMBER = 1e-12


@dataclass(frozen=True)
class Edit:
    """One value that differs. An element that was added or removed has no ``key``."""

    section: str
    name: str
    key: str
    old: float | str | None
    new: float | str | None


@dataclass(frozen=True)
class ResultChange:
    """A condition, or a top that no condition names, whose figure or verdict differs."""

    name: str
    old_figure: float | None
    new_figure: float | None
    old_verdict: Verdict | None
    new_verdict: Verdict | None
    worse: bool


@dataclass(frozen=True)
class Diff:
    old: Assessment
    new: Assessment
    edits: tuple[Edit, ...]
    logic: tuple[CutSetChange, ...]
    """The tops that are another Boolean function now."""
    results: tuple[ResultChange, ...]
    new_findings: tuple[Finding, ...]
    resolved_findings: tuple[Finding, ...]

    @property
    def project(self) -> Project:
        return self.new.project

    @property
    def notes(self) -> tuple[Text, ...]:
        """What the figures of either version rest on."""
        sides = self.old, self.new
        bounded = (n for side in sides for n, top in side.analysis.tops.items() if is_bounded(top))
        return tuple(dict.fromkeys((*self.old.notes, *self.new.notes, *upper_bound_notes(bounded))))

    @property
    def worse(self) -> bool:
        """A verdict got worse, or a condition or the whole project got its first error."""
        return any(r.worse for r in self.results) or (self.old.passed and not self.new.passed)

    @property
    def same(self) -> bool:
        findings = self.new_findings or self.resolved_findings
        return not (self.edits or self.logic or self.results or findings)


def diff(old: Project, new: Project, limits: Limits = USUAL_LIMITS) -> Diff:
    options = Options(cut_sets=False, limits=limits)
    before = assess(analyze(old, options))
    # Bounds that are found against the clock would differ between two runs of one project.
    if given(old) == given(new):
        after = replace(before, analysis=replace(before.analysis, project=new))
    else:
        after = assess(analyze(new, options))
    solvers = before.analysis.solver, after.analysis.solver
    comparison = Comparison(solvers[0].tree, solvers[1].tree, limits)
    tops = [name for name in after.analysis.tops if name in solvers[0].tree]
    changed = [n for n in tops if not comparison.equivalent(n) or comparison.excludes_others(n)]
    # Gates come and go in a regrouping too. They are news only where the function changed.
    news = {name for s in solvers for top in changed for name in s.below(top)}
    for own, other in ((before, after), (after, before)):
        news |= {name for name in own.analysis.tops if name not in other.analysis.solver.tree}

    def matters(edit: Edit) -> bool:
        if edit.section != "gates" or edit.key not in ("", "logic"):
            return True
        # An order, its factor and an inhibit's condition are no part of the Boolean function.
        if roles_in(old.gates.get(edit.name)) != roles_in(new.gates.get(edit.name)):
            return True
        if not edit.key:
            return edit.name in news
        return edit.name in comparison.rewritten and not comparison.equivalent(edit.name)

    old_findings, new_findings = ({f.key: f for f in a.findings} for a in (before, after))
    return Diff(
        old=before,
        new=after,
        edits=tuple(filter(matters, _edits(old, new))),
        logic=tuple(cut_set_change(n, *(s.cut_sets(n) for s in solvers)) for n in changed),
        results=tuple(_result_changes(before, after)),
        new_findings=tuple(f for key, f in new_findings.items() if key not in old_findings),
        resolved_findings=tuple(f for key, f in old_findings.items() if key not in new_findings),
    )


def _flat(value: object, prefix: str = "") -> dict[str, float | str]:
    """Every plain value inside a record, by its dotted key."""
    if not isinstance(value, Record | dict):
        return {prefix: shown(value)}
    keys = value if isinstance(value, dict) else given(value)
    if isinstance(value, Event) and value.rate_per_hour is not None:
        others = {key: item for key, item in keys.items() if key not in ("mtbf", "fit")}
        keys = others | {"rate": value.rate_per_hour}
    return {
        key: plain
        for name, item in keys.items()
        if prefix or name != "name"
        for key, plain in _flat(item, f"{prefix}.{name}".lstrip(".")).items()
    }


def _differ(old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return not math.isclose(old, new, rel_tol=_SAME_NUMBER)
    return old != new


def _key_edits(section: str, name: str, old: object, new: object) -> Iterator[Edit]:
    before, after = _flat(old), _flat(new)
    for key in dict.fromkeys([*before, *after]):
        if _differ(before.get(key), after.get(key)):
            yield Edit(section, name, key or section, before.get(key), after.get(key))


def _described(element: object) -> str:
    if isinstance(element, Gate):
        return str(element.logic)
    return "{" + ", ".join(f"{key}: {value}" for key, value in _flat(element).items()) + "}"


def _edits(old: Project, new: Project) -> Iterator[Edit]:
    for section in dict.fromkeys([*given(old), *given(new)]):
        before, after = getattr(old, section), getattr(new, section)
        if not isinstance(before, Mapping):
            yield from _key_edits(section, "", before, after)
            continue
        for name in dict.fromkeys([*before, *after]):
            if name in before and name in after:
                if before[name] != after[name]:
                    yield from _key_edits(section, name, before[name], after[name])
            else:
                both = (_described(s[name]) if name in s else None for s in (before, after))
                yield Edit(section, name, "", *both)


def _outcomes(
    assessment: Assessment,
) -> dict[tuple[bool, str], tuple[float | None, Verdict | None]]:
    named = {result.condition.top for result in assessment.conditions}
    tops = assessment.analysis.tops
    return {(True, r.id): (r.figure, r.verdict) for r in assessment.conditions} | {
        (False, name): (at_most(top), None) for name, top in tops.items() if name not in named
    }


def _result_changes(before: Assessment, after: Assessment) -> Iterator[ResultChange]:
    old, new = _outcomes(before), _outcomes(after)
    old_errors, new_errors = ({(True, f.condition) for f in a.blockers()} for a in (before, after))
    for key in dict.fromkeys([*new, *old]):
        (old_figure, old_verdict), (new_figure, new_verdict) = (
            side.get(key, (None, None)) for side in (old, new)
        )
        old_rank, new_rank = (_RANK[v] if v else 0 for v in (old_verdict, new_verdict))
        worse = new_rank > old_rank or (key in new_errors and key not in old_errors)
        if worse or old_verdict != new_verdict or _differ(old_figure, new_figure):
            yield ResultChange(key[1], old_figure, new_figure, old_verdict, new_verdict, worse)
