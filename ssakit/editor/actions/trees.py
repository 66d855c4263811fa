"""The edits of the tree on show."""

from dataclasses import replace

from fta.foundation.text import Text
from fta.model.formula import Operation, Reference
from ssakit.editor.actions.calls import BadRequestError, Call, action, edit
from ssakit.editor.actions.values import deleted, new_element
from ssakit.editor.model import elements, grafting
from ssakit.editor.model.branches import TOP, Branch, element_of
from ssakit.editor.model.draft import Draft
from ssakit.editor.page.dialogs import reusable
from ssakit.editor.page.view import View, fold_key, top_path
from ssakit.editor.refusal import RefusedError


def _gate_at(branch: Branch) -> Branch:
    """Where a new input goes: under the selected gate, or beside the selected event."""
    if branch.logic is not None:
        return branch
    if branch.parent is None:
        raise RefusedError(Text("{name} is no gate. Put a gate above it first.", name=branch.name))
    return branch.parent


def _selecting(call: Call, spot: str) -> View:
    view = call.view.fitted(call.draft)
    branch = Branch.top(call.draft, view.top).at(call.draft, spot)
    return view.selecting(branch) if branch else view


def _as_top(call: Call, draft: Draft, name: str, notice: Text | None = None) -> View:
    if call.view.condition:
        draft = draft.changed({top_path(draft, call.view.condition): name or None})
    view = call.save(draft, notice)
    return replace(view, top=name, spot=TOP if name else "", name=name, kind="")


def _attached(call: Call, draft: Draft, name: str) -> View:
    if not call.view.top:
        return _as_top(call, draft, name)
    gate = _gate_at(call.branch())
    call.save(grafting.with_input(draft, gate, Reference(name)))
    return _selecting(call, f"{gate.spot}.{len(gate.inputs)}")


@edit
def add_event(call: Call) -> View:
    return _attached(call, *new_element(call, "events"))


@edit
def add_gate(call: Call) -> View:
    if not call.text("above"):
        return _attached(call, *new_element(call, "gates", grafting.of_type(call.text("type"), [])))
    branch = call.branch()
    draft, name = new_element(call, "gates", grafting.of_type(call.text("type"), [branch.formula]))
    if branch.parent is None:
        return _as_top(call, draft, name)
    view = call.save(grafting.in_place_of(draft, branch, [Reference(name)]))
    opened = fold_key(replace(branch, formula=Reference(name)))
    return replace(view, name=name, opened=(*view.opened, opened))


@edit
def reuse(call: Call) -> View:
    best = [used for _, _, used in reusable(call.draft, call.text("query"))]
    name = call.text("name") or next(iter(best), "")
    if not element_of(call.draft, name):
        raise RefusedError(Text("Nothing matches."))
    return _attached(call, call.draft, name)


@edit
def set_type(call: Call) -> View:
    gate = _gate_at(call.branch())
    logic = grafting.of_type(call.text("text"), gate.inputs)
    return call.save(grafting.with_logic(call.draft, gate, logic))


@edit
def set_votes(call: Call) -> View:
    gate, count = call.branch(), call.text("text")
    if not isinstance(gate.logic, Operation) or not count.isdecimal():
        raise BadRequestError("text")
    logic = replace(gate.logic, votes=int(count), named_votes=None)
    return call.save(grafting.with_logic(call.draft, gate, logic))


@edit
def shift(call: Call) -> View:
    branch = call.branch()
    parent = grafting.parent_of(branch)
    index = max(
        0, min(branch.index + (1 if call.data.get("step") == 1 else -1), len(parent.inputs) - 1)
    )
    call.save(grafting.shifted(call.draft, branch, index))
    return _selecting(call, f"{parent.spot}.{index}")


@action
def cut(call: Call) -> View:
    branch = call.branch()
    grafting.parent_of(branch)
    view = replace(call.view, cut=(call.view.top, branch.spot, str(branch.formula)))
    return call.saying(
        view, Text("Select the gate that is to take it, and press V. Esc leaves it.")
    )


@edit
def move(call: Call) -> View:
    """Put the branch that was cut, or that was dragged from ``spot``, under the selected gate."""
    top, spot, logic = (*call.view.cut, "", "", "")[:3]
    if dragged := call.text("spot"):
        top, spot = call.view.top, dragged
    branch = Branch.top(call.draft, top).at(call.draft, spot)
    if branch is None or not (dragged or str(branch.formula) == logic):
        raise RefusedError(Text("The branch has changed since it was cut. Cut it again."))
    gate = _gate_at(call.branch())
    view = replace(call.save(grafting.moved(call.draft, branch, gate)), cut=())
    for each in Branch.top(call.draft, view.top).walk(call.draft):
        if each.formula == branch.formula and each.parent and each.parent.gate == gate.gate:
            return view.selecting(each)
    return view


@edit
def prune(call: Call) -> View:
    """Take the selected branch out, and delete whatever in it is used nowhere else."""
    branch, view = call.branch(), call.view
    if branch.parent:
        draft = grafting.in_place_of(call.draft, branch, [])
    elif view.condition:
        draft = call.draft.changed({top_path(call.draft, view.condition): None})
    else:
        draft = elements.without(
            call.draft, element_of(call.draft, branch.name) or ("", branch.name)
        )
    gone = grafting.orphans(draft, branch.formula.names())
    call.save(draft.changed(dict.fromkeys(gone)), deleted(gone))
    if branch.parent is None:
        return call.view
    left = len(branch.parent.inputs) - 1
    spot = f"{branch.parent.spot}.{min(branch.index, left - 1)}" if left else branch.parent.spot
    return _selecting(call, spot)
