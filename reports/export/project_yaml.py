"""A project, or one value of it, as YAML."""

import re
from typing import Any

import yaml

from fha.model.project import FORMAT, Project
from fha.serialization.plain import to_plain

_LINE = 100
_LONGEST_ON_ONE_LINE = 72
_ENDLESS = 2**30
_NEEDS_ESCAPES = re.compile(r"[\x00-\x1f\x7f-\xa0\u2028\u2029\ufeff]")


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: object) -> bool:
        return True


def _is_short(values: Any) -> bool:
    return len(values) < 12 and len(str(values)) <= _LONGEST_ON_ONE_LINE + 4 * len(values)


def _text(dumper: Any, text: str) -> Any:
    style = '"' if _NEEDS_ESCAPES.search(text) else None
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style)


def _mapping(dumper: Any, entries: dict[Any, Any]) -> Any:
    flat = not any(isinstance(value, dict) for value in entries.values())
    one_line = flat and _is_short(entries) and not isinstance(entries, _Lines)
    return dumper.represent_mapping("tag:yaml.org,2002:map", entries.items(), one_line)


def _sequence(dumper: Any, items: list[Any]) -> Any:
    return dumper.represent_sequence("tag:yaml.org,2002:seq", items, _is_short(items))


class _Lines(dict[Any, Any]):
    """A mapping that has a line for each key, however short it is."""


_Dumper.add_representer(str, _text)
_Dumper.add_representer(dict, _mapping)
_Dumper.add_representer(_Lines, _mapping)
_Dumper.add_representer(list, _sequence)


def _dumped(value: object, width: int) -> str:
    text = yaml.dump(value, Dumper=_Dumper, allow_unicode=True, width=width)
    # The reader takes a bare no-break space for a slip. These all stand in double quotes.
    return text.replace("\xa0", "\\_")


def yaml_document(project: Project) -> str:
    text = f"format: {FORMAT}\n"
    for key, value in to_plain(project).items():
        if isinstance(value, dict):
            text += "\n" + _dumped(_Lines({key: _Lines(value)}), _LINE)
        else:
            text += _dumped(_Lines({key: value}), _LINE)
    return text


def yaml_value(plain: object) -> str:
    """Plain data as the text of one cell."""
    if isinstance(plain, str):
        quoted = yaml.safe_dump(plain, default_style='"', allow_unicode=True, width=_ENDLESS)
        return quoted.strip().replace("\xa0", "\\_")
    return _dumped(plain, _ENDLESS).strip()
