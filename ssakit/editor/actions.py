"""What the page can ask for. Each action is a function, which gives the view that follows it."""

import traceback
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from fha.model.statements import is_statement
from fha.model.tabular import sections
from fha.serialization.binding import clean_name
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.formula import Formula, Operation, Reference
from reports.language import Language
from ssakit.editor.analysis.analyst import Analyst, short_name
from ssakit.editor.analysis.errands import Errand
from ssakit.editor.analysis.results import Entry
from ssakit.editor.files.documents import Keys
from ssakit.editor.model import elements, grafting
from ssakit.editor.model.branches import TOP, Branch, element_of, is_one_of, names_under
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.pasting import read_rows, with_rows
from ssakit.editor.model.references import IN_LOGIC
from ssakit.editor.model.schema import is_mapping, type_of, typed_value, written
from ssakit.editor.page.dialogs import NAME_STARTS, entry_of, reusable
from ssakit.editor.page.view import ROWS_AT_ONCE, SETTINGS, View, condition_path, fold_key, top_path
from ssakit.editor.refusal import OUR_BUG, RefusedError
from ssakit.editor.session import Session


class BadRequestError(ValueError):
    """The request is none that the page would send."""


class Call:
    """One action of one tab, with what the page sent along."""

    def __init__(self, session: Session, view: View, data: Mapping[str, Any]) -> None:
        self.session, self.view, self.data = session, view, data
        self.draft = session.draft

    def text(self, key: str) -> str:
        if not isinstance(value := self.data.get(key, ""), str):
            raise BadRequestError(key)
        return value

    def names(self, key: str) -> tuple[str, ...]:
        value = self.data.get(key)
        if not isinstance(value, list) or not all(isinstance(step, str) for step in value):
            raise BadRequestError(key)
        return tuple(value)

    def path(self, least: int = 1) -> Keys:
        if len(path := self.names("path")) < least:
            raise BadRequestError("path")
        return path

    def section(self) -> str:
        if (section := self.text("section")) not in sections():
            raise BadRequestError("section")
        return section

    def branch(self) -> Branch:
        """The selected node, or else the top where no node is selected."""
        if self.view.top and not self.view.spot:
            return Branch.top(self.draft, self.view.top)
        if branch := self.view.branch(self.draft):
            return branch
        raise RefusedError(Text("Select a node of the tree first."))

    def entry(self) -> Entry:
        """The chosen finding, of the project as it is now."""
        checked = self.session.follower.standing.valid
        if checked.revision != self.session.revision:
            raise RefusedError(Text("The findings are out of date. Wait for the new ones."))
        if entry := entry_of(checked.results, self.view.finding):
            return entry
        raise RefusedError(Text("This finding no longer stands."))

    def save(self, draft: Draft, notice: Text | None = None) -> View:
        self.session.edit(draft, self.view.tab)
        self.draft = self.session.draft
        self.view = self.saying(replace(self.view, dialog="", query=""), notice)
        return self.view

    def saying(self, view: View, notice: Text | None) -> View:
        return replace(view, notice=Language(view.lang)(notice or ""))

    def start(self, errand: Errand, method: Callable[..., Any], *arguments: object) -> View:
        self.session.errands.start(errand, self.session.snapshot, method, *arguments)
        return replace(self.view, panel="answer")


Action = Callable[[Call], View]
ACTIONS: dict[str, Action] = {}
BLIND: set[str] = set()
"""The edits that rest on all that the tab shows, and so are refused if that is out of date."""


def action(function: Action) -> Action:
    ACTIONS[function.__name__.rstrip("_")] = function
    return function


def edit(function: Action) -> Action:
    BLIND.add(function.__name__)
    return action(function)


def act(session: Session, view: View, data: Mapping[str, Any]) -> View:
    """Do what ``data`` asks. A refusal comes back in the view."""
    name = data.get("action")
    if not isinstance(name, str) or name not in ACTIONS:
        raise BadRequestError("action")
    try:
        if name in BLIND and view.revision != session.revision:
            raise RefusedError(
                Text("The project was just changed elsewhere. Look at the change, and try again.")
            )
        return ACTIONS[name](Call(session, view, data))
    except RefusedError as error:
        reason = error.reason
    except BadRequestError:
        raise
    except Exception:
        traceback.print_exc()
        reason = OUR_BUG
    if name == "set":
        reason = (
            Text("Not saved: {key} = {text}.", key=data["path"][-1], text=data["text"]) + reason
        )
    return replace(view, refusal=Language(view.lang)(reason))


# Looking


@action
def list_(call: Call) -> View:
    return replace(call.view, section=call.text("text"), filter="", rows=ROWS_AT_ONCE)


