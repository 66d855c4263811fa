"""What scripts pass, as the plain values that the other packages take.

A wrong type raises ``TypeError`` here, by the argument's name, and not somewhere deep inside.
"""

from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral, Real
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import POSITIVE
from fta.foundation.text import Text
from fta.results import USUAL_LIMITS, Limits
from ssakit.logic import Logic, flattened, name_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from pandas import DataFrame

Name: TypeAlias = str | Logic
Names: TypeAlias = Name | Iterable[Name]
File: TypeAlias = str | PathLike[str]

TIME_LIMIT = USUAL_LIMITS.seconds
MEMORY_LIMIT = USUAL_LIMITS.megabytes


def wrong_type(keyword: str, wanted: Text | str, value: object, remedy: str = "") -> TypeError:
    shown = repr(value)
    if len(shown) > 60 or "\n" in shown:
        shown = f"a {type(value).__name__}"
    return TypeError(f"{keyword} must be {wanted}, not {shown}. {remedy}".rstrip())


def require_project(value: object, keyword: str = "project") -> None:
    if isinstance(value, Logic):
        raise wrong_type(keyword, "a Project", value, "Use ssakit.build(ssakit.gate('TOP', ...)).")
    if not isinstance(value, Project):
        raise wrong_type(keyword, "a Project", value, "Get one from ssakit.load or ssakit.build.")


def number(keyword: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise wrong_type(keyword, "a number", value)
    return float(value)


def whole(keyword: str, value: object) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool):
        return int(value)
    if not number(keyword, value).is_integer():
        raise wrong_type(keyword, "a whole number", value)
    return int(number(keyword, value))


def path(keyword: str, value: object) -> Path:
    if not isinstance(value, str | PathLike):
        raise wrong_type(keyword, "a file's name or a Path", value)
    return Path(value).expanduser() if str(value).startswith(("~/", "~\\")) else Path(value)


def names(keyword: str, value: Names | None) -> tuple[str, ...]:
    """One name or several. None leaves the choice to the function, which an empty list must not."""
    if value is None:
        return ()
    found = tuple(dict.fromkeys(name_of(item, keyword) for item in flattened([value])))
    if not found:
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "bad-argument",
                    "{keyword} is empty. Give a name, or leave it out.",
                    keyword=keyword,
                ),
            )
        )
    return found


def tops(project: Project, value: Names | None) -> tuple[str, ...] | None:
    """The gates, diagrams or events that were asked for, or None for every top."""
    require_project(project)
    found = names("top", value)
    for name in found:
        named = name in project.gates or name in project.events or name in project.diagrams
        condition = project.conditions.get(name)
        if not named and condition and condition.top not in ("", name):
            message = Message(
                "bad-argument",
                "{name} is a condition. Name its top, {top}.",
                name=name,
                top=condition.top,
            )
            raise InputError(Problem(NOWHERE, message))
    return found or None


def by_name(keyword: str, value: Any) -> dict[str, Any]:
    """A dictionary or a Series, keyed by names or by the events and gates themselves."""
    if not hasattr(value, "items") or hasattr(value, "columns"):
        raise wrong_type(keyword, "a dictionary by name", value)
    return _without_repeats((name_of(key, f"a key of {keyword}"), v) for key, v in value.items())


def limits(time_limit: float, memory_limit: float) -> Limits:
    seconds, megabytes = number("time_limit", time_limit), number("memory_limit", memory_limit)
    for kind, limit in ((Text("time"), seconds), (Text("memory"), megabytes)):
        if limit not in POSITIVE:
            message = Message(
                "bad-argument",
                "the {kind} limit is {limit:g}, but must be a finite number above 0.",
                kind=kind,
                limit=limit,
            )
            raise InputError(Problem(NOWHERE, message))
    return Limits(seconds=seconds, megabytes=megabytes)


def executor(value: "Executor | None") -> "Executor | None":
    if value is not None and not hasattr(value, "map"):
        raise wrong_type("executor", "an executor", value, "Pass ProcessPoolExecutor(4).")
    return value


def unpacked(value: Any) -> object:
    """A DataFrame, Series, array, set or generator as a dictionary or a list; else the value."""
    if hasattr(value, "columns"):
        return _without_repeats(_rows(value))
    if hasattr(value, "iloc") and value.index.dtype.kind not in "iu":
        return _without_repeats(value.items())
    if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
        return value
    if getattr(value, "ndim", 1) == 0:
        return value
    return sorted(value, key=str) if isinstance(value, set | frozenset) else list(value)


def _rows(frame: "DataFrame") -> Iterator[tuple[object, dict[object, object]]]:
    """Each row by its name. A missing cell is a key that is not given, as in a workbook."""
    if "name" in frame.columns:
        frame = frame.set_index("name")
    elif frame.index.dtype.kind in "iu" and frame.index.name is None:
        message = Message(
            "missing-value",
            "the rows of the DataFrame have no names. Set them as its index, or in `name`.",
        )
        raise InputError(Problem(NOWHERE, message))
    if frame.index.hasnans:
        raise InputError(
            Problem(
                NOWHERE,
                Message("missing-value", "a row of the DataFrame has no name. Name or drop it."),
            )
        )
    _without_repeats((column, None) for column in frame.columns)
    rows = zip(frame.itertuples(name=None), frame.notna().to_numpy(), strict=True)
    for (name, *cells), filled in rows:
        yield (
            name,
            {k: c for k, c, given in zip(frame.columns, cells, filled, strict=True) if given},
        )


def _without_repeats(pairs: Iterable[tuple[Any, Any]]) -> dict[Any, Any]:
    found = {}
    for key, value in pairs:
        if key in found:
            raise InputError(
                Problem(
                    NOWHERE,
                    Message("duplicate-name", "{key} is given twice. Keep one of them.", key=key),
                )
            )
        found[key] = value
    return found
