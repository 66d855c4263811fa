"""Boolean expressions over the names of events and gates."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Literal, assert_never

from fta.foundation.records import Named

AND_WORDS = ("and", "и")
OR_WORDS = ("or", "или")
NOT_WORDS = ("not", "не")
BARE_NAME = r"""[^\s&|~(),;="'!][^\s&|~(),;="]*"""
_BARE_NAME = re.compile(BARE_NAME)
QUOTED_NAME = r"""(?:"(?:[^"]|"")+"|'(?:[^']|'')+')"""


class Operator(StrEnum):
    """Whatever tells these apart does so in a ``match`` that ends in ``assert_never``.

    So mypy names each place that a new operator must touch, and none falls back on a default.
    """

    AND = "and"
    OR = "or"
    NOT = "not"
    XOR = "xor"
    ATLEAST = "atleast"
    INHIBIT = "inhibit"
    PRIORITY_AND = "pand"
    """An AND times an order factor that the user gives."""
    ORDERED_AND = "exact-pand"
    """``pand(A, B, order=exact)``."""
    PRIORITY_OR = "por"
    SPARE = "spare"
    DEPENDENCY = "fdep"
    PROBABLE_DEPENDENCY = "pdep"
    SEQUENCE = "seq"
    EXCLUSION = "mutex"

    @property
    def is_dynamic(self) -> bool:
        """Whether it needs a state model, and not only Boolean logic."""
        return self._static is None

    @property
    def is_constraint(self) -> bool:
        """Whether it acts on its inputs, wherever it stands."""
        dependencies = (Operator.DEPENDENCY, Operator.PROBABLE_DEPENDENCY)
        return self in (*dependencies, Operator.SEQUENCE, Operator.EXCLUSION)

    @property
    def static(self) -> "StaticOperator":
        """Itself, for code that knows only Boolean logic, and is never given any other."""
        found = self._static
        assert found is not None, f"{self} is dynamic, and should have been solved or refused"
        return found

    @property
    def _static(self) -> "StaticOperator | None":
        match self:
            case (
                Operator.AND
                | Operator.OR
                | Operator.NOT
                | Operator.XOR
                | Operator.ATLEAST
                | Operator.INHIBIT
                | Operator.PRIORITY_AND
            ):
                return self
            case (
                Operator.ORDERED_AND
                | Operator.PRIORITY_OR
                | Operator.SPARE
                | Operator.DEPENDENCY
                | Operator.PROBABLE_DEPENDENCY
                | Operator.SEQUENCE
                | Operator.EXCLUSION
            ):
                return None
            case _:
                assert_never(self)

    @property
    def is_monotone(self) -> bool:
        """Whether one more true input can never make it false, their order apart."""
        match self:
            case Operator.NOT | Operator.XOR:
                return False
            case (
                Operator.OR
                | Operator.ATLEAST
                | Operator.AND
                | Operator.INHIBIT
                | Operator.PRIORITY_AND
                | Operator.ORDERED_AND
                | Operator.PRIORITY_OR
                | Operator.SPARE
                | Operator.DEPENDENCY
                | Operator.PROBABLE_DEPENDENCY
                | Operator.SEQUENCE
                | Operator.EXCLUSION
            ):
                return True
            case _:
                assert_never(self)

    @property
    def is_ordered(self) -> bool:
        """Whether its inputs have roles, and so cannot change places."""
        match self:
            case (
                Operator.INHIBIT
                | Operator.PRIORITY_AND
                | Operator.ORDERED_AND
                | Operator.PRIORITY_OR
                | Operator.SPARE
                | Operator.DEPENDENCY
                | Operator.PROBABLE_DEPENDENCY
                | Operator.SEQUENCE
            ):
                return True
            case (
                Operator.AND
                | Operator.OR
                | Operator.NOT
                | Operator.XOR
                | Operator.ATLEAST
                | Operator.EXCLUSION
            ):
                return False
            case _:
                assert_never(self)


StaticOperator = Literal[
    Operator.AND,
    Operator.OR,
    Operator.NOT,
    Operator.XOR,
    Operator.ATLEAST,
    Operator.INHIBIT,
    Operator.PRIORITY_AND,
]


class NamedCount(Named):
    """A name where a vote has its count. It may be an input, with the count left out."""

    __slots__ = ()


