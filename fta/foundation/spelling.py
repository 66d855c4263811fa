"""Compares names and phrases that people type more than once."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from itertools import chain, count, islice

from fta.foundation.text import Text

# Letters that look the same in Cyrillic and Latin, a frequent slip in bilingual projects.
_LOOKALIKES = str.maketrans("авекмнорстух", "abekmhopctyx")
_SEPARATORS = str.maketrans(" _–—‑", "-----")
_MOST_NAMES_TO_COMPARE = 2000
_LONG_SEARCH = 100
_MOST_LONG_SEARCHES = 50
_long_searches: ContextVar[Iterator[int] | None] = ContextVar("long_searches", default=None)


def caseless(text: str) -> str:
    """The text without its case or extra spaces, and with е for ё."""
    return " ".join(text.casefold().replace("ё", "е").split())


@lru_cache(maxsize=4096)
def folded(text: str) -> str:
    """The same for a phrase, which may or may not end in a full stop."""
    return caseless(text).rstrip(".")


def in_latin(text: str) -> str:
    """The text without its case, and with a Latin letter for each Cyrillic one that looks alike."""
    return text.casefold().translate(_LOOKALIKES)


@lru_cache(maxsize=1 << 16)
def skeleton(name: str) -> str:
    """The same for two IDs that a reader would take for one: ``FC-1``, ``fc 1``, ``FС–1``."""
    return re.sub(r"(?<![0-9])-|-(?![0-9])", "", in_latin(folded(name)).translate(_SEPARATORS))


@contextmanager
def few_long_searches() -> Iterator[None]:
    """Within this, only the first unknown names are looked for among very many known ones.

    Otherwise a file with thousands of both would take minutes to refuse.
    """
    token = _long_searches.set(count())
    try:
        yield
    finally:
        _long_searches.reset(token)


def did_you_mean(name: str, known: Iterable[str]) -> Text | None:
    """A sentence that offers the nearest known name, if one is near."""
    import difflib

    rest, searches = iter(known), _long_searches.get()
    first = list(islice(rest, _LONG_SEARCH))
    if len(first) == _LONG_SEARCH and searches and next(searches) >= _MOST_LONG_SEARCHES:
        return None
    wanted = in_latin(name)
    spellings = {in_latin(other): other for other in chain(first, rest)}
    if wanted in spellings:
        twin = spellings[wanted]
        if twin.casefold() == name.casefold():
            return Text("Did you mean {name}?", name=twin)
        return Text("Did you mean {name}? The two differ in Cyrillic and Latin letters.", name=twin)
    candidates = list(spellings)
    if len(candidates) > _MOST_NAMES_TO_COMPARE:
        near = [other for other in candidates if other[:3] == wanted[:3]]
        candidates = near[:_MOST_NAMES_TO_COMPARE]
    nearest = difflib.get_close_matches(wanted, candidates, n=1, cutoff=0.6)
    return Text("Did you mean {name}?", name=spellings[nearest[0]]) if nearest else None
