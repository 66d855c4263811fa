"""Long texts and lists, as a message or a note gives them."""

from collections.abc import Iterable
from functools import reduce

from fta.foundation.text import Text

_LONGEST_QUOTE = 60


def excerpt(text: str) -> str:
    """As much of a user's text as a message quotes."""
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."


def quoted(text: str) -> str:
    return f'"{excerpt(text)}"'


def some_of(names: Iterable[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    listed = list(names)
    rest = f" (+{len(listed) - most})" if len(listed) > most else ""
    return ", ".join(listed[:most]) + rest


def some_texts(texts: Iterable[Text | str], most: int = 8) -> Text:
    """The same for texts that are still to be translated."""
    listed = tuple(texts)
    rest = f" (+{len(listed) - most})" if len(listed) > most else ""
    return Text("{listed}{rest}", listed=listed[:most], rest=rest)


def either(choices: Iterable[Text | str]) -> Text | str:
    """One or more choices, with "or" between them."""
    return reduce(lambda one, other: Text("{one} or {other}", one=one, other=other), choices)


def spans(numbers: Iterable[int], dash: str) -> list[str]:
    """The numbers in order, with each unbroken run as its two ends.

    >>> spans({1, 2, 3, 7}, "-")
    ['1-3', '7']
    """
    runs: list[list[int]] = []
    for number in sorted(set(numbers)):
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    return [f"{run[0]}{dash}{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
