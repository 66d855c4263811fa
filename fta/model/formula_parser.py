"""Text to ``Formula``. NOT binds tightest, then AND, then OR."""

import math
import re
from collections.abc import Callable

from fta.foundation.problems import Message, MessageError
from fta.foundation.records import Named
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.formula import (
    AND_WORDS,
    BARE_NAME,
    NOT_WORDS,
    OR_WORDS,
    QUOTED_NAME,
    Formula,
    NamedCount,
    Operation,
    Operator,
    Reference,
    negation,
    unquoted,
)

MAX_NESTING = 100

_TOKEN = re.compile(rf"""({QUOTED_NAME})|({BARE_NAME})|(&&|\|\||\S)""")
_SIGNS = {"&&": "&", "||": "|", ";": ",", "!": "~"}
_WORDS = (
    dict.fromkeys(AND_WORDS, "&") | dict.fromkeys(OR_WORDS, "|") | dict.fromkeys(NOT_WORDS, "~")
)
_FUNCTIONS = {operator.value: operator for operator in Operator} | {
    "priority_and": Operator.PRIORITY_AND,
    "и": Operator.AND,
    "или": Operator.OR,
}
_NUMBER_KEYS = {Operator.PRIORITY_AND: "factor", Operator.PROBABLE_DEPENDENCY: "probability"}


class FormulaError(MessageError):
    """The text is not a formula. The message says where and why."""


def parse_formula(text: str, *, unfinished: bool = False) -> Formula:
    """Read a Boolean expression. An ``unfinished`` one may have gates with no inputs: ``or()``.

    >>> print(parse_formula('A and not (B or "left pump") | atleast(2; A; B; C)'))
    A & ~(B | "left pump") | atleast(2, A, B, C)
    """
    return _Parser(text, unfinished).whole()


