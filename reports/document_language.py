"""The language of an issued document, in which Russian has none of the program's own notation."""

import re
from dataclasses import dataclass

from fha.analysis.tops import Analysis
from fha.model.acceptance import RULE_NAMES
from fha.model.attributes import attributes_of
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.language import Language

_ENDINGS = {
    ".covered": Text("monitored part"),
    ".uncovered": Text("unmonitored part"),
    ".missed": Text("missed part"),
    ".detected": Text("detected part"),
    ".undetected": Text("undetected part"),
    ".earlier": Text("earlier part"),
    ".late": Text("late part"),
    ".sure": Text("sure part"),
    "[alone]": Text("independent part"),
}
"""Of the names that the program gives to the parts of an event."""
_ENDING = re.compile("|".join(rf"{re.escape(ending)}(?!\w)" for ending in _ENDINGS))
_KEYS = {"zone": Text("zone"), "item": Text("item")}
"""The attributes that the program names itself."""
_RULE_ID = re.compile(r" \(({})\)".format("|".join((*RULE_NAMES, "unread-input"))))
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


@dataclass(frozen=True)
class _Russian(Language):
    """Only the ``parts`` and ``attributes`` are reworded, so the user's own text stays as it is."""

    parts: frozenset[str] = frozenset()
    part_lengths: frozenset[int] = frozenset()
    attributes: frozenset[str] = frozenset()

    def __call__(self, value: Text | Figure | str | float) -> str:
        text = value if isinstance(value, str) else super().__call__(self._with_powers(value))
        if text in self.attributes:
            key, _, rest = text.partition(": ")
            return f"{self(_KEYS[key])}: {rest}"
        return _ENDING.sub(self._ending, text) if self.parts else text

    def number(self, written: str) -> str:
        """
        >>> [_Russian("ru").number(written) for written in ("2.4e-11", "1e-09", "0.5")]
        ['2,4·10⁻¹¹', '1·10⁻⁹', '0,5']
        """
        mantissa, _, exponent = written.partition("e")
        power = f"·10{str(int(exponent)).translate(_RAISED)}" if exponent else ""
        return super().number(mantissa) + power

    def _with_powers(self, value: Text | Figure | float) -> Text | str:
        if not isinstance(value, Text):
            return self.number(str(Figure(value) if isinstance(value, float) else value))

        def changed(key: str, inner: object) -> object:
            if isinstance(inner, tuple) and not hasattr(inner, "as_text"):
                return tuple(changed(key, each) for each in inner)
            if isinstance(inner, Text | Figure | float) and f"{{{key}:" not in value.template:
                return self._with_powers(inner)
            return _KEYS.get(inner, inner) if key == "key" and isinstance(inner, str) else inner

        return Text(value.template, **{key: changed(key, inner) for key, inner in value.values})

    def _translate(self, template: str) -> str:
        translated = super()._translate(template)
        return _RULE_ID.sub("", translated) if "(" in translated else translated

    def _ending(self, match: re.Match[str]) -> str:
        before = match.string[: match.end()]
        if not any(before[-length:] in self.parts for length in self.part_lengths):
            return match[0]
        word = self(_ENDINGS[match[0]])
        return f"[{word}]" if match[0].startswith("[") else f".{word}"


def document_language(language: Language, analysis: Analysis) -> Language:
    """Russian gets numbers such as 2,4·10⁻¹¹, and its own words for parts of events and rules."""
    if language.code != "ru":
        return language
    project, tree = analysis.project, analysis.solver.tree
    made = {*tree.events, *tree.gates} - {*project.events, *project.gates, *project.diagrams}
    parts = frozenset(name for name in made if name.endswith(tuple(_ENDINGS)))
    shared = (each for event in tree.events.values() for each in attributes_of(event))
    attributes = frozenset(str(each) for each in shared if each.key in _KEYS)
    return _Russian(language.code, parts, frozenset(map(len, parts)), attributes)
