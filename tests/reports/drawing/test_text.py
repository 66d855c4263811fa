import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from models import project_of
from svg_sheets import Sheet

import ssakit
from fta.model.formula import quote
from reports.drawing.files import drawing_files
from reports.drawing.pages import draw
from reports.language import ENGLISH
from reports.style import lettering

AWKWARD = ["<script>alert(1)</script>", '"a" \\N \\', "=1+1 #let x", "&lt; ]]> -->", "{x} %s"]
RUSSIAN = "Потеря давления в основной гидросистеме из-за разрушения трубопровода в нише шасси"


def files_of(events, top="TOP"):
    logic = " | ".join(map(quote, events))
    analysis = ssakit.analyze(project_of(gates={top: logic}, events=events), gates=True)
    return drawing_files(analysis, draw(analysis), ENGLISH)


@pytest.mark.parametrize("text", AWKWARD)
def test_awkward_names_and_labels_stay_text_in_svg(text):
    files = files_of({text: {"label": text}, "B": {}}, top=f"{text}!")
    (svg,) = (data for name, data in files.items() if name.endswith(".svg"))
    sheet = Sheet(svg)
    assert "".join(sheet.named(text)[0].texts).replace(" ", "") == text.replace(" ", "") * 2
    assert sheet.tags <= {"svg", "title", "desc", "g", "rect", "path", "polyline", "text"}


def test_control_characters_leave_the_files_readable():
    files = files_of({"A": {"label": "a\x00b\x1b\tc\u202e"}, "B": {}})
    assert Sheet(files["TOP.svg"]).named("A")[0].texts == ["a�b� c�", "A"]
    assert not re.search("[\x00-\x09\x0b-\x1f\u202e]", files["TOP.dot"].decode())


def test_a_long_label_is_whole_and_an_endless_one_is_cut_with_a_note():
    long = " ".join([RUSSIAN] * 5)
    sheet = Sheet(files_of({"A": {"label": long}, "B": {}})["TOP.svg"])
    assert " ".join(sheet.named("A")[0].texts[:-1]) == long
    assert "cut short" not in sheet.text
    sheet = Sheet(files_of({"A": {"label": long * 9}, "N" * 500: {}})["TOP.svg"])
    assert sheet.faults() == []
    assert "Text that ends in … is cut short." in sheet.text


def test_graphviz_shows_awkward_labels_as_written():
    graphviz = pytest.importorskip("pygraphviz")
    events = {text: {"label": "long " * 5000} for text in AWKWARD}
    graph = graphviz.AGraph(string=files_of(events)["TOP.dot"].decode())
    assert (graph.number_of_nodes(), graph.number_of_edges()) == (6, 5)
    laid_out = ElementTree.fromstring(graph.draw(format="svg", prog="dot"))
    shown = {line.text for line in laid_out.iterfind(".//{*}text")}
    assert shown >= set(AWKWARD)


def test_a_top_keeps_its_name_although_another_has_a_second_sheet():
    events = {f"E{n}": {} for n in range(200)}
    gates = {"T": " | ".join(events), "T-2": "E1 & E2", "t": "E1 & E3"}
    pages = draw(ssakit.analyze(project_of(gates=gates, events=events), cut_sets=False))
    stems = {page.subject: page.stem for page in reversed(pages)}
    assert stems == {"T": "T", "T-2": "T-2", "t": "t_2"}
    assert len({page.stem.lower() for page in pages}) == len(pages) > 3


@pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")
def test_text_stays_in_its_box_in_a_wider_font(tmp_path):
    svg = files_of({"ЩИТ_ШАССИ": {"label": RUSSIAN}, "B": {"label": "i " * 60}})["TOP.svg"].decode()
    page = tmp_path / "page.html"
    page.write_text(
        f"""<meta charset="utf-8">{svg.replace(lettering.FAMILY, "monospace")}<script>
        const lines = [...document.querySelectorAll("g[data-name] text")];
        const outside = lines.filter(line => {{
          const box = line.parentNode.querySelector(".box").getBBox(), own = line.getBBox();
          return own.x < box.x || own.x + own.width > box.x + box.width;
        }});
        document.body.textContent = `${{outside.length}} outside of ${{lines.length}}`;
        </script>""",
        encoding="utf-8",
    )
    flags = ["--headless", "--no-sandbox", "--disable-background-networking", "--dump-dom"]
    command = ["chromium", *flags, f"--user-data-dir={tmp_path}", page.as_uri()]
    shown = subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout
    assert f">0 outside of {sum(len(node.lines) for node in Sheet(svg).nodes)}" in shown
