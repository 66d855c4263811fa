"""A project as the sheets of a workbook, with every key in a cell that reads back the same."""

import re
import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from fha.model.conditions import Condition
from fha.model.fmea import FailureMode
from fha.model.project import FORMAT, Project
from fha.model.severity import Severity
from fha.model.tabular import (
    BLANKS,
    CONTINUED,
    PARTS,
    SETTINGS,
    YAML_MARK,
    holds_list,
    holds_number,
    is_yaml,
    list_items,
    options,
    russian_titles,
    sections,
    type_at,
    words_of,
)
from fha.serialization.plain import to_plain
from fta.foundation.records import Record, given, keys_of
from fta.foundation.spelling import caseless
from rams.records.prediction import Part
from reports.export.project_yaml import yaml_value
from reports.language import LANGUAGES, Language

Value = str | float | None
_Row = dict[tuple[str, ...], object]

_NONE = object()
"""For a cell that reading does not allow to be blank."""
_SPREAD = ("extra", "attributes", "phase_rates")
"""Mappings that get a column for each of their entries."""
_FITS_A_TITLE = re.compile(r"[^\s:]{1,40}( [^\s:]{1,40}){0,10}")
_ACRONYMS = ("mtbf", "mttr", "fit", "dal", "mgl", "fmes")
_NOT_PLAIN = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]|^<r>|^---|^$|^\s|\s$")


class Heading(NamedTuple):
    """A column of a sheet or a row of the settings. ``path`` is its key, and any key inside."""

    path: tuple[str, ...]
    annotation: Any
    title: str
    note: str = ""
    width: int = 18

    @property
    def is_numeric(self) -> bool:
        return holds_number(self.annotation)


@dataclass(frozen=True)
class ProjectSheet:
    key: str
    title: str
    headings: list[Heading]
    rows: list[list[Value]]


@cache
def template() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("template.toml").read_text(encoding="utf-8"))


def worded(texts: list[str], language: Language) -> str:
    return texts[LANGUAGES.index(language.code)]


def _translated(table: str, name: str, language: Language) -> str | None:
    return russian_titles()[table].get(name) if language.code == "ru" else None


def choices(annotation: Any, language: Language) -> list[str]:
    """What the drop-down of a key offers."""
    if Severity in options(annotation):
        return [language(severity.text) for severity in Severity]
    return [_translated("words", word, language) or word for word in words_of(annotation)]


class _Deliberate(NamedTuple):
    """A value that would be doubted if it looked typed, since it could be out of date."""

    value: object


def _cell(value: object, annotation: Any, language: Language) -> Value:
    if isinstance(value, _Deliberate):
        return YAML_MARK + yaml_value(to_plain(value.value))
    if value is _NONE:
        return BLANKS[0]
    if isinstance(value, Severity):
        return language(value.text)
    plain = to_plain(value)
    if isinstance(plain, bool):
        plain = "yes" if plain else "no"
    if isinstance(plain, str) and plain in words_of(annotation):
        return _translated("words", plain, language) or plain
    if isinstance(plain, int | float):
        # Excel keeps 15 digits, so a longer number is stored as text.
        return plain if float(f"{plain:.15g}") == plain else repr(plain)
    if isinstance(plain, str):
        whole = not holds_list(annotation) or list_items(plain) == [plain]
        return plain if whole and _is_plain(plain, annotation) else YAML_MARK + yaml_value(plain)
    if isinstance(plain, list) and not any(isinstance(item, dict | list) for item in plain):
        words = [str(item) for item in plain]
        text = ("\n" if max(map(len, words), default=0) > 24 else ", ").join(words)
        if list_items(text) == words and _is_plain(text, annotation):
            return text
    text = yaml_value(plain)
    one_line_or_block = text[0] in "[{" or "\n" in text
    return text if one_line_or_block and is_yaml(text, annotation) else f"{YAML_MARK}\n{text}"


def _is_plain(text: str, annotation: Any) -> bool:
    return not (
        text in (*BLANKS, CONTINUED) or _NOT_PLAIN.search(text) or is_yaml(text, annotation)
    )


def title_of(table: str, name: str, language: Language) -> str:
    english = name.upper() if name in _ACRONYMS else name.replace("_", " ").capitalize()
    return _translated(table, name, language) or english


def heading(section: str, kind: type[Record], path: tuple[str, ...], language: Language) -> Heading:
    annotation = type_at(kind, path)
    known = template().get(section, {}).get("columns", {})
    for length in range(len(path), 0, -1):
        if listed := known.get(": ".join(path[:length])):
            title = ": ".join([worded(listed[1], language), *path[length:]])
            return Heading(path, annotation, title, worded(listed[2], language), listed[0])
    usual = template()["titles"].get(path[0])
    start = worded(usual, language) if usual else title_of("keys", path[0], language)
    inner = list(path[1:])
    if path[0] == "document" and inner:
        inner[0] = title_of("keys", inner[0], language)
    title = ": ".join([start, *inner])
    return Heading(path, annotation, title)


def _values(record: Record) -> _Row:
    values: _Row = {}
    for key, value in given(record).items():
        if key in _SPREAD and isinstance(value, dict):
            values |= {(key, entry): item for entry, item in value.items()}
        else:
            values[key,] = value
    if isinstance(record, FailureMode) and record.rate is not None:
        values.setdefault(("effect",), _NONE)
    return values