@action
def show(call: Call) -> View:
    return _showing(call.view, call.draft, call.path())


def _showing(view: View, draft: Draft, path: Keys) -> View:
    """The view with this element selected, in a tree if one has it."""
    view = replace(view, lit=(), finding="", notice="")
    if path[0] not in sections() or len(path) < 2:
        return replace(view, kind=SETTINGS, name="", spot="")
    section, name = path[:2]
    if section == "conditions" and (own := condition_path(draft, name)):
        return replace(view, condition=name, kind=section, name=own[1], spot="")
    if section in IN_LOGIC:
        view = _at_a_tree_with(view, draft, (name,))
        if branch := next(Branch.top(draft, view.top).find(draft, {name}), None):
            return view.selecting(branch)
        if section == "gates":
            return replace(view, condition="", top=name, spot=TOP, name=name, kind="")
    return replace(view, kind=section, name=name, spot="")


def _at_a_tree_with(view: View, draft: Draft, names: tuple[str, ...]) -> View:
    """The view of this tree, or else of the first condition's that has one of these names."""
    conditions = {
        name: draft.text(("conditions", name, "top")) for name in draft.section("conditions")
    }
    searched: set[str] = set()
    for condition, top in [(view.condition, view.top), *conditions.items()]:
        below = names_under(draft, [top], searched)
        if any(is_one_of(draft, name, names) for name in below):
            return replace(view, condition=condition, top=top)
        searched.update(below)
    return view


@action
def light(call: Call) -> View:
    """Light up the events of a finding or of a cut set, or put them out again."""
    view, draft = call.view, call.draft
    entry = entry_of(call.session.follower.standing.valid.results, call.text("finding"))
    events = entry.events if entry else call.names("events") if "events" in call.data else ()
    if (events, entry.id if entry else "") == (view.lit, view.finding):
        return replace(view, lit=(), finding="")
    if entry and condition_path(draft, entry.finding.condition or ""):
        view = _showing(view, draft, ("conditions", entry.finding.condition or "")).fitted(draft)
    view = _at_a_tree_with(view, draft, events)
    return replace(view, lit=events, finding=entry.id if entry else "", drawn="")


# Values and elements


@action
def set_(call: Call) -> View:
    path = call.path()
    draft = elements.with_text(call.draft, path, call.text("text"), call.text("was"))
    copies = [each[-1] for each in draft.differences(call.draft) if each != path[: len(each)]]
    notice = None
    if copies:
        notice = Text("YAML aliases carry this change to {names} too.", names=some_of(copies))
    elif len(path) > 2 and (
        gone := call.draft.entries(path[:2]).keys() - {*draft.entries(path[:2]), path[2]}
    ):
        notice = Text(
            "{key} takes the place of {others}.", key=path[2], others=some_of(sorted(gone))
        )
    asked = call.view
    return replace(call.save(draft, notice), dialog=asked.dialog, query=asked.query)


@edit
def add_entry(call: Call) -> View:
    path = (*call.path(), clean_name(call.text("name")))
    if not is_mapping(type_of(path[:-1])) or (path[0] in sections() and len(path) < 4):
        raise BadRequestError("path")
    if not path[-1] or call.draft.value(path) is not None:
        raise RefusedError(Text("Give it a name that is not in the list yet."))
    return call.save(call.draft.changed({path: typed_value(call.text("text"), path)}))


@edit
def remove_key(call: Call) -> View:
    return call.save(call.draft.changed({call.path(3): None}))


def _new_element(call: Call, section: str, logic: Formula | None = None) -> tuple[Draft, str]:
    usual = elements.free_name(call.draft, section, NAME_STARTS.get(section, "N"))
    name = elements.checked_name(call.draft, section, call.text("name").strip() or usual)
    texts = {key: value for key, value in call.data.items() if isinstance(value, str)}
    if section == "gates":
        texts["logic"] = str(logic or grafting.of_type("or", []))
    branch = call.view.branch(call.draft)
    near = ("gates", (branch.parent or branch).gate) if branch and section in IN_LOGIC else ()
    return elements.with_element(call.draft, (section, name), texts, near), name


@edit
def add_element(call: Call) -> View:
    draft, name = _new_element(call, section := call.section())
    return _showing(replace(call.save(draft), filter=""), draft, (section, name))


@edit
def define(call: Call) -> View:
    call.data = {"section": call.section(), "name": call.branch().name}
    return call.save(_new_element(call, call.section())[0])


