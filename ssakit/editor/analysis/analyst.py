"""The work that a worker process does. It keeps the last valid project, and its diagrams."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

from fha.analysis.tops import Analysis
from fha.analysis.unquantified import reported_tops
from fha.assessment import Assessment
from fha.check import check
from fha.editing.addresses import find
from fha.editing.elements import with_elements
from fha.model.project import InputFile, Project
from fta.foundation.problems import InputError, Location
from fta.foundation.text import Text
from fta.results import Limits, Options
from importers.loading import load, reads_cleanly
from importers.reading import Settings
from reports.drawing import captions
from reports.drawing.nodes import acting_on
from reports.table import Table
from reports.tables.trees import cut_sets_table
from ssakit.editor.analysis.results import Detail, Results, results_of, written_names
from ssakit.editor.files.documents import Keys

EDITED = Location("(edited)")
"""The place of each element that was changed without reading its file again."""
_LISTED = 25


@dataclass(frozen=True)
class Request:
    """The files of a project, and how to read and solve them."""

    paths: tuple[Path, ...]
    settings: Settings
    limits: Limits


class Edit(NamedTuple):
    """The elements that changed, by section and name, and the parts of the files that hold them."""

    elements: Mapping[str, Mapping[str, Any]]
    texts: tuple[str, ...]


class OutdatedError(Exception):
    """The files are no longer those that the analysis was asked for."""


class Answer(NamedTuple):
    """What a design tool found. ``value`` is one that can be put into the project."""

    table: Table | None = None
    notes: tuple[Text, ...] = ()
    value: float | None = None
    places: tuple[Keys, ...] = ()
    """The value that each row of the table is about."""


class Analyst:
    """``digests`` are always those of the files as the page shows them, by their paths."""

    def __init__(self, request: Request) -> None:
        self._request = request
        self._project = Project()
        self._assessment: Assessment | None = None

    def _loaded(self, digests: Mapping[str, str]) -> Project:
        project = load(self._request.paths, self._request.settings)
        _require_current(project.inputs, digests)
        return project

    def check(self, digests: Mapping[str, str], edit: Edit | None) -> tuple[Results, bool]:
        """Check the files, or else the last valid project after an edit. Says if it read them."""
        was_read = False
        try:
            if (project := edit and self._after(edit, digests)) is None:
                was_read = True
                project = self._loaded(digests)
            like = self._assessment.analysis.solver if self._assessment else None
            assessment = check(project, self._request.limits, like)
        except InputError as error:
            return Results(error.problems), was_read
        self._project, self._assessment = project, assessment
        return results_of(assessment, project.warnings), was_read

    def _after(self, edit: Edit, digests: Mapping[str, str]) -> Project | None:
        """The project as reading the files would give it, or None if only reading can tell."""
        if self._project.doubts:
            return None
        project = with_elements(self._project, edit.elements, EDITED)
        if not (inputs := reads_cleanly(project, self._request.paths, edit.texts)):
            return None
        _require_current(inputs, digests)
        # The files hold this change, so it is no override. What was said of a whole file stands.
        files = {Location(file.path) for file in project.inputs}
        kept = [problem for problem in self._project.warnings if problem.location in files]
        warnings = tuple(dict.fromkeys([*kept, *project.warnings]))
        return replace(project, notes=self._project.notes, warnings=warnings)

    def detail(self, top: str) -> Detail:
        """The figures of every node under a top of the last valid project, and its cut sets."""
        assert self._assessment is not None, "only a project that was checked has details"
        solver = self._assessment.analysis.solver
        if top not in solver.tree:
            return Detail({})
        try:
            result = solver.analyze(top, Options(listed=_LISTED, gates=True, limits=solver.limits))
        except InputError as error:
            return Detail({}, notes=tuple(problem.text for problem in error.problems))
        analysis = Analysis(self._project, {top: result}, solver)
        lines = captions.figures(analysis, solver.tree, solver.tree.under(top))
        as_written = written_names(self._assessment)
        listed = reported_tops(analysis)[top].cut_sets
        return Detail(
            {name: line for name, (_, line) in lines.items()},
            cut_sets_table(analysis),
            tuple(as_written(each.events) for each in (listed.listed if listed else ())),
            (*result.warnings, *result.notes),
            tuple(acting_on(analysis, top)),
        )

    def solve(self, digests: Mapping[str, str], path: Keys) -> Answer:
        """The longest interval, or the limit of any other number, at which the project passes."""
        from fha.design.solve import solve
        from reports.design.solve import answer

        found = solve(self._loaded(digests), ".".join(path), limits=self._request.limits)
        notes = [answer(replace(found, target=short_name(path)))]
        if beyond := found.beyond:
            notes += (
                Text(
                    "At {value}, {subject}: {text}",
                    value=beyond.value,
                    subject=finding.condition or finding.rule_text,
                    text=finding.message,
                )
                for finding in found.limited_by[:_LISTED]
            )
        return Answer(notes=(*notes, *found.notes), value=found.value)

    def tornado(self, digests: Mapping[str, str], condition: str) -> Answer:
        """The numbers that move one condition most."""
        from fha.design.tornado import tornado
        from reports.design.tornado import tables

        project = self._loaded(digests)
        own = {c.name: c for c in project.judged_conditions() if c.name == condition}
        written = {c.written_name: project.conditions[c.written_name] for c in own.values()}
        found = tornado(replace(project, conditions=written), 2.0, limits=self._request.limits)
        swings = [swing for swing in found.swings if swing.subject == condition][:_LISTED]
        (table,) = tables(replace(found, swings=tuple(swings)))
        if not swings:
            return Answer(notes=(Text("No number moves its figure."), *found.notes))
        return Answer(table, places=tuple(_varied(project, swing.target) for swing in swings))

    def report(self, digests: Mapping[str, str], folder: Path, lang: str) -> Answer:
        """Write the package, from the files alone."""
        from warnings import catch_warnings

        from fta.foundation.problems import InputWarning
        from reports.tables.summary import outcome
        from ssakit.api import report

        limits = self._request.limits
        with catch_warnings(record=True, action="always", category=InputWarning) as caught:
            assessment = report(
                self._loaded(digests),
                folder,
                lang=lang,
                time_limit=limits.seconds,
                memory_limit=limits.megabytes,
            )
        said = outcome(assessment).text
        done = Text("{outcome}. The report is in {folder}", outcome=said, folder=str(folder))
        problems = (getattr(warning.message, "problem", None) for warning in caught)
        return Answer(notes=(done, *(problem.as_text() for problem in problems if problem)))


def _require_current(inputs: Iterable[InputFile], digests: Mapping[str, str]) -> None:
    if any(digests.get(file.path, file.sha256) != file.sha256 for file in inputs):
        raise OutdatedError


def short_name(path: Keys) -> str:
    """A value as the commands call it: ``A_CHECK``, ``PUMP.rate``."""
    return path[1] if path[0] == "parameters" else ".".join(path[1:])


def _varied(project: Project, targets: str) -> Keys:
    """The first of the values that were varied together. A name may have a comma of its own."""
    for target in (targets, targets.partition(", ")[0]):
        with suppress(InputError):
            return find(project, target).path
    return ()