def _section_sheet(key: str, rows: list[_Row], language: Language) -> ProjectSheet:
    kind, known = Part if key == PARTS else sections()[key], template().get(key)
    used = dict.fromkeys(path for row in rows for path in row)
    order = {name: place for place, name in enumerate(keys_of(kind))}
    always = [tuple(name.split(": ")) for name in (known["columns"] if known else ["name"])]
    paths = dict.fromkeys([*always, *sorted(used, key=lambda path: order[path[0]])])
    headings = [heading(key, kind, path, language) for path in paths]
    cells = [
        [_cell(row[h.path], h.annotation, language) if h.path in row else None for h in headings]
        for row in rows
    ]
    title = worded(known["title"], language) if known else title_of("sheets", key, language)
    return ProjectSheet(key, title, headings, cells)


def _parts_sheet(project: Project, language: Language) -> ProjectSheet:
    """The parts of all predictions, which one cell for each prediction would hide."""
    parts = [(p.name, part) for p in project.predictions.values() for part in p.parts.values()]
    rows = [_values(part) | {("quantity",): part.quantity} for _, part in parts]
    sheet = _section_sheet(PARTS, rows, language)
    sheet.headings.insert(0, heading(PARTS, Part, ("assembly",), language))
    for row, (assembly, _) in zip(sheet.rows, parts, strict=True):
        row.insert(0, _cell(assembly, str, language))
    return sheet


def _settings(project: Project) -> Iterator[tuple[tuple[str, ...], object]]:
    values = {key: value for key, value in given(project).items() if key not in sections()}
    values.pop("flight", None)
    flight = given(project.flight)
    yield ("format",), FORMAT
    for name in list(template()[SETTINGS]["columns"])[1:]:
        path = tuple(name.split(": "))
        value = (flight if path[0] == "flight" else values).pop(path[-1], None)
        if path[-1] == "phases":
            yield from (((*path, phase), hours) for phase, hours in (value or {}).items())
        elif path[-1] == "assumptions":
            yield from ((path, assumption) for assumption in value or [None])
        else:
            yield path, value
    yield from ((("flight", key), value) for key, value in flight.items())
    if document := values.pop("document", None):
        yield from _leaves(("document",), document)
    yield from ((("reading", theirs), ours) for theirs, ours in values.pop("reading", {}).items())
    yield from ((("doubts",), (doubt,)) for doubt in values.pop("doubts", ()))
    yield from (((key,), value) for key, value in values.items())


def _leaves(path: tuple[str, ...], value: object) -> Iterator[tuple[tuple[str, ...], object]]:
    """A row for each value inside, as far as its key reads back from a title."""
    inside = value if isinstance(value, dict) else {}
    if isinstance(value, Record):
        inside = {key: item for key, item in given(value).items() if key != "name"}
    if inside and all(_FITS_A_TITLE.fullmatch(key) and item for key, item in inside.items()):
        for key, item in inside.items():
            yield from _leaves((*path, key), item)
    else:
        yield path, to_plain(value, keyed=True) if isinstance(value, Record) else value


def _settings_sheet(project: Project, language: Language) -> ProjectSheet:
    """Here the headings go down the sheet, each with its one value."""
    headings: list[Heading] = []
    values: list[list[Value]] = []
    for path, value in _settings(project):
        headings.append(heading(SETTINGS, Project, path, language))
        annotation = headings[-1].annotation
        if isinstance(value, str) and path == ("assumptions",):
            values.append(
                [value if _is_plain(value, annotation) else YAML_MARK + yaml_value(value)]
            )
        else:
            values.append([None if value is None else _cell(value, annotation, language)])
    return ProjectSheet(SETTINGS, worded(template()[SETTINGS]["title"], language), headings, values)


def _has_a_laxer_objective(condition: Condition, project: Project) -> bool:
    if not (condition.objective and condition.severity):
        return False
    criteria = project.resolved_basis().classes.get(condition.severity)
    return criteria is not None and condition.objective > criteria.objective


def project_sheets(project: Project, language: Language) -> list[ProjectSheet]:
    """The settings, the sheets of the template, and one for each other section that is used."""
    always = [key for key in template() if key in sections() and "optional" not in template()[key]]
    sheets = [_settings_sheet(project, language)]
    for key in dict.fromkeys([*always, *(key for key in sections() if getattr(project, key))]):
        rows = [_values(record) for record in getattr(project, key).values()]
        if key == "conditions":
            for row, condition in zip(rows, project.conditions.values(), strict=True):
                if _has_a_laxer_objective(condition, project):
                    row["objective",] = _Deliberate(condition.objective)
        if key == "predictions":
            for row in rows:
                row.pop((PARTS,), None)
            sheets += [_section_sheet(key, rows, language), _parts_sheet(project, language)]
        else:
            sheets.append(_section_sheet(key, rows, language))
    return sheets


def clashing_readings(project: Project, language: Language) -> list[str]:
    """The ``reading`` lines that would change how the project's own workbook is read.

    ``Rate: rate per million hours`` was meant for another file, and would scale this one's rates.
    """

    def letters(text: str) -> str:
        return re.sub(r"[\W_]", "", caseless(text))

    if not project.reading:
        return []
    sheets = project_sheets(project, language)
    titles = [title for s in sheets for title in (s.title, *(h.title for h in s.headings))]
    own = {*map(letters, titles), *(letters(language(severity.text)) for severity in Severity)}
    return [theirs for theirs in project.reading if letters(theirs) in own]
