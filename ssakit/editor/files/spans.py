"""Where each value of a YAML text starts and ends."""

import re
from dataclasses import dataclass, field
from typing import Any, Literal

import yaml

from fha.serialization.binding import clean_name

_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_HARD_SPACES = re.compile(r"(?<![^\r\n])[ \xa0]+|(?<=:)\xa0")
_PROPERTIES = re.compile(r"(?:[&!]\S*\s*)*")


@dataclass(slots=True)
class Span:
    """One value. It starts after its anchor, and ends before any comment."""

    kind: Literal["scalar", "alias", "list", "mapping"]
    start: int
    end: int
    text: str = ""
    is_flow: bool = False
    has_anchor: bool = False
    children: list["Span"] = field(default_factory=list)
    """A list's items, or a mapping's keys and values in turn."""

    @property
    def entries(self) -> list[tuple["Span", "Span"]]:
        return list(zip(self.children[::2], self.children[1::2], strict=True))

    @property
    def is_empty(self) -> bool:
        return self.start == self.end

    def entry(self, name: str) -> tuple["Span", "Span"] | None:
        """A mapping's own key of this name, with its value."""
        return next((pair for pair in self.entries if clean_name(pair[0].text) == name), None)


def spans_of(text: str) -> list[Span]:
    """The documents of a text. Raises ``yaml.YAMLError`` if it is not valid."""
    text = _HARD_SPACES.sub(lambda match: " " * len(match[0]), text)
    stack = [Span("list", 0, 0)]
    events: Any = yaml.parse(text, _LOADER)
    for event in events:
        start, end = event.start_mark.index, event.end_mark.index
        if isinstance(event, yaml.AliasEvent):
            stack[-1].children.append(Span("alias", start, end))
        elif isinstance(event, yaml.ScalarEvent | yaml.CollectionStartEvent):
            if (event.anchor or event.tag) and (own := _PROPERTIES.match(text, start, end)):
                start = own.end()
            span = Span("scalar", start, end, has_anchor=bool(event.anchor))
            stack[-1].children.append(span)
            if isinstance(event, yaml.ScalarEvent):
                span.text, span.end = event.value, start + len(text[start:end].rstrip())
            else:
                span.kind = "list" if isinstance(event, yaml.SequenceStartEvent) else "mapping"
                span.is_flow = bool(event.flow_style)
                stack.append(span)
        elif isinstance(event, yaml.CollectionEndEvent):
            span = stack.pop()
            span.end = end if span.is_flow else span.children[-1].end
            if span.is_flow and span.kind == "mapping":
                _rejoin(span)
    return stack[0].children


def _rejoin(mapping: Span) -> None:
    """Inside { }, YAML cuts ``atleast(2, A, B)`` at its commas, and the reader joins it again."""
    kept: list[Span] = []
    for key, value in mapping.entries:
        if kept and value.is_empty and kept[-1].text.count("(") > kept[-1].text.count(")"):
            kept[-1].text, kept[-1].end = f"{kept[-1].text}, {key.text}", key.end
        else:
            kept += key, value
    mapping.children = kept
