"""From the title of a column to the keys that it may stand for."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from fha.model.tabular import holds_keys, russian_titles, type_inside
from importers.tables.sections import KeyPath, Section, all_sections, squeezed
from importers.vocabulary.units import NO_UNIT, Unit, split_unit, unit_alone

LONGEST_TITLE = 300

_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
_SYMBOL = re.compile(r"(?<!\S)(?:[λω] ?[a-zа-я]?|lambda|[tτpqтрnα])(?!\S)")
MAPPED, _OWN_NAME, _INEXACT = -2, -1, 100
"""The ranks of the user's own word and of a key's name, and what half a title adds to a rank."""


class Meaning(NamedTuple):
    """Of two columns that could be one key, that with the lower ``rank`` is."""

    rank: int
    path: KeyPath
    unit: Unit = NO_UNIT


@lru_cache(maxsize=8192)
def meanings(title: str, section: Section, by_key: bool = False) -> tuple[Meaning, ...]:
    """The keys that a title may stand for, the likeliest first.

    With ``by_key``, a key's own name counts even where people use that word for other things.
    """
    if inner := _inner_key(title, section):
        return (inner,)
    if len(title) > LONGEST_TITLE:
        return ()
    whole = squeezed(title)
    if by_key and whole in section.keys:
        return (Meaning(_OWN_NAME, section.keys[whole]),)
    exact = [Meaning(*entry) for entry in section.titles.get(whole, ())]
    return tuple(sorted(exact or [*_numbers(title, section)] or _words(title, section)))


def _inner_key(title: str, section: Section) -> Meaning | None:
    """``Extra: Owner`` or ``Weibull: shape``."""
    outer, _, inner = map(str.strip, title.partition(":"))
    if not inner:
        return None
    rest, unit = split_unit(outer[:LONGEST_TITLE])
    for _, path in section.titles.get(squeezed(rest), ()):
        if holds_keys(annotation := section.type_of(path)) and (keys := _keys(annotation, inner)):
            return Meaning(0, (*path, *keys), unit)
    return None


def _keys(annotation: object, title: str) -> KeyPath:
    """The key inside a record or a mapping, and any inside that: ``signatories: Checked by``."""
    outer, _, inner = map(str.strip, title.partition(":"))
    first = _keys(annotation, outer) if inner else ()
    if first and (rest := _keys(type_inside(annotation, first[0]), inner)):
        return (*first, *rest)
    russian = (
        k for k, word in russian_titles()["keys"].items() if squeezed(word) == squeezed(title)
    )
    keys = chain((title, title.casefold().replace(" ", "_")), russian)
    return next(((key,) for key in keys if type_inside(annotation, key)), ())


def _numbers(title: str, section: Section) -> Iterator[Meaning]:
    """Every word of a number's title must be understood, since any of them may change its size."""
    rest, unit = split_unit(title)
    names = [rest, _SYMBOL.sub("", rest), *(["λ"] if re.fullmatch(r"[λω] ?\w?", rest) else [])]
    if unit.measure == "rate" and unit_alone(title):
        names = ["rate"]
    for name in names:
        for rank, path in section.titles.get(squeezed(name), ()):
            if section.quantity(path):
                yield Meaning(rank, path, unit)
                return


def _words(title: str, section: Section) -> Iterator[Meaning]:
    # A bilingual title is known by either half.
    for part in dict.fromkeys([title, *re.split(r" / |\n", title)]):
        bare = squeezed(_REMARK.sub("", part))
        found = [*section.titles.get(bare, ())]
        found += [(rank, path) for start, rank, path in section.openings if bare.startswith(start)]
        if found := [(rank, path) for rank, path in found if not section.quantity(path)]:
            penalty = 0 if part == title else _INEXACT
            yield from (Meaning(rank + penalty, path) for rank, path in found)
            return


def is_known_title(title: str) -> bool:
    return any(meanings(title.strip(), section) for section in all_sections().values())
