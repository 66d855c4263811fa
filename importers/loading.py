"""Any mix of files to one validated project."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Protocol, cast, runtime_checkable

from fha.editing.merging import merge
from fha.editing.validation import validated
from fha.model.project import InputFile, Project
from fta.foundation.garbage_collection import collector_paused
from fta.foundation.problems import NOWHERE, InputError, Message, Problem, has_errors, raise_errors
from fta.foundation.records import EMPTY, POSITIVE, FrozenMap
from fta.foundation.spelling import few_long_searches
from fta.model.assumptions import length_notes
from importers.answers import Answer
from importers.comments import doubt_comments
from importers.gate_wording import doubt_gate_wording
from importers.implications import doubt_implications
from importers.reading import STAND_IN, Reading, Settings, Source

FORMATS = (
    "importers.project_yaml",
    "importers.mef",
    "importers.drawio",
    "importers.dot",
    "importers.galileo",
    "importers.cafta",
    "importers.openfta",
    "importers.foreign",
    "importers.tables",
)
"""The modules that read formats, in the order in which they are asked to recognise a file."""


class Format(Protocol):
    """What a module in ``FORMATS`` provides. It is imported only when its turn comes."""

    def recognises(self, source: Source) -> bool:
        """Whether the content looks like this format."""

    def read(self, sources: Sequence[Source], reading: Reading) -> Iterable[Project]:
        """The parts of the project that all the files of this format hold."""


@runtime_checkable
class OwnFormat(Protocol):
    """What a format provides besides, if it can hold a ``reading`` section."""

    def stated_reading(self, source: Source) -> Iterable[Answer]:
        """The lines of that section. Any fault of the file is left for ``read`` to report."""


def _format(name: str) -> Format:
    return cast(Format, import_module(name))


@collector_paused()
@few_long_searches()
def load(paths: Sequence[Path], settings: Settings) -> Project:
    """Read, merge and validate. Raises ``InputError`` with every error that was found.

    The warnings about tables come before them, since a skipped sheet may be the cause of all.
    """
    if not paths:
        raise InputError(
            Problem(NOWHERE, Message("bad-argument", "no file was given. Name at least one."))
        )
    if settings.hours is not None and settings.hours not in POSITIVE:
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "bad-argument",
                    "the time is {hours:g}, but must be above 0.",
                    hours=settings.hours,
                ),
            )
        )
    reading = Reading(settings, flight_hours=settings.hours or 1.0)
    try:
        return _project(paths, reading)
    except InputError as error:
        raise type(error)(*dict.fromkeys([*reading.clues, *error.problems])) from None


def read_parts(paths: Sequence[Path], reading: Reading) -> list[Project]:
    """What the files say, not yet joined or validated. Their faults go into ``reading``."""
    settings = reading.settings
    parts: list[Project] = []
    by_format = _sorted_by_format(paths, reading)
    reading.is_whole = not has_errors(reading.problems)
    for name, sources in by_format.items():
        if isinstance(own := _format(name), OwnFormat):
            for source in sources:
                reading.answers.add(own.stated_reading(source), reading.problems)
    for name, sources in by_format.items():
        if settings.hours is None and parts:
            stated = (replace(Project(), flight=p.flight, parameters=p.parameters) for p in parts)
            reading.flight_hours = merge(list(stated), []).flight.length
        try:
            parts += _format(name).read(sources, reading)
        except InputError as error:
            reading.problems += error.problems
            reading.is_whole = False
    reading.reviews.append(partial(doubt_comments, by_format, reading))
    return _without_stand_ins(parts)


def _project(paths: Sequence[Path], reading: Reading) -> Project:
    settings, parts = reading.settings, read_parts(paths, reading)
    if not parts:
        raise_errors(reading.problems)
    parts = [replace(part, reading=EMPTY) for part in parts]  # The answers have them all.
    project = merge(parts or [Project()], reading.problems)
    if settings.hours is not None:
        try:
            project = _lasting(project, settings.hours)
        except InputError as error:
            reading.problems += error.problems
    project = _with_doubts(_reviewed(project, reading), reading)
    project = replace(project, inputs=tuple(reading.inputs), warnings=tuple(reading.problems))
    try:
        return validated(project, frozenset(reading.unreadable))
    except InputError as error:
        if reading.is_whole and not reading.unreadable:
            raise
        own = set(reading.problems)
        kept = (p for p in error.problems if p in own or not _may_follow(p, reading))
        raise InputError(*kept) from None


def _reviewed(project: Project, reading: Reading) -> Project:
    """Every judgement of the joined project goes here, so that ``reads_cleanly`` makes it too."""
    for review in reading.reviews:
        project = review(project)
    doubt_gate_wording(project, reading)
    doubt_implications(project, reading)
    return project


def reads_cleanly(
    project: Project, paths: Sequence[Path], edited: Iterable[str]
) -> list[InputFile]:
    """The inputs of a project that was changed along with its YAML files, without loading them.

    Gives none if loading would have anything to add, such as a doubt about a label or a comment.
    ``edited`` are the parts of the files that changed, each a YAML document.
    """
    from importers.event_remarks import watched

    name, reading = "importers.project_yaml", Reading(Settings())
    list(_format(name).read([Source(Path(), text.encode(), reading) for text in edited], reading))
    if project.doubts or project.reading or project.settled or reading.problems:
        return []
    reading.reviews = [partial(doubt_comments, {name: list(map(reading.open, paths))}, reading)]
    list(watched([project], reading))
    is_clean = _reviewed(project, reading) is project and not (reading.doubts or reading.problems)
    return reading.inputs if is_clean else []


def _with_doubts(project: Project, reading: Reading) -> Project:
    """The project with what is still in doubt, and with what the user has settled."""
    answers = reading.answers
    if not has_errors(reading.problems):
        reading.problems += answers.unused(project.settled)
    found = {(doubt.location, doubt.text): doubt for doubt in (*project.doubts, *reading.doubts)}
    warnings = [doubt.problem for doubt in found.values()]
    reading.problems += warnings
    reading.clues += warnings
    settled = FrozenMap({**project.settled, **answers.applied})
    return replace(project, reading=answers.stated, settled=settled, doubts=tuple(found.values()))


def _may_follow(problem: Problem, reading: Reading) -> bool:
    """Whether a fault may be no more than the result of what could not be read."""
    if reading.is_whole:
        return problem.code == "undefined-name" and problem.text.names_any(reading.unreadable)
    return problem.code in ("undefined-name", "missing-value")


def _sorted_by_format(paths: Sequence[Path], reading: Reading) -> dict[str, list[Source]]:
    """The files of each format. The project's own forms come first, to set the mission time."""
    sources: dict[str, list[Source]] = {}
    for path in {path.resolve(): path for path in paths}.values():
        try:
            source = reading.open(path)
        except InputError as error:
            reading.problems += error.problems
            continue
        name = next((name for name in FORMATS if _format(name).recognises(source)), None)
        if not source.data.strip():
            reading.problems.append(
                Problem(source.at(), Message("bad-file", "the file is empty. Check the path."))
            )
        elif name is None:
            message = Message(
                "bad-file",
                "this is not a project or any other kind of file that ssakit reads. Run `ssakit "
                "init` for a project to start from.",
            )
            reading.problems.append(Problem(source.at(), message))
        else:
            sources.setdefault(name, []).append(source)
    own = ("importers.project_yaml", "importers.tables")
    return dict(sorted(sources.items(), key=lambda item: item[0] not in own))


def _without_stand_ins(parts: list[Project]) -> list[Project]:
    """A box that a drawing only names is an event, unless some file makes it a gate or diagram."""
    defined = {name for part in parts for name in (*part.gates, *part.diagrams)}

    def real_events(part: Project) -> Project:
        twins = part.events.keys() & defined
        stand_ins = {name for name in twins if STAND_IN in part.events[name].key_locations}
        if not stand_ins:
            return part
        kept = {name: event for name, event in part.events.items() if name not in stand_ins}
        return replace(part, events=FrozenMap(kept))

    return [real_events(part) for part in parts]


def _lasting(project: Project, hours: float) -> Project:
    flight = project.flight.lasting(hours)
    notes = length_notes(project.flight, flight, project.events.values())
    return replace(project, flight=flight, notes=(*project.notes, *notes))
