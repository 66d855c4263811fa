"""Changes to a YAML text that touch only the characters of one value, in the style around it.

Nothing here is trusted: ``documents`` reads every result back before it is used.
"""

import copy
import re
import textwrap
from collections.abc import Mapping, Sequence
from difflib import SequenceMatcher
from typing import Any

from fha.serialization.binding import clean_name
from reports.export.project_yaml import yaml_value
from ssakit.editor.files.spans import Span, spans_of

_PLAIN = re.compile(r"(?:[\w(]|[-+~.][\w(])(?:(?!: | #).)*(?<![\s:])|\w")
_FLOW_SIGNS = re.compile(r"[,\[\]{}:?]")
_REST_OF_LINE = re.compile(r"[^\r\n]*")
_LINE_END = re.compile(r"\r*\n|\r|")
_COLON = re.compile(r"\s*:")
_COMMA = re.compile(r"[ \t]*,[ \t]*")
_WIDTH = 100


def inline(value: Any, in_flow: bool = False) -> str:
    """Text, a list or a mapping on one line, with quotes only where YAML needs them.

    >>> inline({"label": "Leak, slow", "rate": "1e-5", "phases": ["taxi"]})
    "{label: 'Leak, slow', rate: 1e-5, phases: [taxi]}"
    """
    if isinstance(value, dict):
        pairs = (f"{inline(key, True)}: {inline(item, True)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(inline(item, True) for item in value) + "]"
    if not value.isprintable():
        return yaml_value(value)
    is_plain = _PLAIN.fullmatch(value) and value.casefold() != "null"
    if is_plain and not (in_flow and _FLOW_SIGNS.search(value)):
        return str(value)
    return "'" + str(value).replace("'", "''") + "'"


