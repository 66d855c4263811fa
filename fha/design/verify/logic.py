"""Boolean expressions in which each distinct part stands once."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

FALSE, TRUE = 0, 1
_NOT = -1


class Term(NamedTuple):
    """A ``leaf``, the negation of its one input, or true when ``needed`` of its inputs are."""

    needed: int
    inputs: tuple[int, ...]
    leaf: Hashable = None

    @property
    def negates(self) -> bool:
        return self.needed == _NOT


class Logic:
    """An expression is a number, which is above those of its inputs."""

    def __init__(self) -> None:
        self.terms = [Term(1, ()), Term(0, ())]
        self._numbers: dict[Term, int] = {}

    def _number(self, term: Term) -> int:
        number = self._numbers.setdefault(term, len(self.terms))
        if number == len(self.terms):
            self.terms.append(term)
        return number

    def leaf(self, key: Hashable) -> int:
        return self._number(Term(0, (), key))

    def negation(self, item: int) -> int:
        return 1 - item if item <= TRUE else self._number(Term(_NOT, (item,)))

    def at_least(self, needed: int, inputs: Sequence[int]) -> int:
        needed -= inputs.count(TRUE)
        rest = tuple(item for item in inputs if item > TRUE)
        if not 0 < needed <= len(rest):
            return TRUE if needed <= 0 else FALSE
        if needed in (1, len(rest)):
            rest = tuple(dict.fromkeys(rest))
            needed = min(needed, len(rest))
        return rest[0] if len(rest) == 1 else self._number(Term(needed, rest))

    def any_of(self, inputs: Iterable[int]) -> int:
        return self.at_least(1, list(inputs))

    def all_of(self, inputs: Iterable[int]) -> int:
        items = list(inputs)
        return self.at_least(len(items), items)

    def under(self, root: int) -> list[int]:
        """The root and all its parts, each after its own inputs."""
        seen, pending = {root}, [root]
        while pending:
            for item in self.terms[pending.pop()].inputs:
                if item not in seen:
                    seen.add(item)
                    pending.append(item)
        return sorted(seen)

    def leaves(self, root: int) -> list[Hashable]:
        return [leaf for n in self.under(root) if (leaf := self.terms[n].leaf) is not None]

    def has_negation(self, root: int) -> bool:
        return any(self.terms[number].negates for number in self.under(root))

    def copy_of(self, source: "Logic", root: int, leaf: Callable[[Hashable], int]) -> int:
        """An expression of ``source``, with an expression of this logic in place of each leaf."""
        made: dict[int, int] = {}
        for number in source.under(root):
            term = source.terms[number]
            if term.leaf is not None:
                made[number] = leaf(term.leaf)
            elif term.negates:
                made[number] = self.negation(made[term.inputs[0]])
            else:
                made[number] = self.at_least(term.needed, [made[item] for item in term.inputs])
        return made[root]

    def holds(self, parts: Sequence[int], is_true: Callable[[Hashable], bool]) -> bool:
        """The value of an expression, given as what ``under`` lists."""
        values: dict[int, bool] = {}
        for number in parts:
            needed, inputs, leaf = self.terms[number]
            if leaf is not None:
                values[number] = is_true(leaf)
            elif needed == _NOT:
                values[number] = not values[inputs[0]]
            else:
                values[number] = sum([values[item] for item in inputs]) >= needed
        return values[parts[-1]]
