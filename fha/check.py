"""The main job: solve each condition's tree, judge it, and apply the rules."""

from fha.analysis.tops import analyze
from fha.assessment import Assessment, assess
from fha.model.project import Project
from fta.results import USUAL_LIMITS, Limits, Options
from fta.solver import Solver


def check(
    project: Project,
    limits: Limits = USUAL_LIMITS,
    like: Solver | None = None,
    strict: bool = False,
) -> Assessment:
    """Verdicts and findings, solving only what they need, with the diagrams of ``like``."""
    tops = project.condition_tops()
    return assess(analyze(project, Options(cut_sets=False, limits=limits), tops, like), strict)
