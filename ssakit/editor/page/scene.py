"""All that the page shows at one moment, and the way in which it is written as HTML."""

import json
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from html import escape
from typing import Any

from fha.model.basis import DEFAULT_BASIS, Basis, built_in_basis
from fha.model.project import Project
from fha.review.findings import Level
from fta.foundation.figures import Figure
from fta.foundation.problems import InputError, Problem
from fta.foundation.text import Text
from reports.language import Language
from reports.table import Status
from reports.tables.units import per_hour
from ssakit.editor.analysis.results import Detail
from ssakit.editor.files.documents import Keys
from ssakit.editor.page.view import View
from ssakit.editor.session import Session

_VOID = ("input", "br")


class Html(str):
    """Markup. Any other string is a user's text, and is escaped."""


def identifier(*parts: object) -> str:
    """An ``id`` that stays the same from one drawing of the page to the next."""
    data = ascii(parts).encode()
    return f"n{zlib.crc32(data):08x}{zlib.adler32(data):08x}"


class Scene:
    """``results`` are the last that had figures. They count only if ``is_current``."""

    def __init__(self, session: Session, view: View) -> None:
        self.view, self.draft, self.change = view, session.draft, session.change
        self.language = Language(view.lang)
        self.revision, self.paths = session.revision, session.request.paths
        self.can_undo = session.can_undo(view.tab), session.can_undo(view.tab, forwards=True)
        self.errand = session.errands.latest
        self.standing = standing = session.follower.standing
        self.results, self.before = standing.valid.results, standing.before.results
        self.is_checked = standing.latest.revision == self.revision
        self.is_current = standing.valid.revision == self.revision
        self.is_cancelled = standing.cancelled == self.revision
        self.can_write = bool(self.draft.documents)

    @property
    def detail(self) -> Detail | None:
        """Of the tree on show, and never one that is out of date."""
        return self.standing.valid.details.get(self.view.top) if self.is_current else None

    @property
    def earlier_detail(self) -> Detail | None:
        return self.standing.before.details.get(self.view.top)

    @cached_property
    def problems(self) -> list[tuple[Problem, Keys]]:
        """Each error and warning with what it is about. A doubt shows as its finding."""
        latest = self.standing.latest.results
        return [
            (problem, place)
            for problem, place in zip(latest.problems, latest.places, strict=True)
            if problem.level != "note" and not (latest.outcome and problem.code == "unread-input")
        ]

    @cached_property
    def troubles(self) -> Mapping[Keys, list[tuple[Problem, Keys]]]:
        """The problems that stand now, by their element or by their key of the project."""
        found: dict[Keys, list[tuple[Problem, Keys]]] = {}
        for problem, place in self.problems if self.is_checked else ():
            found.setdefault(place[:2], []).append((problem, place))
        return found

    @cached_property
    def errors(self) -> Mapping[str | None, int]:
        """How many errors stand against each condition, whose figure may well be met."""
        findings = (entry.finding for entry in self.results.entries)
        return Counter(f.condition for f in findings if f.level is Level.ERROR and not f.acceptance)

    def level_of(self, element: Keys) -> str:
        """``error`` or ``warning``, if the element has a problem."""
        return min((problem.level for problem, _ in self.troubles.get(element, ())), default="")

    @cached_property
    def basis(self) -> Basis:
        own = self.draft.bound(("basis",))
        try:
            return own if isinstance(own, Basis) else built_in_basis(own or DEFAULT_BASIS)
        except InputError:
            return built_in_basis(DEFAULT_BASIS)

    @property
    def unit(self) -> Text:
        return per_hour(Project(basis=self.basis))

    def tag(self, element: str, /, *children: object, **attributes: Any) -> Html:
        """``tag("p.note", Text(...), data_key="E")``. An attribute's dictionary or list is JSON."""
        name, *classes = element.split(".")
        attributes["class"] = " ".join(filter(None, classes)) or None
        written = "".join(
            f" {key.strip('_').replace('_', '-')}"
            + ("" if value is True else f'="{escape(self._attribute(value))}"')
            for key, value in attributes.items()
            if value is not None and value is not False
        )
        if name in _VOID:
            return Html(f"<{name}{written}>")
        return Html(f"<{name}{written}>{''.join(self._pieces(children))}</{name}>")

    def _attribute(self, value: Any) -> str:
        return json.dumps(value) if isinstance(value, dict | list | tuple) else self.language(value)

    def _pieces(self, children: Iterable[object]) -> Iterator[str]:
        for child in children:
            if isinstance(child, Html):
                yield child
            elif child is None or isinstance(child, bool):
                continue
            elif isinstance(child, str | Text | Figure | int | float):
                yield escape(self.language(child))
            elif isinstance(child, Iterable):
                yield from self._pieces(child)

    def button(
        self,
        label: object,
        *,
        view: Mapping[str, object] | None = None,
        do: Mapping[str, object] | None = None,
        key: str | None = None,
        style: str = "",
        hint: Text | str | None = None,
        **attributes: Any,
    ) -> Html:
        """It changes the ``view``, or has the server ``do`` an action. ``key`` presses it."""
        words = [self.language(hint)] if hint else []
        return self.tag(
            f"button.{style}",
            label,
            type="button",
            title=" ".join(words + ([f"({key})"] if key else [])) or None,
            data_view=view,
            data_do=do,
            data_key=key,
            **attributes,
        )

    def shortcut(self, key: str, **what: Any) -> Html:
        """A key that has no button to be seen."""
        return self.button(None, key=key, hidden=True, **what)

    def chip(self, status: Status) -> Html:
        return self.tag(f"span.chip.{status.tone.name.lower()}", status.text, title=status.text)
