"""Edits of whole elements, and of their keys."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from fha.model.tabular import sections
from fha.serialization.binding import clean_name
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import DATA_KEYS
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.references import IN_LOGIC, users, with_new_name
from ssakit.editor.model.schema import field_text, type_of, typed_value
from ssakit.editor.refusal import RefusedError

_SOURCES_OF_DATA = (*DATA_KEYS, "frequency", "weibull", "data_from")
"""An event has one of these, so a new one takes the place of the old."""


def with_text(draft: Draft, path: Keys, text: str, was: str) -> Draft:
    """The draft with what was typed into a field, which showed ``was``."""
    is_in_element = path[0] in sections()
    if type_of(path) is None or (is_in_element and len(path) < 3):
        raise RefusedError(Text("The project has no key {key}.", key=": ".join(path)))
    if is_in_element:
        require(draft, path[:2])
    now = field_text(draft.value(path), path)
    if now.split() not in (was.split(), text.split()):
        raise RefusedError(
            Text(
                "It was changed elsewhere meanwhile, to “{value}”. To replace that, press Enter "
                "in the field again.",
                value=now,
            )
        )
    if text == now:
        return draft
    return draft.changed(changes_of(path, typed_value(text, path)))


def changes_of(path: Keys, value: Any) -> dict[Keys, Any]:
    """A new value, and the removal of those that it takes the place of."""
    changes = {path: value}
    if path[0] == "events" and path[2] in _SOURCES_OF_DATA and value is not None:
        changes |= {(*path[:2], key): None for key in _SOURCES_OF_DATA if key != path[2]}
    return changes


def require(draft: Draft, element: Keys) -> None:
    if element[0] not in sections() or element[1] not in draft.section(element[0]):
        raise RefusedError(Text("{name} is no longer in the project.", name=element[1]))


def checked_name(draft: Draft, section: str, text: str) -> str:
    """A name for a new element of this section."""
    name = clean_name(text)
    if not name or not name.isprintable():
        raise RefusedError(Text("Give it an ID, on one line."))
    if taken := draft.section_of(name, IN_LOGIC if section in IN_LOGIC else (section,)):
        title = sections()[taken].called(name)
        raise RefusedError(Text("There is a {title} already. Choose another ID.", title=title))
    if section == "parameters" and not (name[0].isalpha() or name[0] == "_"):
        raise RefusedError(Text("A parameter's ID starts with a letter."))
    return name


def free_name(draft: Draft, section: str, start: str) -> str:
    """The first of ``G1``, ``G2`` and so on that is not taken."""
    among = IN_LOGIC if section in IN_LOGIC else (section,)
    return next(name for n in count(1) if not draft.section_of(name := f"{start}{n}", among))


def with_element(draft: Draft, element: Keys, texts: Mapping[str, str], near: Keys = ()) -> Draft:
    """The draft with a new element, whose name has been checked and whose keys were typed."""
    keys = [key for key in keys_of(sections()[element[0]]) if key != "name" and key in texts]
    values = {key: typed_value(texts[key], (*element, key)) for key in keys}
    return draft.changed({element: {k: v for k, v in values.items() if v is not None}}, near)


def renamed(draft: Draft, element: Keys, text: str) -> Draft:
    require(draft, element)
    if clean_name(text) == element[1]:
        return draft
    return with_new_name(draft, element, checked_name(draft, element[0], text))


def without(draft: Draft, element: Keys) -> Draft:
    """The draft without an element that nothing names."""
    require(draft, element)
    if others := [path[-1] for path in users(draft, element) if path != element]:
        raise RefusedError(
            Text(
                "{name} is used by {others}. Take it out of those first.",
                name=element[1],
                others=some_of(others),
            )
        )
    return draft.changed({element: None})
