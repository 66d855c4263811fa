"""One action of one tab, and the register of actions."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from fha.model.tabular import sections
from fta.foundation.text import Text
from reports.language import Language
from ssakit.editor.analysis.errands import Errand
from ssakit.editor.analysis.results import Entry
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.branches import Branch
from ssakit.editor.model.draft import Draft
from ssakit.editor.page.dialogs import entry_of
from ssakit.editor.page.view import View
from ssakit.editor.refusal import RefusedError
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

    def section(self, key: str = "section") -> str:
        if (section := self.text(key)) not in sections():
            raise BadRequestError(key)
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