class Formula:
    """A ``Reference`` or an ``Operation``. ``str`` gives text that parses back to it."""

    __slots__ = ("_dynamic", "_inner", "_names")
    _dynamic: bool
    _names: tuple[str, ...]
    _inner: tuple["Operation", ...]

    def walk(self) -> Iterator["Formula"]:
        """This formula and all its parts, from left to right."""
        pending = [self]
        while pending:
            formula = pending.pop()
            yield formula
            if isinstance(formula, Operation):
                pending.extend(reversed(formula.inputs))

    def names(self) -> tuple[str, ...]:
        """The events and gates that it uses, each once."""
        if not hasattr(self, "_names"):
            self._survey()
        return self._names

    def operations(self) -> Iterator["Operation"]:
        """Its operations, outermost first."""
        if not isinstance(self, Operation):
            return iter(())
        if not hasattr(self, "_inner"):
            self._survey()
        return iter((self, *self._inner))

    def _survey(self) -> None:
        """A formula is frozen, and is asked these two things at every stage."""
        parts = list(self.walk())
        names = dict.fromkeys([part.name for part in parts if isinstance(part, Reference)])
        inner = [part for part in parts[1:] if isinstance(part, Operation)]
        object.__setattr__(self, "_names", tuple(names))
        object.__setattr__(self, "_inner", tuple(inner))

    def has_negation(self) -> bool:
        """Whether it uses NOT or XOR, so that a failure could make it false."""
        return not all(each.operator.is_monotone for each in self.operations())

    def is_dynamic(self) -> bool:
        if not hasattr(self, "_dynamic"):
            found = any(each.operator.is_dynamic for each in self.operations())
            object.__setattr__(self, "_dynamic", found)
        return self._dynamic

    def rewrite(self, change: Callable[["Formula"], "Formula"]) -> "Formula":
        """A copy with ``change`` applied to every part, innermost first."""
        if isinstance(self, Operation):
            inputs = tuple(item.rewrite(change) for item in self.inputs)
            if any(new is not old for new, old in zip(inputs, self.inputs, strict=True)):
                return change(replace(self, inputs=inputs))
        return change(self)

    def map_numbers(self, change: Callable[[Named], float]) -> "Formula":
        """A copy with ``change`` applied to each order factor and vote that names a parameter."""

        def refactor(part: Formula) -> Formula:
            if isinstance(part, Operation) and isinstance(part.order_factor, Named):
                return replace(part, order_factor=change(part.order_factor))
            if isinstance(part, Operation) and part.named_votes is not None:
                if (count := change(part.named_votes)) is part.named_votes:
                    return part
                # An impossible count is an error. Until it is reported, 0 makes the vote true.
                votes = int(count) if count in range(1, len(part.inputs) + 1) else 0
                named = count if isinstance(count, Named) else None
                return replace(part, votes=votes, named_votes=named)
            return part

        return self.rewrite(refactor)

    def vote_parameters(self) -> set[str]:
        """The parameters that are the counts of its votes."""
        counts = (operation.named_votes for operation in self.operations())
        return {count.parameter for count in counts if count is not None}


@dataclass(frozen=True, slots=True)
class Reference(Formula):
    """The use of an event or a gate."""

    name: str

    def __str__(self) -> str:
        return quote(self.name)


@dataclass(frozen=True, slots=True)
class Operation(Formula):
    """An operator and its inputs. ``votes`` is the k of ``atleast``."""

    operator: Operator
    inputs: tuple[Formula, ...]
    votes: int = 0
    order_factor: float = 1.0
    """For ``pdep``, the probability that its trigger takes effect."""
    named_votes: Named | None = None
    """The parameter that gives ``votes``."""

    def holds(self, inputs: Sequence[bool]) -> bool:
        """Whether it is true when its inputs have these values. No order is taken into account."""
        match self.operator:
            case Operator.OR:
                return any(inputs)
            case Operator.NOT:
                return not inputs[0]
            case Operator.XOR:
                return sum(inputs) == 1
            case Operator.ATLEAST:
                return sum(inputs) >= self.votes
            case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
                return all(inputs)
            case Operator.ORDERED_AND | Operator.SPARE | Operator.SEQUENCE:
                return all(inputs)
            case Operator.PRIORITY_OR:
                return inputs[0]
            case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY | Operator.EXCLUSION:
                return False
            case _:
                assert_never(self.operator)

    @property
    def threshold(self) -> int | None:
        """How many true inputs make it true. Not every operator has such a number."""
        match self.operator:
            case Operator.OR:
                return 1
            case Operator.ATLEAST:
                return self.votes
            case Operator.AND | Operator.INHIBIT | Operator.PRIORITY_AND:
                return len(self.inputs)
            case Operator.ORDERED_AND | Operator.SPARE | Operator.SEQUENCE:
                return len(self.inputs)
            case Operator.NOT | Operator.XOR | Operator.PRIORITY_OR:
                return None
            case Operator.DEPENDENCY | Operator.PROBABLE_DEPENDENCY | Operator.EXCLUSION:
                return None
            case _:
                assert_never(self.operator)

    @property
    def _infix(self) -> bool:
        return self.operator in (Operator.AND, Operator.OR) and len(self.inputs) > 1

    def _operand(self, item: Formula) -> str:
        if isinstance(item, Operation) and item._infix:
            binds_tighter = (self.operator, item.operator) == (Operator.OR, Operator.AND)
            return str(item) if binds_tighter else f"({item})"
        return str(item)

    def __str__(self) -> str:
        if self.operator is Operator.NOT:
            return "~" + self._operand(self.inputs[0])
        if self._infix:
            sign = " & " if self.operator is Operator.AND else " | "
            return sign.join(map(self._operand, self.inputs))
        arguments = [str(item) for item in self.inputs]
        if self.operator is Operator.ATLEAST:
            named = self.named_votes if self.votes in (0, self.named_votes) else None
            arguments.insert(0, str(self.votes) if named is None else quote(named.parameter))
        if self.operator is Operator.ORDERED_AND:
            return f"{Operator.PRIORITY_AND}({', '.join([*arguments, 'order=exact'])})"
        key = "probability" if self.operator is Operator.PROBABLE_DEPENDENCY else "factor"
        if isinstance(self.order_factor, Named):
            arguments.append(f"{key}={quote(self.order_factor.parameter)}")
        elif self.order_factor != 1 or key == "probability":
            arguments.append(f"{key}={self.order_factor!r}")
        return f"{self.operator}({', '.join(arguments)})"


def negation(formula: Formula) -> Operation:
    return Operation(Operator.NOT, (formula,))


def quote(name: str) -> str:
    """A name as it is written in a formula: in quotes where it could be misread."""
    if _BARE_NAME.fullmatch(name) and name.casefold() not in AND_WORDS + OR_WORDS + NOT_WORDS:
        return name
    return in_quotes(name)


def in_quotes(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def unquoted(text: str) -> str:
    """The name that a match of ``QUOTED_NAME`` stands for. A quote inside it is doubled."""
    return text[1:-1].replace(text[0] * 2, text[0])
