"""Whatever is done to a drawing, the outcome is a project or an error that names the file."""

import random
import re

import pytest
from drawio_files import packed

import ssakit
from fta.foundation.problems import InputError

DOT = r"""/* Two graphs. */ digraph Tree { node [shape=box]; edge [dir=back]
  TOP [label="Loss\nAND"]; TOP -> {G j}; j [shape=point]; j -> V -> {A B C}; V [label="2/3"]
  G [gate=or]; G -> I -> {D W}; I [label=INHIBIT]; W [kind=condition, p=0.5]; G -> T:n
  T [shape=triangle, label=NET]; A [label=<Pump<br/>λ = 2·10<sup>-6</sup>/h>]; B, C, D [rate=1e-5]
  subgraph cluster_legend { x -> y } }
graph NET { shows=success; m [shape=point]; in -- E -- m -- F -- out; in -- m [label="H p=0.1"] }
"""
OWN_DOT = """digraph T { graph [ssakit="tree"]; T [ssakit_name="T", ssakit_logic="A | B & H"];
  "T/1" [label="AND"]; A [ssakit_name="A"]; B [ssakit_name="B", ssakit_kind="basic"];
  H [ssakit_name="H", ssakit_kind="house", ssakit_state="true"]; T -> {A "T/1"}; "T/1" -> {B H} }
"""
ODD = [
    *(
        "",
        "0",
        "-1",
        "1e8",
        "-1e300",
        "nan",
        "²",
        "in",
        "out",
        "AND",
        "NOT",
        "9/9",
        "0/0",
        "~",
        "¬A",
    ),
    *("group", "text", "triangle", "hexagon", "ellipse", "point", "Legend", "R=9%", "%a%", "\\"),
]


def damaged(text, draw):
    """Mostly with words and values in the wrong places, which leaves the syntax whole."""
    for _ in range(draw.randint(1, 3)):
        pattern = draw.choice([r'(?<==")[^"]*', r'(?<==")[^"]*', r"(?<=[=;])[\w.]+", r"\w+", r".+"])
        found = list(re.finditer(pattern, text)) or list(re.finditer("^", text))
        place = draw.choice(found)
        new = draw.choice([draw.choice(ODD), draw.choice(found)[0], draw.choice(found)[0]])
        text = text[: place.start()] + new + text[place.end() :]
    if draw.random() < 0.1:
        at = draw.randrange(len(text) + 1)
        text = text[:at] + chr(draw.randrange(256)) + text[at + draw.choice([0, 1, 9999]) :]
    return text


def samples(examples):
    drawn = (examples / "drawio" / "gear.drawio").read_text("utf-8")
    model = re.findall("(?s)<mxGraphModel.*?</mxGraphModel>", drawn)[1]
    compressed = f'<mxfile><diagram name="P">{packed(model)}</diagram></mxfile>'
    return {"dot": DOT, "own": OWN_DOT, "drawio": drawn, "blocks": model, "packed": compressed}


@pytest.mark.parametrize("kind", ["dot", "own", "drawio", "blocks", "packed"])
def test_a_damaged_drawing_loads_or_is_refused(examples, write, kind):
    text, refused = samples(examples)[kind], []
    ssakit.load(write(text, "drawing"))
    for seed in range(60):
        try:
            ssakit.load(write(damaged(text, random.Random(seed)), "drawing"))
        except InputError as error:
            refused += error.problems
    assert {problem.location.file.endswith("drawing") for problem in refused} == {True}