class Splicer:
    """Gives changed copies of one YAML document. New lines end in ``newline``."""

    def __init__(self, text: str, newline: str) -> None:
        self._text, self._newline = text, newline
        self._root = next(iter(spans_of(text)), Span("scalar", len(text), len(text)))

    def along(self, path: Sequence[str]) -> list[tuple[Span, Span]]:
        """The keys and values that lead to ``path``, as far as they are written out."""
        found: list[tuple[Span, Span]] = []
        holder = self._root
        for step in path:
            if holder.kind != "mapping" or not (entry := holder.entry(step)):
                break
            found.append(entry)
            holder = entry[1]
        return found

    def path_at(self, index: int) -> tuple[str, ...]:
        """The keys that lead to this character."""
        path: list[str] = []
        holder = self._root
        while holder.kind == "mapping":
            inside = [pair for pair in holder.entries if pair[0].start <= index <= pair[1].end]
            if not inside:
                break
            key, holder = inside[0]
            path.append(clean_name(key.text))
        return tuple(path)

    def has_comment(self, path: Sequence[str]) -> bool:
        key, value = self.along(path)[-1]
        return re.search(r"\s#", self._text[key.end : value.end]) is not None

    def put(self, path: Sequence[str], value: Any) -> str:
        """The text with this value at ``path``. None removes its key."""
        found = self.along(path)
        holders = [self._root, *(holder for _, holder in found)]
        if len(found) == len(path):
            if value is None:
                return self._without(holders[-2], *found[-1])
            return self._replaced(*found[-1], value, holders[-2].is_flow)
        if value is None:
            return self._text
        name, *inner = path[len(found) :]
        for step in reversed(inner):
            value = {step: value}
        holder = holders[-1]
        if not found:
            return self._with_section(name, value)
        if holder.kind == "alias":
            merged = f"{{<<: {self._text[holder.start : holder.end]}, {inline({name: value})[1:]}"
            return self._spliced(holder.start, holder.end, merged)
        if holder.kind == "mapping" and holder.children:
            return self._with_entry(holder, name, value)
        if len(found) == 1 and not self._root.is_flow:
            line = f"{' ' * (self._column(found[0][0]) + 2)}{_entry(name, value)}"
            start = len(self._text[: holder.start].rstrip(" "))
            after = self._with_lines(holder.end, [line])[holder.end :]
            return self._text[:start] + after
        return self._replaced(*found[-1], {name: value}, holders[-2].is_flow)

    def put_all(self, changes: Mapping[tuple[str, ...], Any]) -> str:
        """The same for many values. They go in from the end, so that the spans stay true."""

        def position(path: Sequence[str]) -> int:
            found = self.along(path)
            return (found[-1][1] if found else self._root).end

        changed = copy.copy(self)
        for path in sorted(changes, key=position)[::-1]:
            changed._text = changed.put(path, changes[path])
        return changed._text

    def renamed(self, path: Sequence[str], name: str) -> str:
        """The text with another name for the last key of ``path``."""
        found = self.along(path)
        if len(found) < len(path):
            return self._text
        return self._spliced(found[-1][0].start, found[-1][0].end, inline(name, True))

    def _spliced(self, start: int, end: int, new: str) -> str:
        return self._text[:start] + new + self._text[end:]

    def _line_start(self, index: int) -> int:
        return max(self._text.rfind("\n", 0, index), self._text.rfind("\r", 0, index)) + 1

    def _past(self, pattern: re.Pattern[str], index: int) -> int:
        match = pattern.match(self._text, index)
        return match.end() if match else index

    def _next_line(self, index: int) -> int:
        return self._past(_LINE_END, self._past(_REST_OF_LINE, index))

    def _column(self, span: Span) -> int:
        before = self._text[self._line_start(span.start) : span.start]
        return len(before) - len(before.lstrip(" \xa0"))

    def _with_lines(self, index: int, lines: Sequence[str]) -> str:
        """New lines under the one that holds ``index``."""
        end = self._past(_REST_OF_LINE, index)
        return self._spliced(end, end, "".join(self._newline + line for line in lines))

    def _with_section(self, name: str, value: Any) -> str:
        root = self._root
        if root.is_flow:
            return self._with_entry(root, name, value)
        margin = " " * self._column(root.children[0]) if root.children else ""
        lines = [margin + _entry(name, value)]
        if isinstance(value, dict):
            entries = (f"{margin}  {_entry(key, item)}" for key, item in value.items())
            lines = ["", f"{margin}{inline(name)}:", *entries]
        elif root.children:
            # A setting goes with those at the head of the file.
            head = next((n for n, (_, v) in enumerate(root.entries) if v.children), 0)
            return self._with_lines(root.entries[head - 1][1].end, lines)
        end = root.end if root.children else len(self._text.rstrip())
        return self._with_lines(end, lines)

    def _with_entry(self, mapping: Span, name: str, value: Any) -> str:
        if not mapping.is_flow:
            margin = " " * self._column(mapping.children[0])
            return self._with_lines(mapping.end, [margin + _entry(name, value)])
        if not mapping.children:
            return self._spliced(mapping.start + 1, mapping.start + 1, inline({name: value})[1:-1])
        end = mapping.children[-1].end
        return self._spliced(end, end, ", " + inline({name: value})[1:-1])

    def _without(self, mapping: Span, key: Span, value: Span) -> str:
        if not mapping.is_flow:
            return self._spliced(self._line_start(key.start), self._next_line(value.end), "")
        if (end := self._past(_COMMA, value.end)) > value.end:
            return self._spliced(key.start, end, "")
        before = self._text[: key.start].rstrip(" \t")
        start = len(before) - 1 if before.endswith(",") else key.start
        return self._spliced(start, value.end, "")

    def _replaced(self, key: Span, old: Span, value: Any, in_flow: bool) -> str:
        if old.kind == "list" and old.children and isinstance(value, list) and value:
            if not old.is_flow:
                return self._with_items(old, value)
            if len(value) == len(old.children):
                return self._with_same_items(old, value)
        new = inline(value, in_flow)
        if self._text.startswith(">", old.start) and isinstance(value, str):
            margin = " " * (self._column(key) + 2)
            if value.isprintable() and value == " ".join(value.split()):
                lines = textwrap.wrap(
                    value, _WIDTH - len(margin), break_long_words=False, break_on_hyphens=False
                )
                remark = self._text[old.start : self._past(_REST_OF_LINE, old.start)]
                head = ">-" + remark.lstrip(">+-0123456789")
                new = self._newline.join([head, *(margin + line for line in lines)])
        if old.is_empty:
            colon = "" if self._past(_COLON, key.end) > key.end else ":"
            return self._spliced(old.start, old.end, f"{colon} {new}")
        if old.children and not old.is_flow and not old.has_anchor:
            return self._spliced(self._past(_COLON, key.end), old.end, f" {new}")
        return self._spliced(old.start, old.end, new)

    def _with_same_items(self, old: Span, items: list[Any]) -> str:
        text = self._text
        for span, item in reversed(list(zip(old.children, items, strict=True))):
            if span.kind != "scalar" or span.text != item:
                text = text[: span.start] + inline(item, True) + text[span.end :]
        return text

    def _with_items(self, old: Span, items: list[Any]) -> str:
        """A list with a dash to each item. The lines of those that stay are kept."""
        spans, text = old.children, self._text
        margin = " " * self._column(spans[0])
        before = [inline(span.text) if span.kind == "scalar" else "" for span in spans]
        after = list(map(inline, items))
        if self._next_line(old.end) == self._past(_REST_OF_LINE, old.end):
            text += self._newline
        starts = [self._line_start(span.start) for span in spans]
        ends = [*(self._next_line(span.end) for span in spans[:-1]), self._next_line(old.end)]
        ends[-1] += len(text) - len(self._text)
        matcher = SequenceMatcher(None, before, after, autojunk=False)
        for change, first, last, low, high in reversed(matcher.get_opcodes()):
            if change == "replace" and last - first == high - low:
                for span, item in list(zip(spans[first:last], after[low:high], strict=True))[::-1]:
                    text = text[: span.start] + item + text[span.end :]
            elif change != "equal":
                for index in reversed(range(first, last)):
                    text = text[: starts[index]] + text[ends[index] :]
                at = starts[first] if first < len(spans) else ends[-1]
                lines = "".join(f"{margin}- {item}{self._newline}" for item in after[low:high])
                text = text[:at] + lines + text[at:]
        return text


def _entry(name: str, value: Any) -> str:
    return f"{inline(name, True)}: {inline(value)}"
