"""The tree on show, in the report's own symbols, boxes and layout."""

import json
import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice

from fha.editing.intervals import with_intervals
from fha.model.project import Project
from fta.foundation.problems import Problem, has_errors
from fta.foundation.records import FrozenMap, check_records
from fta.foundation.text import Text
from fta.model.events import Event, EventKind
from fta.model.flight import Flight
from fta.model.formula import Operation, Operator
from fta.model.parameters import bind_parameters
from reports.drawing import captions, symbols
from reports.drawing.boxes import DATA, LABEL, NAME, WIDTHS, box_of, draw_box
from reports.drawing.layout import BESIDE, STEM, Item, Place, fits, lay_out
from reports.drawing.nodes import Node, event_symbol, gate_symbol
from reports.drawing.painting import connectors
from reports.drawing.symbols import LATENT_FILL, LIT_FILL, LIT_PEN, Symbol, draw_symbol
from reports.style.canvas import PEN, THIN, WHITE, Canvas
from ssakit.editor.files.documents import Keys
from ssakit.editor.model.branches import Branch, element_of, is_one_of, names_under
from ssakit.editor.page.scene import Html, Scene
from ssakit.editor.page.view import View, fold_key

_PIXELS_IN_A_POINT = 1.3
"""The smallest scale at which the page shows a tree unasked."""
_FIRST_HEIGHT = 500.0
_WIDER_FOR_LIT = 1.1
_MOST_TRIED = 40
_MOST_NODES = 1500
_MOST_IN_ONE_ROW = 6
_MARGIN = 12.0
_BUTTON = "M0-4.5A4.5 4.5 0 0 1 0 4.5A4.5 4.5 0 0 1 0-4.5Z"


