"""The trees of a draft, which may have gates with no inputs, undefined names and cycles."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

from fta.model.formula import Formula, Operation, Reference
from fta.model.formula_parser import FormulaError, parse_formula
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.references import IN_LOGIC, stems

TOP = "0"


def logic_of(draft: Draft, name: str) -> Formula | None:
    """A gate's logic, if there is such a gate and its logic can be read."""
    return _parsed(draft.text(("gates", name, "logic"))) if name in draft.section("gates") else None


@lru_cache(maxsize=65536)
def _parsed(text: str) -> Formula | None:
    try:
        return parse_formula(text, unfinished=True)
    except FormulaError:
        return None


def element_of(draft: Draft, name: str) -> Keys:
    """The element that a name in logic stands for, or for a part of. Empty if there is none."""
    for stem in (name, *stems(name)):
        if section := draft.section_of(stem, IN_LOGIC):
            is_part = stem != name
            return () if is_part and section == "gates" else (section, stem)
    return ()


@dataclass(frozen=True, eq=False)
class Branch:
    """One appearance of a name, or of a formula in brackets, under a top."""

    formula: Formula
    """As its parent's logic has it."""
    logic: Formula | None
    """What joins its inputs. A leaf has none."""
    spot: str = TOP
    """The place of each input on the way down from the top: ``0.2.1``."""
    parent: "Branch | None" = None

    @classmethod
    def top(cls, draft: Draft, name: str) -> Self:
        return cls(Reference(name), logic_of(draft, name))

    @property
    def name(self) -> str:
        return self.formula.name if isinstance(self.formula, Reference) else ""

    @property
    def index(self) -> int:
        return int(self.spot.rpartition(".")[2])

    @property
    def inputs(self) -> tuple[Formula, ...]:
        if isinstance(self.logic, Operation):
            return self.logic.inputs
        return () if self.logic is None else (self.logic,)

    @property
    def gate(self) -> str:
        """The gate in whose logic its inputs are written."""
        return self.parent.gate if self.parent and not self.name else self.name

    @property
    def way_in(self) -> tuple[int, ...]:
        """The inputs that lead from that gate's logic to this branch."""
        return (*self.parent.way_in, self.index) if self.parent and not self.name else ()

    def children(self, draft: Draft) -> list["Branch"]:
        return [
            Branch(
                formula,
                logic_of(draft, formula.name) if isinstance(formula, Reference) else formula,
                f"{self.spot}.{index}",
                self,
            )
            for index, formula in enumerate(self.inputs)
        ]

    def ancestors(self) -> Iterator["Branch"]:
        branch = self.parent
        while branch:
            yield branch
            branch = branch.parent

    def at(self, draft: Draft, spot: str) -> "Branch | None":
        """The branch at a spot under this top."""
        branch: Branch | None = self if spot.partition(".")[0] == TOP else None
        for step in spot.split(".")[1:]:
            children = branch.children(draft) if branch else []
            branch = next((each for each in children if str(each.index) == step), None)
        return branch

    def walk(self, draft: Draft) -> Iterator["Branch"]:
        """It and all under it, level by level. A gate's inputs come only the first time."""
        found, seen = [self], set()
        for branch in found:
            yield branch
            if not branch.name or branch.name not in seen:
                seen.add(branch.name)
                found += branch.children(draft)

    def find(self, draft: Draft, names: Container[str]) -> Iterator["Branch"]:
        """The appearances of these names and of their parts, the highest first."""
        return (each for each in self.walk(draft) if is_one_of(draft, each.name, names))


def is_one_of(draft: Draft, name: str, names: Container[str]) -> bool:
    if name in names:
        return True
    return any(stem in names for stem in stems(name)) and not draft.section_of(name, IN_LOGIC)


def names_under(draft: Draft, names: Iterable[str], known: Container[str] = ()) -> list[str]:
    """These names and all below them, each once, but nothing below a gate that is ``known``."""
    found = list(dict.fromkeys(names))
    seen = set(found)
    for name in found:
        if name not in known and (logic := logic_of(draft, name)):
            found += (new := [each for each in logic.names() if each not in seen])
            seen.update(new)
    return found
