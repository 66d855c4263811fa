"""The words of columns.toml, joined with the keys of the project format."""

import re
import tomllib
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from fha.model.project import Project
from fha.model.tabular import (
    PARTS,
    SETTINGS,
    holds_number,
    russian_titles,
    sections,
    type_at,
    words_of,
)
from fta.foundation.records import Record, keys_of
from rams.records.prediction import Part

SKIP = "skip"
EXTRA = "extra"

KeyPath = tuple[str, ...]
"""A key, and any keys inside it: ``("flight", "hours")``."""


@cache
def _data(file: str = "columns.toml") -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(file).read_text(encoding="utf-8"))


@lru_cache(maxsize=8192)
def squeezed(text: str) -> str:
    """Only the letters and digits, in lower case. A percent sign changes the meaning, so stays.

    >>> squeezed("Effect_On Air-\\ncraft")
    'effectonaircraft'
    """
    plain = unicodedata.normalize("NFKC", text.replace("#", "no")).casefold().replace("ё", "е")
    return re.sub(r"[^\w%]|_", "", plain)


@cache
def pattern(name: str) -> re.Pattern[str]:
    return re.compile(_data("patterns.toml")[name], re.IGNORECASE)


@cache
def other_words(key: str) -> Mapping[str, str]:
    """The value that each other word stands for under a key, by the squeezed word."""
    listed = _data()["values"].get(key, {})
    return {squeezed(w): value for value in listed for w in (value, *listed[value]) if w}


@cache
def russian_words(annotation: Any) -> Mapping[str, str]:
    """The words that a key of this type takes, by their squeezed Russian."""
    known = russian_titles()["words"]
    return {squeezed(known[word]): word for word in words_of(annotation) if word in known}


@dataclass(frozen=True, eq=False)
class Section:
    """One kind of table. ``titles`` and ``openings`` are squeezed, and a low rank is a good one."""

    name: str
    kind: type[Record]
    captions: tuple[str, ...]
    needs: tuple[tuple[frozenset[str], ...], ...]
    group: str
    """The key whose blank cell means "as above", and that a heading row gives."""
    subject: str
    """The key whose text says what a row is about, and may start with its ID."""
    doubtful: tuple[str, ...]
    keys: Mapping[str, KeyPath]
    """By their squeezed names. Some, such as a gate's inputs, exist only in tables."""
    titles: Mapping[str, list[tuple[int, KeyPath]]]
    openings: tuple[tuple[str, int, KeyPath], ...]

    def type_of(self, path: KeyPath) -> Any:
        return type_at(self.kind, path) or (float if path == ("mode_rate",) else str)

    def quantity(self, path: KeyPath) -> str:
        """What the number under a key is, or nothing where the key holds no number."""
        if not holds_number(self.type_of(path)):
            return ""
        known = _data()["quantities"]
        # The outermost key decides, since an inner one may be the user's name for a phase.
        return next((name for key in path for name in known if key in known[name]), "number")


def _titles(kind: type[Record], own: dict[str, list[str]]) -> Iterator[tuple[str, int, KeyPath]]:
    usual = _data()["titles"]
    for key in dict.fromkeys([*keys_of(kind), *own]):
        listed = own.get(key, ["+"])
        words = [w for word in listed for w in (usual.get(key, [key]) if word == "+" else [word])]
        if russian := russian_titles()["keys"].get(key):
            words += [] if squeezed(russian) in map(squeezed, words) else [russian]
        for rank, word in enumerate(words):
            yield word, rank, tuple(key.split(": "))


def _section(name: str, kind: type[Record]) -> Section:
    data = _data()["sections"].get(name, {})
    titles: dict[str, list[tuple[int, KeyPath]]] = {}
    openings, keys = [], {}
    for word, rank, path in _titles(kind, data.get("titles", {})):
        keys[squeezed(" ".join(path))] = path
        if word.endswith("*"):
            openings.append((squeezed(word), rank, path))
        else:
            titles.setdefault(squeezed(word), []).append((rank, path))
    russian = russian_titles()["sheets"].get(name)
    return Section(
        name=name,
        kind=kind,
        captions=(name.replace("_", " "), *data.get("captions", ()), *filter(None, [russian])),
        needs=tuple(
            tuple(frozenset(keys.split("|")) for keys in need) for need in data.get("needs", ())
        ),
        group=data.get("group", ""),
        subject=data.get("subject", "label"),
        doubtful=tuple(data.get("doubtful", ())),
        keys=keys,
        titles=titles,
        openings=tuple(openings),
    )


@cache
def all_sections() -> Mapping[str, Section]:
    """Where a header suits two sections equally well, the earlier one gets it."""
    kinds = {**sections(), PARTS: Part, SETTINGS: Project}
    order = dict.fromkeys([*_data()["sections"], *kinds])
    return {name: _section(name, kinds[name]) for name in order}


def section_called(caption: str) -> Section | None:
    """The section that a sheet of just this name holds."""
    wanted = squeezed(caption)
    return next((s for s in all_sections().values() if wanted in map(squeezed, s.captions)), None)


def section_resembling(caption: str) -> Section | None:
    """The section whose sheet's name this may be a slip for."""
    names = {squeezed(name): s for s in all_sections().values() for name in s.captions}
    near = get_close_matches(squeezed(caption), names, n=1, cutoff=0.8)
    return names[near[0]] if near else None


def section_mentioned(caption: str) -> Section | None:
    """The section that a longer caption, such as ``Table 3. Basic events``, speaks of."""
    words = " {} ".format(" ".join(re.findall(r"[^\W_]+", caption[:300].casefold())))
    known = (section for section in all_sections().values() if section.needs)
    return section_called(caption) or next(
        (s for s in known if any(f" {name} " in words for name in s.captions)), None
    )
