"""A copy of a project with whole elements added, replaced or removed."""

from collections.abc import Mapping
from dataclasses import replace

from fha.editing.addresses import find, refuse_reading
from fha.editing.validation import validated
from fha.model.project import Project
from fha.serialization.binding import Binder
from fha.serialization.nodes import node_of
from fta.foundation.problems import InputError, Location, Message, Problem, raise_errors
from fta.foundation.records import (
    FrozenMap,
)
from fta.foundation.spelling import few_long_searches
from fta.foundation.text import Text
from fta.model.parameters import bind_parameters


def _element_set_by(note: Text, project: Project) -> tuple[str, ...]:
    try:
        return find(project, str(dict(note.values)["target"])).path[:2]
    except (KeyError, InputError):
        return ()


@few_long_searches()
def with_elements(project: Project, sections: Mapping[str, object], origin: Location) -> Project:
    """A valid copy with these elements added, replaced or, where they are None, removed."""
    if project.inputs or project.doubts:
        refuse_reading(sections)
    removed = {
        key: {name for name, element in section.items() if element is None}
        for key, section in sections.items()
        if isinstance(section, Mapping) and isinstance(getattr(project, key, None), dict)
    }
    kept = {
        key: {n: e for n, e in section.items() if n not in removed[key]}
        if key in removed and isinstance(section, Mapping)
        else section
        for key, section in sections.items()
    }
    problems: list[Problem] = []
    part = Binder(problems).bind(Project, node_of(kept, origin))
    for key, names in removed.items():
        for name in sorted(names - getattr(project, key).keys()):
            remedy = Text("To add one with no data, give {{}} instead of None.")
            problems.append(
                Problem(
                    origin,
                    Message(
                        "undefined-name",
                        "{key} has no {name} to remove. {remedy}",
                        key=key,
                        name=name,
                        remedy=remedy,
                    ),
                )
            )
    raise_errors(problems)
    if "parameters" not in sections:  # Then all that stays is bound already.
        part = bind_parameters(part, project.parameters, problems)
    updates = {key: getattr(part, key) for key in sections}
    for key, new in updates.items():
        if isinstance(old := getattr(project, key), dict):
            merged = (old | new).items()
            updates[key] = FrozenMap({n: e for n, e in merged if n not in removed.get(key, ())})
    # An override of an element that is now replaced no longer holds, and so neither does its note.
    gone = {(key, name) for key in removed for name in (*removed[key], *getattr(part, key))}
    notes = tuple(note for note in project.notes if _element_set_by(note, project) not in gone)
    changed = replace(project, **updates, notes=notes)
    if project.inputs:
        note = Text("The project was changed in code after it was read from its files.")
        changed = replace(changed, notes=tuple(dict.fromkeys((*notes, note))))
    if "parameters" in sections:
        changed = bind_parameters(changed, changed.parameters, problems)
    return validated(replace(changed, warnings=tuple(problems)))
