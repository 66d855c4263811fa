"""The edits of values and of whole elements, and their undoing."""

from dataclasses import replace

from fha.model.tabular import sections
from fha.serialization.binding import clean_name
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.formula import Formula
from ssakit.editor.actions.calls import BadRequestError, Call, action, edit
from ssakit.editor.actions.looking import showing
from ssakit.editor.files.documents import Keys
from ssakit.editor.model import elements, grafting
from ssakit.editor.model.draft import Draft
from ssakit.editor.model.pasting import read_rows, with_rows
from ssakit.editor.model.references import IN_LOGIC
from ssakit.editor.model.schema import is_mapping, type_of, typed_value
from ssakit.editor.page.dialogs import NAME_STARTS
from ssakit.editor.page.view import View
from ssakit.editor.refusal import RefusedError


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


def new_element(call: Call, section: str, logic: Formula | None = None) -> tuple[Draft, str]:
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
    draft, name = new_element(call, section := call.section())
    return showing(replace(call.save(draft), filter=""), draft, (section, name))


@edit
def define(call: Call) -> View:
    call.data = {"section": call.section(), "name": call.branch().name}
    return call.save(new_element(call, call.section())[0])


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
    return call.save(elements.without(call.draft, element), deleted([element]))


def deleted(gone: list[Keys]) -> Text | None:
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