class _Parser:
    def __init__(self, text: str, unfinished: bool) -> None:
        self._unfinished = unfinished
        # A token is (kind, spelling, offset); its kind is "name", "end" or the sign itself.
        self._tokens: list[tuple[str, str, int]] = []
        for match in _TOKEN.finditer(text):
            quoted, word, sign = match.groups()
            if quoted:
                token = "name", unquoted(quoted)
            elif word:
                token = _WORDS.get(word.casefold(), "name"), word
            else:
                token = _SIGNS.get(sign, sign), sign
            self._tokens.append((*token, match.start()))
        self._tokens += [("end", "", len(text))] * 2
        self._next = 0
        self._depth = 0

    def whole(self) -> Formula:
        formula = self._any_of()
        self._expect("end", Text("& or |"))
        return formula

    def _peek(self, ahead: int = 0) -> str:
        return self._tokens[self._next + ahead][0]

    def _accept(self, kind: str) -> bool:
        found = self._peek() == kind
        self._next += found
        return found

    def _expect(self, kind: str, wording: Text | str) -> str:
        found, spelling, offset = self._tokens[self._next]
        if found == kind:
            self._next += 1
            return spelling
        if found == "end":
            raise FormulaError(
                Message("syntax", "the logic ends where {wording} should follow.", wording=wording)
            )
        hint = None
        if spelling in ("+", "*", ",", ";"):
            hint = Text("Write | for OR and & for AND.")
        elif spelling == "=":
            hint = Text("Give only what follows the equals sign.")
        elif spelling.casefold() in ("of", "out", "из"):
            hint = Text("Write a vote as atleast(2, A, B, C).")
        elif spelling.casefold() in _FUNCTIONS and found == "name":
            hint = Text("Write it as {spelling}(A, B).", spelling=spelling)
        elif found == "name":
            hint = Text("Put a name with spaces in double quotes.")
        elif found in ('"', "'"):
            hint = Text("The quote is empty or not closed.")
        raise FormulaError(
            Message(
                "syntax",
                "expected {wording} at character {offset} of the logic, but found {value}.",
                wording=wording,
                offset=offset + 1,
                value=Text("a comma") if spelling == "," else spelling,
            )
            + hint
        )

    def _chain(self, sign: str, operator: Operator, operand: Callable[[], Formula]) -> Formula:
        inputs = [operand()]
        while self._accept(sign):
            inputs.append(operand())
        return Operation(operator, tuple(inputs)) if len(inputs) > 1 else inputs[0]

    def _any_of(self) -> Formula:
        return self._chain("|", Operator.OR, self._all_of)

    def _all_of(self) -> Formula:
        return self._chain("&", Operator.AND, self._operand)

    def _operand(self) -> Formula:
        self._depth += 1
        if self._depth > MAX_NESTING:
            raise FormulaError(
                Message(
                    "over-limit",
                    "the logic is nested more than {most} deep. Split it into several gates.",
                    most=MAX_NESTING,
                )
            )
        formula: Formula
        kind, spelling, _ = self._tokens[self._next]
        if self._accept("~"):
            formula = negation(self._operand())
        elif self._accept("("):
            formula = self._any_of()
            self._expect(")", Text("&, | or )"))
        elif self._peek(1) == "(" and (kind == "name" or spelling.casefold() in _FUNCTIONS):
            self._next += 2
            formula = self._call(spelling)
        else:
            formula = Reference(self._expect("name", Text("a name")))
        self._depth -= 1
        return formula

    def _call(self, function: str) -> Operation:
        operator = _FUNCTIONS.get(function.casefold())
        if operator is None:
            raise FormulaError(
                Message(
                    "unknown-value", "{function}(...) is not a kind of gate.", function=function
                )
                + (
                    did_you_mean(function, _FUNCTIONS)
                    or Text("Use atleast, xor, inhibit, pand or spare.")
                )
            )
        votes = 0
        factor: float | None = None
        named = None
        if operator is Operator.ATLEAST:
            count = self._expect("name", Text("the number of inputs that must fail"))
            if not re.fullmatch(r"[-+.0-9][-+.0-9eE/]*", count):
                named, count = NamedCount(math.nan, count), "0"
            elif not re.fullmatch(r"-?[0-9]{1,9}", count):
                raise FormulaError(
                    Message(
                        "syntax",
                        "atleast starts with a whole number, not {count}: atleast(2, A, B, C).",
                        count=count,
                    )
                )
            votes = int(count)
            if self._peek() != ")":
                self._expect(",", Text("a comma"))
        inputs: list[Formula] = []
        is_empty = self._peek() == ")"
        while not is_empty and (not inputs or self._accept(",")):
            if self._peek(1) == "=":
                operator, factor = self._option(operator)
                break
            inputs.append(self._any_of())
        if not (inputs or self._unfinished):
            raise FormulaError(
                Message(
                    "bad-logic",
                    "{operator} has no inputs. Give it at least one.",
                    operator=operator,
                )
            )
        self._expect(")", Text("a comma or )"))
        if factor is None and operator is Operator.PROBABLE_DEPENDENCY:
            raise FormulaError(
                Message("missing-value", "pdep needs its chance: pdep(T, A, probability=0.3).")
            )
        return Operation(operator, tuple(inputs), votes, 1.0 if factor is None else factor, named)

    def _option(self, operator: Operator) -> tuple[Operator, float]:
        keyword = self._expect("name", "factor")
        self._expect("=", "=")
        if (operator, keyword.casefold()) == (Operator.PRIORITY_AND, "order"):
            if self._expect("name", "exact").casefold() != "exact" or self._peek() == ",":
                raise FormulaError(
                    Message("syntax", "write order=exact last, and with no order factor.")
                )
            return Operator.ORDERED_AND, 1.0
        if keyword != _NUMBER_KEYS.get(operator):
            raise FormulaError(
                Message(
                    "unknown-key",
                    "{keyword}= is not known here. Write pand(A, B, factor=0.5), pand(A, B, "
                    "order=exact) or pdep(T, A, probability=0.3).",
                    keyword=keyword,
                )
            )
        return operator, self._number()

    def _number(self) -> float:
        value = self._expect("name", Text("the order factor"))
        if self._peek() == ",":
            raise FormulaError(
                Message("syntax", "the order factor comes last, with a decimal point: factor=0.5.")
            )
        if share := re.fullmatch(r"([0-9]{1,9})/([1-9][0-9]{0,8})", value):
            return int(share[1]) / int(share[2])
        if re.fullmatch(r"-?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?", value):
            return float(value)
        return Named(math.nan, value)
