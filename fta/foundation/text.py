"""Sentences for reports, which stay translatable until they are shown."""

import copy
from collections.abc import Callable, Container
from typing import Self

from fta.foundation.figures import Figure


class Text:
    """An English template and its values. The template is also the key of its translations.

    A value is a user's string (never translated), a number, a ``Figure``, another ``Text``,
    anything with ``as_text()``, or a tuple of these, which is joined with commas. A number may
    have a format of its own. ``+`` puts one sentence after another.

    >>> print(Text("{events} fail at {rate}.", events=("A", "B"), rate=1.5e-6) + Text("Stop."))
    A, B fail at 1.5e-06. Stop.
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = tuple(values.items())

    def render(self, translate: Callable[[str], str], decimal_mark: str) -> str:
        """The sentence in the language that ``translate`` gives for each template."""

        def show(value: object) -> str:
            if isinstance(value, str):
                return str(value)
            if isinstance(value, Text):
                return value.render(translate, decimal_mark)
            if hasattr(value, "as_text"):
                return show(value.as_text())
            if isinstance(value, tuple):
                return ", ".join(map(show, value))
            if isinstance(value, float):
                value = Figure(value)
            if isinstance(value, Figure):
                return str(value).replace(".", decimal_mark)
            return str(value)

        template = translate(self.template)
        return template.format_map(
            {
                key: _Number(value, decimal_mark) if f"{{{key}:" in template else show(value)
                for key, value in self.values
            }
        )

    def __add__(self, other: "Text | None") -> Self:
        return self.inside(Text("{one} {other}", one=self, other=other)) if other else self

    def inside(self, whole: "Text") -> Self:
        """A text that quotes this one, as the same kind of text that this one is."""
        copied = copy.copy(self)
        copied.template, copied.values = whole.template, whole.values
        return copied

    def names_any(self, names: Container[str]) -> bool:
        """Whether one of these is among its values, at any depth."""
        return any(
            value.names_any(names)
            if isinstance(value, Text)
            else isinstance(value, str) and value in names
            for _, value in self.values
        )

    def __str__(self) -> str:
        return self.render(str, ".")

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Text):
            return NotImplemented
        return (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        # A faulty file can put a list where a name belongs, and its message then quotes the list.
        return hash((self.template, *(v for _, v in self.values if isinstance(v, str | Text))))


class _Number:
    """A number that a template formats itself. Beside a decimal comma, a space parts thousands."""

    def __init__(self, value: object, decimal_mark: str) -> None:
        self._value, self._mark = value, decimal_mark

    def __format__(self, style: str) -> str:
        text = format(self._value, style)
        return text if self._mark == "." else text.replace(",", "\xa0").replace(".", self._mark)
