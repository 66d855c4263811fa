"""Sentences for reports, which stay translatable until they are shown."""

from collections.abc import Callable

from fta.foundation.figures import Figure


class Text:
    """An English template and its values. The template is also the key of its translations.

    A value is a user's string (never translated), a number, a ``Figure``, another ``Text``,
    or a tuple of these, which is joined with commas.

    >>> print(Text("{events} fail at {rate}", events=("A", "B"), rate=1.5e-6))
    A, B fail at 1.5e-06
    """

    __slots__ = ("template", "values")

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = tuple(values.items())

    def render(self, translate: Callable[[str], str], decimal_mark: str) -> str:
        """The sentence in the language that ``translate`` gives for each template."""

        def show(value: object) -> str:
            if isinstance(value, Text):
                return value.render(translate, decimal_mark)
            if isinstance(value, tuple):
                return ", ".join(map(show, value))
            if isinstance(value, float):
                value = Figure(value)
            if isinstance(value, Figure):
                return str(value).replace(".", decimal_mark)
            return str(value)

        return translate(self.template).format(**{key: show(v) for key, v in self.values})

    def __str__(self) -> str:
        return self.render(str, ".")

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Text):
            return NotImplemented
        return (self.template, self.values) == (other.template, other.values)

    def __hash__(self) -> int:
        return hash((self.template, self.values))
