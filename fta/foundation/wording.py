"""Long texts and lists, as a message or a note gives them."""

from collections.abc import Iterable

_LONGEST_QUOTE = 60


def excerpt(text: str) -> str:
    """As much of a user's text as a message quotes."""
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."


def some_of(names: Iterable[str], most: int = 8) -> str:
    """The first few names, and how many more there are."""
    listed = list(names)
    rest = f" (+{len(listed) - most})" if len(listed) > most else ""
    return ", ".join(listed[:most]) + rest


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
