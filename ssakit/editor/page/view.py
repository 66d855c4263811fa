"""What one tab is looking at. The tab keeps it, and sends it with every request."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, Self

from fha.model.tabular import sections
from reports.language import LANGUAGES
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.branches import TOP, Branch, element_of
from ssakit.editor.model.draft import Draft

SETTINGS = "settings"
ROWS_AT_ONCE = 80


@dataclass(frozen=True)
class View:
    tab: str = ""
    revision: int = -1
    """Of the project as this tab last showed it."""
    lang: str = "en"
    width: int = 660
    """Of the room for the tree, in pixels."""
    section: str = "conditions"
    filter: str = ""
    rows: int = ROWS_AT_ONCE
    condition: str = ""
    """The condition, or the phase of one, whose tree is drawn."""
    top: str = ""
    drawn: str = ""
    """The top to which ``opened`` belongs."""
    opened: tuple[str, ...] = ()
    """The ``fold_key`` of each gate whose inputs are drawn."""
    spot: str = ""
    """Of the selected node, which has ``name``. Without one, an element of ``kind`` is selected."""
    kind: str = ""
    name: str = ""
    lit: tuple[str, ...] = ()
    cut: tuple[str, ...] = ()
    """The top, the spot and the logic of a branch that is being moved."""
    panel: str = "findings"
    only_own: bool = False
    """The findings of other conditions are left out."""
    findings: int = ROWS_AT_ONCE
    finding: str = ""
    dialog: str = ""
    query: str = ""
    notice: str = ""
    refusal: str = ""

    @classmethod
    def of(cls, data: Mapping[str, Any]) -> Self:
        """A value of the wrong type is left at its default."""
        values: dict[str, Any] = {}
        for field in fields(cls):
            value = data.get(field.name)
            if isinstance(value, list) and all(isinstance(item, str) for item in value):
                value = tuple(value)
            if type(value) is type(field.default):
                values[field.name] = value
        view = cls(**values)
        section = view.section if view.section in sections() else cls.section
        return replace(view, section=section, lang=view.lang if view.lang in LANGUAGES else "en")

    def branch(self, draft: Draft) -> Branch | None:
        """The selected node, if it is still what it was."""
        found = Branch.top(draft, self.top).at(draft, self.spot) if self.top else None
        return found if found and found.name == self.name else None

    def element(self, draft: Draft) -> Keys:
        """The selected element, which may be that of the selected node."""
        if self.spot:
            return element_of(draft, self.name) if self.name else ()
        exists = self.kind in sections() and self.name in draft.section(self.kind)
        return (self.kind, self.name) if exists else ()

    def selecting(self, branch: Branch) -> Self:
        return replace(self.opening(branch), spot=branch.spot, name=branch.name, kind="")

    def opening(self, *branches: Branch) -> Self:
        """The view in which these branches can be seen."""
        above = (fold_key(each) for branch in branches for each in branch.ancestors())
        return replace(self, opened=tuple(dict.fromkeys([*self.opened, *above])))

    def fitted(self, draft: Draft) -> Self:
        """The nearest view that the project, which may have changed, allows."""
        view, conditions = self, draft.section("conditions")
        if not condition_path(draft, view.condition):
            has_top = not view.condition and element_of(draft, view.top)
            view = replace(view, condition="" if has_top else next(iter(conditions), ""))
        path = condition_path(draft, view.condition)
        if path:
            view = replace(view, top=draft.text(top_path(draft, view.condition)))
        elif not element_of(draft, view.top):
            view = replace(view, top=next(iter(draft.section("gates")), ""))
        if view.spot and not view.branch(draft):
            same = Branch.top(draft, view.top).find(draft, {view.name} - {""})
            branch = next(same, None)
            view = view.selecting(branch) if branch else replace(view, spot="", name="", kind="")
        if not view.spot and view.kind != SETTINGS and not view.element(draft):
            if path:
                return replace(view, kind="conditions", name=path[1])
            if view.top:
                return replace(view, spot=TOP, name=view.top, kind="")
            return replace(view, kind=SETTINGS, name="")
        return view


def fold_key(branch: Branch) -> str:
    """A gate that several use is opened under each of them by itself."""
    return f"{branch.parent.gate if branch.parent else ''}\n{branch.name}"


def condition_path(draft: Draft, judged: str) -> Keys:
    """The condition of this ID, or the phase for one such as ``FC-1/taxi``."""
    conditions = draft.section("conditions")
    if judged in conditions:
        return "conditions", judged
    for end in (index for index, sign in enumerate(judged) if sign == "/"):
        name, phases = judged[:end], judged[end + 1 :]
        for phase in draft.entries(("conditions", name, "by_phase")):
            if f"{phases}+".startswith(f"{phase}+"):
                return "conditions", name, "by_phase", phase
    return ()


def top_path(draft: Draft, judged: str) -> Keys:
    """The key that gives a condition, or a phase of one, its top."""
    path = condition_path(draft, judged)
    return (*path, "top") if draft.text((*path, "top")) else (*path[:2], "top")
