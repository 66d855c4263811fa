"""The inputs of a gate, as people list them in a cell."""

import re

from fta.model.formula import QUOTED_NAME, Operator, quote
from fta.model.formula_parser import FormulaError, parse_formula

_PIECE = re.compile(rf"(?<!\w){QUOTED_NAME}|\d,\d|.", re.DOTALL)
_AND, _OR = r"and|и|а также|&", r"and/or|и/или|or|или"


def _parted(text: str, is_gap: re.Pattern[str]) -> list[str]:
    """The text between the gaps that are in no brackets or quotes."""
    items, depth, start = [], 0, 0
    for piece in _PIECE.finditer(text):
        depth += (piece[0] == "(") - (piece[0] == ")")
        if depth <= 0 and piece.start() >= start and (gap := is_gap.match(text, piece.start())):
            items.append(text[start : piece.start()])
            start = gap.end()
    return [item for item in map(str.strip, [*items, text[start:]]) if item]


def _as_logic(name: str) -> str | None:
    try:
        return str(parse_formula(name))
    except FormulaError:
        return None


def input_names(text: str, operator: Operator | None) -> tuple[list[str], bool]:
    """Each input as it is written in logic, and whether the list could mean something else.

    A list in prose ends with "and". Elsewhere that word could also join two inputs into one term.
    It is taken to part them, which gives the higher figure.

    >>> input_names("A, B and C", Operator.OR), input_names("A, (B and C)", Operator.OR)
    ((['A', 'B', 'C'], False), (['A', 'B & C'], False))
    """
    items = _parted(text, re.compile(r"[,;\n]"))
    is_list = len(items) > 1
    names: list[str] = []
    unclear = False
    for number, item in enumerate(items, 1):
        last = number == len(items)
        # In an AND, one term "B or C" is the higher figure. A sign before the end is logic.
        words = _AND if operator is Operator.AND and is_list else f"{_AND}|{_OR}"
        words = words if last else words.replace("|&", "")
        pieces = _parted(item, re.compile(rf"(?i)(?:^|\s+)(?:{words})\s+"))
        if not is_list and operator is Operator.AND and re.search(rf"(?i)\s(?:{_OR})\s", item):
            pieces = [item]
        elif not is_list and len(pieces) == 1:
            pieces = _parted(item, re.compile(r"\s+"))
        elif not all(map(_as_logic, pieces)):
            pieces = [item]  # A name of several words.
        elif len(pieces) > 1 and operator is not Operator.AND:
            joined = re.search(rf"(?i)\s(?:{_AND})\s", item)
            unclear |= bool(joined and (not last or "&" in item))
        names += (_as_logic(piece) or quote(piece) for piece in pieces)
    return names, unclear
