"""The pipe tables of a Markdown file."""

import html
import re
from collections.abc import Iterator
from functools import partial
from itertools import groupby

from fta.foundation.problems import Location
from fta.foundation.text import Text
from importers.reading import Source
from importers.tables.formats.grid import PARAGRAPH, Aside, Cell, Row, Sheet, check_size, text_cell

_RULE = re.compile(r"\|?+(?: *+:?-++:? *+\|)++(?: *+:?-++:?)?")
_BAR = re.compile(r"(?<!\\)\|")
_LINK = re.compile(r"\[([^\[\]]*)\]\([^()\s]*\)")
_EMPHASIS = re.compile(r"(?<![\w*\\])(\*{1,3}|_{1,2}|`)(?=\S)([^*`]{1,1000}?)(?<=\S)\1(?![\w*])")
_STRUCK = re.compile(r"~~([^~]+)~~")
_STRUCK_TAG = re.compile(r"(?i)</?(?:del|s|strike)>")
_ESCAPED = re.compile(r"\\([!-/:-@\[-`{-~])")
_QUOTED = re.compile(r"(?m)^(?: {0,3}> ?)++")
_FENCE = re.compile(r"\s*+(`{3,}+(?=[^`]*$)|~{3,})")


def _is_rule(line: str) -> bool:
    return bool(_RULE.fullmatch(line.strip().replace("\t", " ")))


def has_table(text: str) -> bool:
    return "|" in text and any(map(_is_rule, text.split("\n")))


def read_markdown(source: Source) -> list[Sheet]:
    check_size(source.text.count("|"), source.at())
    # A comment keeps its line ends, so that line numbers stay true.
    text = re.sub(r"(?s)<!--.*?(?:-->|\Z)", lambda m: "\n" * m[0].count("\n"), source.text)
    lines = _QUOTED.sub("", text).split("\n")
    sheets: list[Sheet] = []
    table: Sheet | None = None
    caption, fence = "", ""
    for number, (line, following) in enumerate(zip(lines, [*lines[1:], ""], strict=True), 1):
        if fence:
            closes = line.strip().startswith(fence) and not line.strip().strip(fence[0])
            fence = "" if closes else fence
        elif opening := _FENCE.match(line):
            fence, table = opening[1], None
        elif _is_rule(line):
            continue
        elif "|" not in line:
            caption, table = line.strip("#*_: \t") or caption, None
        elif table or _is_rule(following) or line.lstrip().startswith("|"):
            # Rows cut off from their table by a blank line become a sheet with no header.
            # Inside a table, a row of single dashes is a blank row, and begins no other.
            if table is None or (_is_rule(following) and "--" in following):
                name, locate = (
                    Text("table {number}", number=len(sheets) + 1),
                    partial(_location, source),
                )
                table = Sheet(name, caption, [], locate, in_document=True, separator="|")
                sheets.append(table)
                caption = ""
            fields = _BAR.split(re.sub(r"^\||(?<!\\)\|$", "", line.strip()))
            table.widths[number] = len(fields)
            cells = {at: cell for at, field in enumerate(fields) if (cell := _cell(field))}
            if cells:
                table.rows.append(Row(number, cells))
    rest = Sheet(Text("the text"), "", [], partial(_location, source), in_document=True)
    rest.asides += _paragraphs(source, {number for sheet in sheets for number in sheet.widths})
    return [*sheets, rest]


def _paragraphs(source: Source, in_tables: set[int]) -> Iterator[Aside]:
    """All that is in no table, with the comments and the blocks of code."""
    lines = enumerate(source.text.split("\n"), 1)
    for in_text, run in groupby(
        lines, lambda line: line[0] not in in_tables and line[1].strip() > ""
    ):
        numbers, texts = zip(*run, strict=True)
        if in_text:
            yield Aside(PARAGRAPH, " ".join(texts), source.at(numbers[0]))


def _location(source: Source, line: int, column: int | None) -> Location:
    if column is None:
        return source.at(line)
    return source.at(line, Text("column {number}", number=column + 1), column + 1)


def _cell(field: str) -> Cell | None:
    field = _STRUCK_TAG.sub("~~", field)
    struck = bool(_STRUCK.fullmatch(field.strip()))
    text = _EMPHASIS.sub(r"\2", _LINK.sub(r"\1", _STRUCK.sub(r"\1" if struck else "", field)))
    cell = text_cell(_ESCAPED.sub(r"\1", text))
    return cell and cell._replace(text=_entities(cell.text), struck=struck or cell.struck)


def _entities(text: str) -> str:
    """Only those closed by a semicolon: in logic, A&not is not an entity."""
    return re.sub(r"&#?\w{1,12};", lambda match: html.unescape(match[0]), text)
