"""The text and properties of what is no shape: groups, frames, layers and all that is left out."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from fta.foundation.problems import Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from importers.drawio.cells import Cell
from importers.remarks import Kind
from importers.sketch.captions import caption_of
from importers.sketch.model import EVENT_SYMBOLS, Aside, Outline, Shape, is_notes

_A_GROUP = Text("a group or layer")


def _inside(cell: Cell) -> list[Cell]:
    """It, and all that it holds."""
    found = [cell]
    for item in found:
        found += item.children
    return found


def texts_in(*cells: Cell) -> tuple[str, ...]:
    """Every label and property of these cells."""
    properties = (f"{key} = {value}" for cell in cells for key, value in cell.properties.items())
    return (*(line for cell in cells for line in cell.lines), *properties)


def left_out(cell: Cell) -> Aside:
    """All that a hidden shape or layer says, or a legend."""
    name, cells = " ".join(cell.lines), _inside(cell)
    lines = texts_in(*cells)
    title = Text("{text}, which is left out,", text=quoted(name or " ".join(lines)))
    if cell.is_hidden:
        kind = Kind.PAGE if any(item.is_edge for item in cells) else Kind.NOTE
    else:
        kind = Kind.NOTE if is_notes(name) else Kind.LEGEND
    return Aside(cell.location, title, kind, lines, key=name)


def of_a_group(
    group: Cell, shapes: Mapping[Cell, Shape], problems: list[Problem]
) -> Iterator[Aside]:
    """What a group or frame says. If it holds one event, its data belong to that."""
    members = [shapes[cell] for cell in _inside(group) if cell in shapes]
    members = [shape for shape in members if shape.outline is not Outline.TEXT]
    lines, properties = group.lines, group.properties
    owner = _only_event(members) if group.is_vertex else None
    if owner and (lines or properties):
        written = Shape(location=group.location, outline=Outline.BOX, lines=lines)
        data = lines if caption_of(written).data and not caption_of(written).name else ()
        fresh = {key: value for key, value in properties.items() if key not in owner.properties}
        both = replace(owner, lines=(*owner.lines, *data), properties={**owner.properties, **fresh})
        before, after = caption_of(owner), caption_of(both)
        if after.name == before.name and len(after.problems) <= len(before.problems):
            if after.data != before.data:
                message = Message(
                    "assumed", "the data of its group are given to {title}.", title=owner.title
                )
                problems.append(Problem(group.location, message, "warning"))
            owner.lines, owner.properties = both.lines, both.properties
            lines = () if data else lines
            properties = {k: v for k, v in properties.items() if owner.properties[k] != v}
    name = " ".join(lines)
    if name:
        title = Text("the group or layer {text}", text=quoted(name))
    else:
        title = Text("the group around {title}", title=members[0].title) if members else _A_GROUP
    yield Aside(group.location, title, Kind.NOTE, lines, properties, shapes=tuple(members))


def _only_event(members: list[Shape]) -> Shape | None:
    """The shape that bears the text, where the members are one event, or its box and symbol."""
    symbols = [shape for shape in members if shape.outline in EVENT_SYMBOLS]
    boxes = [shape for shape in members if shape.outline is Outline.BOX]
    if len(symbols) > 1 or len(boxes) > 1 or len(symbols) + len(boxes) != len(members):
        return None
    captions = [caption_of(shape) for shape in members]
    if any(c.gate for c in captions) or sum(bool(c.data) for c in captions) > 1:
        return None
    if boxes and symbols:
        box, symbol = caption_of(boxes[0]), caption_of(symbols[0])
        if symbol.name and (symbol.label or not symbol.coded or box.coded):
            return None
    with_data = [shape for shape, caption in zip(members, captions, strict=True) if caption.data]
    return next(iter(with_data or boxes or symbols), None)
