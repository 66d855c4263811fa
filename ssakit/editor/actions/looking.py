"""The actions that change only what a tab looks at."""

from dataclasses import replace

from fha.model.tabular import sections
from ssakit.editor.actions.calls import Call, action
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.branches import TOP, Branch, is_one_of, names_under
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.references import IN_LOGIC
from ssakit.editor.page.dialogs import entry_of
from ssakit.editor.page.view import ROWS_AT_ONCE, SETTINGS, View, condition_path


@action
def list_(call: Call) -> View:
    return replace(call.view, section=call.section("text"), filter="", rows=ROWS_AT_ONCE)


@action
def show(call: Call) -> View:
    return showing(call.view, call.draft, call.path())


def showing(view: View, draft: Draft, path: Keys) -> View:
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
        view = showing(view, draft, ("conditions", entry.finding.condition or "")).fitted(draft)
    view = _at_a_tree_with(view, draft, events)
    return replace(view, lit=events, finding=entry.id if entry else "", drawn="")
