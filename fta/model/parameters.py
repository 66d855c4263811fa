"""Named numbers, so that one rate or interval is stated once."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import TypeVar

from fta.foundation.problems import Location, Message, Problem
from fta.foundation.records import Named, Prose, Record, map_numbers
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.formula import NamedCount
from fta.model.uncertainty import Uncertainty

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Parameter(Record):
    """A number with a name. Its range is that of each key that uses it."""

    NOUN = Text("parameter")
    SHORT_FORM = "value"

    name: str
    value: float
    uncertainty: Uncertainty | None = None
    label: Prose = ""
    source: Prose = ""

    def check(self) -> Iterator[Problem]:
        if isinstance(self.value, Named) and self.value.parameter:
            message = Message(
                "bad-number",
                "{title} is {parameter}, which is not a number. Give one.",
                title=self.title,
                parameter=self.value.parameter,
            )
            yield Problem(self.at("value"), message)


def bind_parameters(record: T, parameters: Mapping[str, Parameter], problems: list[Problem]) -> T:
    """A copy in which each use of a parameter has that parameter's present value."""

    def look_up(use: Named, location: Location) -> float:
        if use.parameter in parameters:
            value = parameters[use.parameter].value
            # What is bound already stays the same object, and so is known not to have changed.
            return use if type(use) is Named and use == value else Named(value, use.parameter)
        if use.parameter:
            remedy = did_you_mean(use.parameter, parameters)
            if not remedy and isinstance(use, NamedCount):
                remedy = Text("A vote starts with a whole number: atleast(2, A, B, C).")
            problems.append(
                Problem(
                    location,
                    Message(
                        "undefined-name",
                        "{parameter} is not a number, and no parameter has that name.",
                        parameter=use.parameter,
                    )
                    + (
                        remedy or Text("Give a number such as 1.5e-6, or add it to the parameters.")
                    ),
                )
            )
        return use

    return map_numbers(record, look_up)