@edit
def rename(call: Call) -> View:
    (section, old), new = call.path(2)[:2], clean_name(call.text("name"))
    view = call.save(elements.renamed(call.draft, (section, old), new))

    def moved(name: str) -> str:
        return (
            new + name[len(old) :]
            if name == old or name.startswith((f"{old}.", f"{old}/"))
            else name
        )

    if section == "conditions":
        return replace(view, name=new, condition=moved(view.condition))
    if section not in IN_LOGIC:
        return replace(view, name=new)
    opened = tuple("\n".join(map(moved, key.split("\n"))) for key in view.opened)
    top, drawn = moved(view.top), moved(view.drawn)
    return replace(view, name=moved(view.name), opened=opened, top=top, drawn=drawn)


@edit
def remove(call: Call) -> View:
    element = call.path(2)[:2]
    return call.save(elements.without(call.draft, element), _deleted([element]))


def _deleted(gone: list[Keys]) -> Text | None:
    names = some_of(path[1] for path in gone)
    return Text("Deleted {names}. Ctrl+Z undoes that.", names=names) if gone else None


@edit
def paste(call: Call) -> View:
    pasted = read_rows(call.text("text"), call.section(), call.draft)
    notice = Text("Rows pasted: {count}.", count=len(pasted.elements))
    view = call.save(with_rows(call.draft, pasted), notice)
    return replace(view, section=next(iter(pasted.elements))[0], filter="")


@edit
def undo(call: Call) -> View:
    return _stepping(call, forwards=False)


@edit
def redo(call: Call) -> View:
    return _stepping(call, forwards=True)


def _stepping(call: Call, forwards: bool) -> View:
    call.session.undo(call.view.tab, forwards)
    names = some_of(path[-1] for path in call.session.change.paths)
    said = (
        Text("Redone: {names}.", names=names) if forwards else Text("Undone: {names}.", names=names)
    )
    return call.saying(replace(call.view, cut=()), said)


# Trees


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
    return _attached(call, *_new_element(call, "events"))


@edit
def add_gate(call: Call) -> View:
    if not call.text("above"):
        return _attached(
            call, *_new_element(call, "gates", grafting.of_type(call.text("type"), []))
        )
    branch = call.branch()
    draft, name = _new_element(call, "gates", grafting.of_type(call.text("type"), [branch.formula]))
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
    call.save(draft.changed(dict.fromkeys(gone)), _deleted(gone))
    if branch.parent is None:
        return call.view
    left = len(branch.parent.inputs) - 1
    spot = f"{branch.parent.spot}.{min(branch.index, left - 1)}" if left else branch.parent.spot
    return _selecting(call, spot)


# Findings and tools


@edit
def accept(call: Call) -> View:
    acceptance, reason = call.entry().acceptance, clean_name(call.text("justification"))
    if acceptance is None:
        raise RefusedError(Text("This finding no longer stands."))
    if not is_statement(reason):
        raise RefusedError(
            Text("Give the reason itself. A pointer or a placeholder does not count.")
        )
    name = elements.free_name(call.draft, "accepted", NAME_STARTS["accepted"])
    record = written(replace(acceptance, justification=reason), keyed=True)
    notice = Text("Accepted as {name}.", name=name)
    return call.save(call.draft.changed({("accepted", name): record}), notice)


@edit
def settle(call: Call) -> View:
    choices = {str(number): choice for number, choice in enumerate(call.entry().choices)}
    if (choice := choices.get(call.text("choice"))) is None:
        raise BadRequestError("choice")
    return call.save(call.draft.changed({("reading", choice.theirs): choice.ours}))


@action
def solve(call: Call) -> View:
    path = call.path(2)
    errand = Errand(Text("The limit of {name}", name=short_name(path)), call.session.revision, path)
    return call.start(errand, Analyst.solve, path)


@edit
def use_answer(call: Call) -> View:
    errand = call.session.errands.latest
    value = errand.answer.value if errand and errand.answer else None
    if errand is None or value is None or errand.revision != call.session.revision:
        raise RefusedError(Text("The project has changed since this was asked."))
    view = call.save(call.draft.changed({errand.target: written(value)}))
    return replace(view, panel="findings")


@action
def tornado(call: Call) -> View:
    name = call.text("condition")
    call.view = _showing(call.view, call.draft, ("conditions", name))
    errand = Errand(Text("What moves {subject}", subject=name), call.session.revision)
    return call.start(errand, Analyst.tornado, name)


@action
def report(call: Call) -> View:
    errand = Errand(Text("The package"), call.session.revision)
    return call.start(errand, Analyst.report, call.session.output, call.view.lang)


@action
def cancel_errand(call: Call) -> View:
    call.session.errands.cancel()
    return call.view


@action
def cancel(call: Call) -> View:
    call.session.follower.cancel()
    return call.view


@action
def calculate(call: Call) -> View:
    call.session.follower.cancel(is_cancelled=False)
    return call.view
