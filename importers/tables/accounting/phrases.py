"""What a remark says by its build: a negation beside a means of detection, a count beside a verb.

Each answer depends on the text alone. A long table repeats its remarks, so the answers are kept.
"""

import re
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from importers.tables.sections import pattern
from importers.vocabulary import hints, wording

_NUMBERS = {
    2: "two|дв(?:а|е|ух|умя?)",
    3: "three|тр(?:и|ех|емя?)",
    4: "four|четыр(?:е|ех|ем)",
    5: "five|пят[ьи]",
    6: "six|шест[ьи]",
    7: "seven|сем[ьи]",
    8: "eight|вос(?:емь|ьми)",
    9: "nine|девят[ьи]",
    10: "ten|десят[ьи]",
    11: "eleven|одиннадцат[ьи]",
    12: "twelve|a dozen|двенадцат[ьи]",
    13: "thirteen|тринадцат[ьи]",
    14: "fourteen|четырнадцат[ьи]",
    15: "fifteen|пятнадцат[ьи]",
    16: "sixteen|шестнадцат[ьи]",
    17: "seventeen|семнадцат[ьи]",
    18: "eighteen|восемнадцат[ьи]",
    19: "nineteen|девятнадцат[ьи]",
    20: "twenty|двадцат[ьи]",
    100: "(?:an? |one )?hundred|сто",
    1000: "(?:a |one )thousand|тысячу",
}
_NUMBER = re.compile(rf"\b(?:{'|'.join(f'(?P<n{n}>{word})' for n, word in _NUMBERS.items())})\b")
_CLAUSE_END = re.compile(r"[;,|]|\.\s|\b(?:as|because|since|but|так как|поскольку|но)\b")
_KEPT = 4096


class Remark(NamedTuple):
    """What a cell of free text beside a figure says of it."""

    figures: tuple[float, ...]
    """Rates and probabilities. An MTBF is given as its rate."""
    changes_the_unit: bool
    disowns_the_figure: bool
    has_a_common_cause: bool
    has_a_link: bool


@lru_cache(maxsize=_KEPT)
def in_digits(text: str) -> str:
    """As ``plain_words``, with numbers that were spelt out in digits.

    >>> in_digits("Twelve fitted"), in_digits("раз в три года")
    ('12 fitted', 'раз в 3 года')
    """
    return _NUMBER.sub(lambda found: (found.lastgroup or "")[1:], wording.plain_words(text))


@lru_cache(maxsize=_KEPT)
def speaks_of_time(text: str, in_a_name: bool = False) -> bool:
    """Whether a failure may wait to be found. In a name, "no warning" is the failure itself."""
    if wording.speaks_of_latency(text) or wording.speaks_of_checks(text, in_a_name):
        return True
    words = wording.plain_words(text)
    if pattern("waits").search(words):
        return True
    if in_a_name:
        return False
    if pattern("when_found").search(words):
        return not (pattern("noticed").match(words) or pattern("at_once").search(words))
    return any(
        pattern("negation").search(clause) and pattern("noticing").search(clause)
        for clause in _CLAUSE_END.split(words)
    )


@lru_cache(maxsize=_KEPT)
def like_items(text: str) -> int:
    """How many the text says that there are, or 1.

    >>> [like_items(t) for t in ("4 off", "twelve are fitted", "Any of 6 valves", "Pump 2 fails")]
    [4, 12, 6, 1]
    """
    words = in_digits(text)
    said = (int("".join(found)) for found in pattern("like_items").findall(words))
    return max([1, *wording.counts(words), *said])


def speaks_of_dependence(text: str) -> bool:
    """The name of the analysis that looks for common causes is none."""
    words = wording.plain_words(text)
    together = pattern("lost_together").search(words)
    return bool(together) or wording.speaks_of_common_cause(hints.PAPERWORK.sub("", words))


@lru_cache(maxsize=_KEPT)
def remark_in(text: str) -> Remark:
    words = in_digits(text)
    between = (
        hours
        for found in pattern("an_mtbf").finditer(words)
        for hours, _ in wording.times(f"{found[1]} h")
    )
    observed = (
        int(count) / hours
        for count, rest in pattern("a_record_of_failures").findall(words)
        for hours, _ in islice(wording.times(rest), 1)
        if hours
    )
    units = (pattern("multiplier"), pattern("other_rate_unit"), pattern("other_time_unit"))
    only_a_unit = len(text.split()) <= 6 and not speaks_of_time(text)
    return Remark(
        figures=(
            *wording.small_numbers(text),
            *(1 / hours for hours in between if hours),
            *observed,
        ),
        changes_the_unit=bool(pattern("rescaled").search(words))
        or (only_a_unit and any(unit.search(text) for unit in units)),
        disowns_the_figure=bool(pattern("disowned").search(words)),
        has_a_common_cause=speaks_of_dependence(text),
        has_a_link=wording.speaks_of_a_link(text),
    )


def says_logic_is_unfinished(text: str) -> bool:
    words = wording.plain_words(text)
    return bool(hints.UNFINISHED.search(words) or pattern("other_logic").search(words))
