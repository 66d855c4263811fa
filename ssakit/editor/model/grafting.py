"""Edits of a tree's logic. Each rewrites the logic of the gates that it touches, and no other."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache

from fta.foundation.text import Text
from fta.model.formula import Formula, Operation, Operator, Reference
from fta.model.formula_parser import FormulaError, parse_formula
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.branches import Branch, element_of, logic_of, names_under
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.references import users
from ssakit.editor.refusal import RefusedError


@cache
def gate_types() -> Mapping[str, Operation]:
    """Every type of gate that a project's logic can have, as an operation with no inputs."""
    types = {}
    for operator in Operator:
        empty = Operation(operator, (), 2 if operator is Operator.ATLEAST else 0)
        example = replace(empty, inputs=(Reference("A"),))
        with suppress(FormulaError):
            if parse_formula(str(example)) == example:
                types[operator.value] = empty
    return types


def of_type(name: str, inputs: Sequence[Formula]) -> Operation:
    if name not in gate_types():
        raise RefusedError(Text("Choose a type of gate."))
    return _with_inputs(gate_types()[name], inputs)


def _with_inputs(logic: Formula | None, inputs: Sequence[Formula]) -> Operation:
    """A gate that only renames its input becomes an OR, as does a NOT that has lost its own."""
    if not isinstance(logic, Operation):
        return Operation(Operator.OR, tuple(inputs))
    if logic.operator is Operator.NOT and len(inputs) != 1:
        if inputs:
            raise RefusedError(Text("A NOT gate has exactly one input."))
        return Operation(Operator.OR, ())
    return replace(logic, inputs=tuple(inputs))


def _logic_at(draft: Draft, branch: Branch) -> Formula | None:
    """The branch's logic as this draft has it, which may be later than the branch."""
    logic = logic_of(draft, branch.gate)
    for index in branch.way_in:
        logic = _inputs(logic)[index]
    return logic


def _inputs(logic: Formula | None) -> list[Formula]:
    return list(logic.inputs) if isinstance(logic, Operation) else [logic] if logic else []


def with_logic(draft: Draft, branch: Branch, logic: Formula) -> Draft:
    """The draft with other logic under a gate, or under a formula in brackets."""

    def placed(outer: Formula | None, way: Sequence[int]) -> Formula:
        if not way:
            return logic
        inputs = _inputs(outer)
        inputs[way[0]] = placed(inputs[way[0]], way[1:])
        return _with_inputs(outer, inputs)

    whole = placed(logic_of(draft, branch.gate), branch.way_in)
    return draft.changed({("gates", branch.gate, "logic"): str(whole)})


def with_inputs(draft: Draft, branch: Branch, inputs: Sequence[Formula]) -> Draft:
    return with_logic(draft, branch, _with_inputs(_logic_at(draft, branch), inputs))


def with_input(draft: Draft, branch: Branch, formula: Formula) -> Draft:
    """The draft with one more input, after the others."""
    if branch.gate in names_under(draft, formula.names()):
        raise RefusedError(
            Text("{gate} would then depend on itself. Choose another place.", gate=branch.gate)
        )
    if formula in branch.inputs:
        raise RefusedError(Text("{name} is an input of this gate already.", name=str(formula)))
    return with_inputs(draft, branch, [*branch.inputs, formula])


def parent_of(branch: Branch) -> Branch:
    if branch.parent is None:
        raise RefusedError(Text("This is the top of the tree. Select a node under it."))
    return branch.parent


def in_place_of(draft: Draft, branch: Branch, formulas: Sequence[Formula]) -> Draft:
    """The draft with these inputs, or with none, where the branch stands."""
    parent = parent_of(branch)
    inputs = _inputs(_logic_at(draft, parent))
    inputs[branch.index : branch.index + 1] = formulas
    return with_inputs(draft, parent, inputs)


def moved(draft: Draft, branch: Branch, target: Branch) -> Draft:
    """The draft with a branch under another gate."""
    depth = len(branch.way_in)
    if not branch.name and target.gate == branch.gate and target.way_in[:depth] == branch.way_in:
        raise RefusedError(
            Text("{gate} would then depend on itself. Choose another place.", gate=branch.gate)
        )
    return in_place_of(with_input(draft, target, branch.formula), branch, [])


def shifted(draft: Draft, branch: Branch, index: int) -> Draft:
    """The draft with a branch at another place among its gate's inputs."""
    inputs = list(parent_of(branch).inputs)
    inputs.insert(index, inputs.pop(branch.index))
    return with_inputs(draft, parent_of(branch), inputs)


def orphans(draft: Draft, names: Iterable[str]) -> list[Keys]:
    """The gates and events at and under these names that nothing else in the project names."""
    elements = dict.fromkeys(element_of(draft, name) for name in names_under(draft, names))
    own = [each for each in elements if each[:1] in (("gates",), ("events",))]
    unused = {each: users(draft, each) for each in own if not draft.imported.location(each)}
    while kept := [each for each, by in unused.items() if any(u not in unused for u in by)]:
        for each in kept:
            del unused[each]
    return list(unused)
