"""The report as one web page that needs no other file and no network."""

import json
import zlib
from base64 import b64encode
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from fta.foundation.text import Text
from reports.files.provenance import created, full_stamp
from reports.html.model import page_model
from reports.html.tables import Cells
from reports.outline.blocks import Illustration, Outline
from reports.style import palette
from reports.style.lettering import legible
from reports.table import Tone
from reports.tables.summary import outcome

MOST_SHEETS_UNPACKED = 150
"""A larger report is compressed, or a browser would take minutes to open it."""

_WORDS = {
    "search": Text("Find an event, gate or condition"),
    "filter": Text("Filter the rows"),
    "all": Text("{column}: all", column="{column}"),
    "shown": Text("Rows: {shown} of {count}", shown="{shown}", count="{count}"),
    "sheet": Text("Sheet {number}", number="{number}"),
    "more": Text("and {count} more", count="{count}"),
    "nothing": Text("Nothing is found."),
    "data": Text("Data"),
    "condition": Text("Failure condition"),
    "contents": Text("Contents"),
    "zoom_in": Text("Zoom in"),
    "zoom_out": Text("Zoom out"),
    "fit": Text("Fit"),
    "expand": Text("Full screen"),
    "viewer": Text(
        "Drag to pan, and turn the wheel with Ctrl to zoom. Click a transfer to follow it."
    ),
    "pick": Text("Pick a cut set to see it in the tree."),
    "no_script": Text("Without JavaScript this page shows no drawings. They are in ssa.pdf."),
}


def web_page(outline: Outline) -> bytes:
    def say(text: Text | str) -> str:
        return legible(outline.language(text))

    project = outline.assessment.project
    words = {key: say(text) for key, text in _WORDS.items()}
    script = _source("viewer.js") + _source("tables.js") + _source("page.js")
    model = json.dumps({**page_model(outline), "words": words}, ensure_ascii=False)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["packed"] = _packed if len(outline.pages) > MOST_SHEETS_UNPACKED else Markup
    environment.filters["embedded"] = _embedded
    revision = project.revision and Text("Revision {revision}", revision=project.revision)
    identity = (outline.kind, project.document.number, revision, project.document.marking)
    page = environment.from_string(_source("page.html")).render(
        outline=outline,
        say=say,
        words=words,
        cells=Cells(outline),
        kind=lambda block: type(block).__name__,
        identity=" · ".join(map(say, filter(None, identity))),
        outcome=outcome(outline.assessment),
        stamp=[*map(say, full_stamp(project)), created().date().isoformat()],
        style=Markup(_colours() + _source("page.css")),
        # Escaped so, no label can end the element that holds the model.
        model=Markup(model.replace("<", "\\u003c")),
        script=Markup(script),
        script_hash=b64encode(sha256(script.encode()).digest()).decode(),
    )
    return page.encode()


def _packed(html: str) -> Markup:
    """A section that the page's script unpacks when it is first shown."""
    data = b64encode(zlib.compress(html.encode(), 4)).decode()
    return Markup(f'<script type="application/octet-stream" class="packed">{data}</script>')


def _embedded(picture: Illustration) -> str:
    kind = "png" if picture.suffix == "png" else "jpeg"
    return f"data:image/{kind};base64,{b64encode(picture.data).decode()}"


def _source(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _colours() -> str:
    colours = dict(palette.COLOURS)
    for tone in Tone:
        name = tone.name.lower()
        colours |= {name: palette.TONE_INK[tone], f"{name}-fill": palette.TONE_FILL[tone]}
    return f":root {{{''.join(f'--{name}: {value};' for name, value in colours.items())}}}\n"
