"""Which assumptions and claims of independence the project has closed, and by what."""

from collections.abc import Iterable
from typing import NamedTuple

from fha.model.closures import Closure
from fha.model.project import Project
from fha.model.statements import is_evidence
from fha.review.findings import Finding, Level
from fha.review.independence import IndependenceClaim


class ClaimStanding(NamedTuple):
    """A claim is closed by evidence, but never while a finding speaks against it."""

    claim: IndependenceClaim
    closure: Closure | None
    against: tuple[Finding, ...]

    @property
    def closed(self) -> bool:
        return self.closure is not None and not self.against


def _words(text: str) -> list[str]:
    return text.casefold().rstrip(". ").split()


def _with_evidence(project: Project) -> list[Closure]:
    return [closure for closure in project.closures.values() if is_evidence(closure.evidence)]


def closure_of(assumption: str, project: Project) -> Closure | None:
    wanted = _words(assumption)
    named = (each for each in _with_evidence(project) if each.assumption)
    return next((each for each in named if _words(each.assumption) == wanted), None)


def claim_standings(
    claims: Iterable[IndependenceClaim], findings: Iterable[Finding], project: Project
) -> list[ClaimStanding]:
    """``findings`` are those that are not accepted."""
    closures = _with_evidence(project)
    adverse = [
        finding
        for finding in findings
        if finding.rule == "independence" and finding.level is not Level.NOTE
    ]

    def standing(claim: IndependenceClaim) -> ClaimStanding:
        own = (each for each in closures if each.claim in (claim.name, claim.gate))
        covering = (each for each in own if not each.inputs or {*claim.inputs} <= {*each.inputs})
        shared = set(map(str, claim.shared_attributes))
        against = (f for f in adverse if f.subject in shared and f.condition in claim.conditions)
        return ClaimStanding(claim, next(covering, None), tuple(against))

    return list(map(standing, claims))
