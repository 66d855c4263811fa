"""Every table and curve of a project's reliability calculations.

Every report imports this, so the mathematics loads only for a project that has calculations.
"""

from functools import lru_cache

from fha.analysis.reliability import rams_results
from fha.model.project import Project
from fta.foundation.text import Text
from reports.plot import Plot
from reports.table import Status, Table, Tone

# A report asks for the tables and then the curves of one project.
_results = lru_cache(maxsize=1)(rams_results)


def rams_tables(project: Project) -> list[Table]:
    if not project.has_calculations:
        return []
    from reports.rams.results import tables

    return tables(_results(project))


def rams_plots(project: Project) -> list[Plot]:
    if not project.has_calculations:
        return []
    from reports.rams.curves import plots

    return list(plots(_results(project)))


def rams_outcome(project: Project) -> Status | None:
    """Whether the stated requirements are met, if there are any. They are not part of a check."""
    results = _results(project) if project.has_calculations else ()
    met = [bool(requirement.met) for result in results for requirement in result.requirements]
    if not met:
        return None
    text = Text("Met: {count} of {total}", count=sum(met), total=len(met))
    return Status(text, Tone.GOOD if all(met) else Tone.BAD)