class Drawing:
    """``view`` is the scene's, with the gates opened that a tree shows at first."""

    def __init__(self, scene: Scene) -> None:
        self._scene, self._draft, self.view = scene, scene.draft, scene.view
        self._top = Branch.top(self._draft, self.view.top)
        self._room = self.view.width / _PIXELS_IN_A_POINT - 2 * _MARGIN
        self._leaves: dict[str, Node] = {}
        self._branches: dict[Item, Branch] = {}
        if self.view.drawn != self.view.top:
            self._open_what_fits()
        self._head = self._items(self.view)

    def _open_what_fits(self) -> None:
        """Open the way to the selected node and to a lit one, and then whatever has room."""
        draft, view = self._draft, replace(self.view, drawn=self.view.top, opened=())
        lit = list(islice(self._top.find(draft, view.lit), _MOST_TRIED)) if view.lit else []
        self.view = view.opening(*filter(None, [view.branch(draft)]), *lit[:1])
        for branch in lit[1:]:
            self._try(self.view.opening(branch), _WIDER_FOR_LIT * self._room, math.inf)
        gates = (branch for branch in self._top.walk(draft) if branch.inputs and branch.name)
        for branch in islice(gates, 1, _MOST_TRIED):
            is_seen = all(self._is_open(each, self.view) for each in branch.ancestors())
            if is_seen and len(branch.inputs) < _MOST_TRIED:
                self._try(self.view.opening(branch.children(draft)[0]), self._room, _FIRST_HEIGHT)

    def _try(self, view: View, width: float, height: float) -> None:
        if view != self.view and fits(self._items(view), False, width, height):
            self.view = view

    def _is_open(self, branch: Branch, view: View) -> bool:
        if not branch.name or not branch.parent:
            return True
        return fold_key(branch) in view.opened and all(
            each.name != branch.name for each in branch.ancestors()
        )

    def _items(self, view: View) -> Item:
        self._branches = {}

        def item_of(branch: Branch) -> Item:
            node = self._node(branch)
            item = Item(node, box_of(node, WIDTHS[1]))
            self._branches[item] = branch
            if branch.inputs and self._is_open(branch, view) and len(self._branches) < _MOST_NODES:
                inputs = list(map(item_of, branch.children(self._draft)))
                if node.symbol is Symbol.INHIBIT and len(inputs) == 2 and not inputs[1].rows:
                    item.side = inputs.pop()
                item.rows = self._in_rows(inputs)
            return item

        return item_of(self._top)

    def _in_rows(self, inputs: list[Item]) -> list[list[Item]]:
        """Many inputs stand in several rows, unless one of them has inputs drawn under it."""
        if len(inputs) <= _MOST_IN_ONE_ROW or any(item.rows for item in inputs):
            return [inputs]
        across = max(4, 2 * int(self._room / WIDTHS[2] / 2))
        return [inputs[start : start + across] for start in range(0, len(inputs), across)]

    def _node(self, branch: Branch) -> Node:
        name, logic = branch.name, branch.logic
        if logic is None:
            if name not in self._leaves:
                self._leaves[name] = replace(self._leaf(name), figure=self._figure(name))
            return self._leaves[name]
        node = Node(
            key=branch.spot,
            name=name,
            label=self._draft.text(("gates", name, "label")),
            figure=self._figure(name) if name else "",
            inputs=("",) * len(branch.inputs),
            nested=not name,
        )
        if not isinstance(logic, Operation):
            return replace(node, symbol=Symbol.OR)
        node = replace(node, symbol=gate_symbol(logic.operator))
        if not logic.inputs:
            return replace(node, data=(self._scene.language(Text("No inputs yet")),))
        if logic.operator is Operator.ATLEAST:
            count = logic.votes if logic.named_votes is None else logic.named_votes.parameter
            vote = f"{count}/{len(logic.inputs)}"
            return (
                replace(node, inscription=vote)
                if symbols.holds(vote)
                else replace(node, data=(vote,))
            )
        options = str(replace(logic, inputs=logic.inputs[:1])).removesuffix(")").split(", ")[1:]
        return replace(node, data=tuple(each for each in options[-2:] if "=" in each))

    def _figure(self, name: str) -> str:
        """Its place is always kept, so that the tree stands still while it is worked out."""
        scene = self._scene
        if scene.detail is None:
            return "—" if scene.is_cancelled or (scene.is_checked and not scene.is_current) else "…"
        return scene.language(scene.detail.figures.get(name, "—"))

    def _leaf(self, name: str) -> Node:
        element, language = element_of(self._draft, name), self._scene.language
        if not element:
            data = (language(Text("Not defined")),)
            return Node(key=name, name=name, symbol=Symbol.UNDEVELOPED, data=data)
        node = Node(key=name, name=name, label=self._draft.text((*element, "label")))
        if element[0] != "events":
            return replace(node, symbol=Symbol.UNDEVELOPED)
        kind = self._draft.bound((*element, "kind")) or EventKind.BASIC
        node = replace(node, symbol=event_symbol(kind))
        event, flight = self._event(element)
        if event is None:
            return node
        lines = [language(line) for line in captions.event_data(event, flight)]
        if name != event.name:  # Only the analysis knows the data of a part.
            lines = list(DATA.wrap(language(captions.role(name, Project()) or ""), WIDTHS[1] - 8))
        elif event.data_from:
            lines.insert(0, DATA.shortened(f"← {event.data_from}", WIDTHS[1] - 8))
        return replace(node, data=tuple(lines), latent=bool(event.hours_between_checks(flight)))

    def _event(self, element: Keys) -> tuple[Event | None, Flight]:
        """The event with its parameters and intervals worked out, unless it has a fault."""
        problems: list[Problem] = []
        event = self._draft.bound(element)
        if event is None or self._setting is None:
            return None, Flight()
        event = bind_parameters(event, self._setting.parameters, problems)
        project = with_intervals(replace(self._setting, events=FrozenMap(own=event)), problems)
        event, flight = project.events["own"], project.flight
        problems += check_records(event)
        return None if has_errors(problems) or has_errors(
            event.check_against(flight)
        ) else event, flight

    @cached_property
    def _setting(self) -> Project | None:
        """The flight and the parameters, unless the flight has a fault."""
        draft, problems = self._draft, list[Problem]()
        bound = {name: draft.bound(("parameters", name)) for name in draft.section("parameters")}
        parameters = FrozenMap({name: each for name, each in bound.items() if each})
        flight = draft.bound(("flight",)) if draft.value(("flight",)) else Flight()
        if flight is None:
            return None
        flight = bind_parameters(flight, parameters, problems)
        project = with_intervals(Project(flight=flight, parameters=parameters), [])
        return None if has_errors([*problems, *check_records(project.flight)]) else project

    def svg(self) -> Html:
        layout = lay_out(self._head, crested=False)
        inner = Canvas(layout.width, layout.height)
        for item in layout.places:
            for points in connectors(item, layout, lambda _: True):
                inner.line(points, PEN, "connector")
        lit = {item for item in layout.places if self._leads_to_lit(item)}
        for item in filter(lit.__contains__, layout.places):
            for points in connectors(item, layout, lit.__contains__):
                inner.line(points, LIT_PEN, "connector")
        for item, place in layout.places.items():
            self._draw(inner, item, place, item in lit)
        canvas = Canvas(layout.width + 2 * _MARGIN, layout.height + 2 * _MARGIN)
        canvas.place(inner, (_MARGIN, _MARGIN))
        return Html(canvas.svg(""))

    def _hidden_names(self, item: Item) -> list[str]:
        """Its own name, and all that are folded away under it."""
        branch = self._branches[item]
        return names_under(self._draft, [branch.name]) if item.is_transfer else [branch.name]

    def _leads_to_lit(self, item: Item) -> bool:
        lit = self.view.lit
        return bool(lit) and any(
            is_one_of(self._draft, name, lit)
            for each in item.walk()
            for name in self._hidden_names(each)
        )

    def _marks(self, item: Item, is_lit: bool) -> Iterator[str]:
        scene, branch = self._scene, self._branches[item]
        if branch.spot == self.view.spot:
            yield "selected"
        if is_lit:
            yield "lit"
        if self.view.cut[:2] == (self.view.top, branch.spot):
            yield "cut"
        element = element_of(self._draft, branch.name) if branch.name else ()
        if branch.name and not element:
            yield "error"
        elif element and (level := scene.level_of(element)):
            yield level
        elif item.is_transfer and not self._faulty.isdisjoint(self._hidden_names(item)):
            yield "error"
        now, before = scene.detail, scene.earlier_detail
        figures = [each.figures.get(branch.name) for each in (now, before) if each]
        if len({str(figure) for figure in figures if figure}) > 1:
            yield "moved"

    @cached_property
    def _faulty(self) -> set[str]:
        scene = self._scene
        return {each[-1] for each in scene.troubles if each and scene.level_of(each) == "error"}

    def _draw(self, canvas: Canvas, item: Item, place: Place, leads_to_lit: bool) -> None:
        is_lit = leads_to_lit and not item.rows
        node, branch, (x, top, bottom) = item.node, self._branches[item], place
        element = element_of(self._draft, branch.name) if branch.name else ()
        problems = self._scene.troubles.get(element, ()) if element else ()
        tooltip = "\n".join([node.tooltip, *(self._scene.language(p.text) for p, _ in problems)])
        data = {
            "name": branch.name,
            "spot": branch.spot,
            "marks": " ".join(self._marks(item, is_lit)),
            "view": json.dumps(selection(branch)),
        }
        pen, fill = (LIT_PEN, LIT_FILL) if is_lit else (PEN, None)
        hang, under = (x, bottom + STEM), (x, bottom + STEM + symbols.HEIGHT + 1)
        with canvas.group(data, tooltip):
            half = item.box.width / 2 + 2 if item.has_box else BESIDE + 2
            start = top - 2 if item.has_box else bottom
            size = (2 * half, bottom + item.depth + 2 - start)
            canvas.rectangle((x - half, start), size, "transparent", None, "halo")
            stem = [(x, bottom if item.has_box else top), hang]
            canvas.line(stem, LIT_PEN if leads_to_lit else PEN, "connector")
            if item.has_box:
                draw_box(canvas, item.box, (x, top), bottom - top, None, is_lit)
                middle = (x - item.box.width / 2, bottom - LABEL.line - 2.4)
                canvas.rectangle(middle, (item.box.width, LABEL.line + 2.4), "none", None, "figure")
            if item.is_transfer:
                count = str(len(node.inputs))
                draw_symbol(canvas, Symbol.TRANSFER, hang, inscription=count, fill=fill, pen=pen)
            elif node.symbol:
                fill = LATENT_FILL if node.latent else fill
                draw_symbol(
                    canvas, node.symbol, hang, inscription=node.inscription, fill=fill, pen=pen
                )
                if item.rows:
                    canvas.text(item.box.data, (x + BESIDE, bottom + 2 * STEM), LABEL, "start")
                else:
                    canvas.text(item.box.data, under, DATA)
            if fold := self._fold(item):
                at = (x - BESIDE - 6, bottom + STEM + symbols.HEIGHT / 2)
                with canvas.group({"fold": "", "view": json.dumps(fold)}):
                    canvas.shape(_BUTTON, at, WHITE, THIN)
                    canvas.text(["−" if item.rows else "+"], (at[0], at[1] - NAME.line / 2), NAME)

    def _fold(self, item: Item) -> dict[str, object] | None:
        """The change of view that folds an open gate, or opens a folded one."""
        branch = self._branches[item]
        if not (branch.name and branch.parent and branch.inputs):
            return None
        others = [key for key in self.view.opened if key != fold_key(branch)]
        return selection(branch) | {"opened": others if item.rows else [*others, fold_key(branch)]}

    def shortcuts(self) -> Iterator[Html]:
        """The keys that lead from the selected node to its neighbours."""
        by_spot = {branch.spot: item for item, branch in self._branches.items()}
        item, shortcut = by_spot.get(self.view.spot), self._scene.shortcut
        if item is None:
            for key in ("Up", "Down", "Left", "Right"):
                yield shortcut(f"Arrow{key}", view=selection(self._top))
            return
        branch, fold = self._branches[item], self._fold(item)
        if fold:
            yield shortcut("Space", view=fold)
        if branch.parent:
            yield shortcut("ArrowUp", view=selection(branch.parent))
        if branch.inputs and (item.rows or fold):
            opening = fold if fold and not item.rows else {}
            yield shortcut("ArrowDown", view=opening | selection(branch.children(self._draft)[0]))
        row = [b for b in self._branches.values() if b.spot.count(".") == branch.spot.count(".")]
        for key, step in (("ArrowLeft", -1), ("ArrowRight", 1)):
            if 0 <= (index := row.index(branch) + step) < len(row):
                yield shortcut(key, view=selection(row[index]))


def selection(branch: Branch) -> dict[str, object]:
    return {"spot": branch.spot, "name": branch.name, "kind": ""}
