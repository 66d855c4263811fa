"""Logic whose parts are shared, and its form as gates in which each part stands once."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.model.blocks.structure import DiagramError
from fta.model.formula import Formula, Operation, Operator, Reference

MAX_TERMS = 200_000
_MOST_LEVELS_IN_A_GATE = 8


class _Join(NamedTuple):
    operator: Operator
    inputs: tuple[int, ...]
    votes: int


class Terms:
    """A term is a number. Equal terms have one number, which is above those of their inputs."""

    def __init__(self) -> None:
        self._terms: list[Formula | _Join] = []
        self._numbers: dict[Formula | _Join, int] = {}

    def leaf(self, formula: Formula) -> int:
        return self._number(formula)

    def join(self, operator: Operator, inputs: Iterable[int], votes: int = 0) -> int:
        terms = tuple(inputs if votes else dict.fromkeys(inputs))
        return terms[0] if len(terms) == 1 else self._number(_Join(operator, terms, votes))

    def _number(self, term: Formula | _Join) -> int:
        number = self._numbers.setdefault(term, len(self._terms))
        if number == len(self._terms):
            if number >= MAX_TERMS:
                raise DiagramError(
                    Message(
                        "over-limit",
                        "its logic would have more than {most} parts. Split it into several "
                        "diagrams.",
                        most=MAX_TERMS,
                    )
                )
            self._terms.append(term)
        return number

    def formulas(self, root: int, name: str, spare_names: Iterator[str]) -> dict[str, Formula]:
        """``root`` under ``name``, and each part that is shared or deep under a spare name."""
        uses = {root: 1}
        for number in range(root, -1, -1):
            if number in uses and isinstance(term := self._terms[number], _Join):
                for item in term.inputs:
                    uses[item] = uses.get(item, 0) + 1
        inputs = self._flattened(uses)
        named: dict[str, Formula] = {}
        formulas: dict[int, Formula] = {}
        levels: dict[int, int] = {}
        for number in sorted(uses):
            term = self._terms[number]
            if isinstance(term, Formula):
                formulas[number], levels[number] = term, 0
            elif number in inputs:
                parts = tuple(formulas[item] for item in inputs[number])
                formulas[number] = Operation(term.operator, parts, term.votes)
                levels[number] = 1 + max(levels[item] for item in inputs[number])
            else:
                continue
            apart = uses[number] > 1 or levels[number] >= _MOST_LEVELS_IN_A_GATE
            if apart and number != root and isinstance(formulas[number], Operation):
                spare = next(spare_names)
                named[spare] = formulas[number]
                formulas[number], levels[number] = Reference(spare), 0
        return {name: formulas[root], **named}

    def _flattened(self, uses: dict[int, int]) -> dict[int, list[int]]:
        """The inputs of each join, with those of its unshared inputs of the same kind."""
        flat: dict[int, list[int]] = {}
        absorbed = set()
        for number in sorted(uses, reverse=True):
            term = self._terms[number]
            if number in absorbed or not isinstance(term, _Join):
                continue
            found, pending = [], list(reversed(term.inputs))
            while pending:
                item = pending.pop()
                part = self._terms[item]
                may_merge = uses[item] == 1 and not term.votes
                if may_merge and isinstance(part, _Join) and part.operator is term.operator:
                    absorbed.add(item)
                    pending += reversed(part.inputs)
                else:
                    found.append(item)
            flat[number] = found if term.votes else list(dict.fromkeys(found))
        return flat
