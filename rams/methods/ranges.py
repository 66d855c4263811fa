"""Refuses, by name, a number that a formula does not cover."""

from collections.abc import Iterable
from numbers import Real

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.records import Range


def refusal(message: Message) -> InputError:
    return InputError(Problem(NOWHERE, message))


def require(limits: Range, **values: float | Iterable[float]) -> None:
    """Raise ``InputError`` unless each named number, or each of a list, is within ``limits``."""
    for name, value in values.items():
        for number in (
            value if isinstance(value, Iterable) and not isinstance(value, str) else [value]
        ):
            if not isinstance(number, int | float | Real):
                raise TypeError(f"{name} must be a number, not {number!r}.")
            if number not in limits:
                raise refusal(
                    Message(
                        "out-of-range",
                        "{name} is {number:.15g}, but must be {wording}.",
                        name=name,
                        number=number,
                        wording=limits.wording,
                    )
                )


def require_whole(limits: Range, **values: int) -> None:
    require(limits, **values)
    for name, value in values.items():
        if value != int(value):
            raise refusal(
                Message(
                    "bad-number",
                    "{name} is {value}, but must be a whole number.",
                    name=name,
                    value=value,
                )
            )
