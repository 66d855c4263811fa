"""What the shapes in the palettes of draw.io stand for."""

from importers.drawio.cells import Cell
from importers.sketch.model import Outline, Shape

_LOGIC = "mxgraph.electrical.logic_gates."
_GATES = {
    # In the General palette, "And" really has the style "or", and "Or" the style "xor".
    "or": "and",
    "xor": "or",
    "delay": "and",
    "mxgraph.flowchart.delay": "and",
    **{_LOGIC + word: word for word in ("and", "or", "xor", "nand", "nor", "xnor", "buffer")},
    _LOGIC + "inverter": "not",
    _LOGIC + "inverter_2": "not",
    _LOGIC + "buffer2": "buffer",
    **{f"mxgraph.electrical.iec_logic_gates.{w}": w for w in ("and", "or", "xor", "nand", "nor")},
    "mxgraph.electrical.iec_logic_gates.not": "not",
}
_NEGATED = {"and": "nand", "or": "nor", "xor": "xnor", "buffer": "not"}
_OUTLINES = {
    form: outline
    for outline, forms in {
        Outline.BOX: ",rect,rectangle,label,rounded,process,ext,process2,terminator",
        Outline.TEXT: "text,edgeLabel",
        Outline.CIRCLE: "ellipse,doubleEllipse,start_1,start_2,on-page_reference",
        Outline.DIAMOND: "rhombus,decision",
        Outline.HOUSE: "offPageConnector,off-page_reference,pentagon",
        Outline.TRIANGLE: "triangle,extract_or_measurement,merge_or_storage,acute_triangle",
        Outline.HEXAGON: "hexagon,preparation",
        Outline.DOT: "waypoint",
    }.items()
    for form in forms.split(",")
}
_NOTES = ("note", "note2", "callout", "annotation_1", "annotation_2")
_LARGEST_DOT = 16
_OPEN = ("default", "none", "#ffffff", "#fff", "white")


def shape_of(cell: Cell) -> Shape:
    form = cell.form.removeprefix("mxgraph.flowchart.").removeprefix("mxgraph.basic.")
    outline, symbol = _OUTLINES.get(form, Outline.UNKNOWN), _gate(cell)
    if cell.is_transparent:
        outline, symbol = Outline.TEXT, ""
    blank = not cell.lines and not cell.properties
    if blank and outline in (Outline.CIRCLE, Outline.BOX) and max(cell.size) <= _LARGEST_DOT:
        outline = Outline.DOT
    return Shape(
        location=cell.location,
        outline=Outline.GATE if symbol else outline,
        lines=cell.lines,
        properties={"type": "note"} | cell.properties if form in _NOTES else cell.properties,
        symbol=symbol or cell.form.partition("(")[0],
        bounds=cell.bounds,
        hollow=form == "ellipse" and cell.style.get("fillColor", "default").lower() in _OPEN,
        facing=cell.facing if symbol else None,
    )


def _gate(cell: Cell) -> str:
    word = _GATES.get(cell.form, "")
    if cell.form == _LOGIC + "logic_gate":
        word = cell.style.get("operation", "and")
        word = word if word in _NEGATED else ""
    return _NEGATED.get(word, word) if cell.style.get("negating") == "1" else word
