"""Random edits give files that load to what the page showed."""

import os
import random
import re

import pytest
import yaml

import ssakit
from reports.tables.fha import result_figure, shown_verdict
from reports.tables.summary import outcome
from ssakit.editor.analysis import analyst, follower
from ssakit.editor.files import documents
from ssakit.editor.model.grafting import gate_types

TEXTS = {
    "label": [
        "Leak, slow: #1",
        "'Насос' \"A\"",
        "Null",
        "Latent, found by the A check",
        "two\nlines",
        "",
    ],
    "rate": ["1e-7", "3,5e-5", "BUS_RATE", "-1", ""],
    "probability": ["0.01"],
    "check_interval": ["250", "A_CHECK", "life", "20 flights", ""],
    "value": ["50", "1e-6"],
    "severity": ["major", "catastrophic"],
    "coverage": ["0.5"],
}
NAMES = ["N", "новое имя", "or", "1.10", "a'b", "x: y", "~z"]


def step(tab, draw):
    """One edit of the kind that the page offers for a node which it shows."""
    tab.show("conditions", draw.choice(list(tab.session.draft.section("conditions"))))
    nodes = tab.page.all("data-spot")
    if nodes and draw.random() < 0.9:
        tab.look(**draw.choice(nodes).data("view"))
    name = f"{draw.choice(NAMES)}{draw.choice(['', draw.randrange(99)])}"
    paths = [e.data("path") for e in tab.page.all("data-path")]
    paths = [path for path in paths if path[-1] in TEXTS and len(path) == 3]
    others = [*tab.session.draft.section("events"), *tab.session.draft.section("gates")]
    kinds = ["or", "and", "or", "and", *gate_types()]
    edits = [
        ("add_event", {"name": name, "rate": "1e-6"}),
        ("add_gate", {"name": name, "type": draw.choice(kinds), "above": "on"}),
        ("reuse", {"name": draw.choice(others)}),
        ("set_type", {"text": draw.choice(kinds)}),
        ("move", {"spot": draw.choice(nodes).attributes["data-spot"] if nodes else ""}),
        ("shift", {"step": 1}),
        ("prune", {}),
        ("undo", {}),
        ("redo", {}),
    ]
    for path in draw.sample(paths, min(3, len(paths))):
        text = draw.choice(TEXTS[path[-1]])
        edits.append(("set", {"path": path, "text": text, "was": tab.shown(*path)}))
    edits += [("rename", {"path": path[:2], "name": name}) for path in paths[:1]]
    action, data = draw.choice(edits)
    tab.attempt(action, **data)


def is_as_shown(page, path):
    """Asserts that it is, and gives whether the project is valid."""
    if "No figures" in page["outcome"].text:
        with pytest.raises(ssakit.InputError) as caught:
            ssakit.check(ssakit.load(path))
        shown = {card.all("p")[0].text for card in page.all("problem-card")}
        assert shown & {problem.message for problem in caught.value.problems}
        return False
    result = ssakit.check(ssakit.load(path))
    assert page["outcome"].text == str(outcome(result).text)
    rows = {e.attributes["data-row"]: e for e in page.all("data-row")}
    for each in result.conditions:
        figures = [button.text for button in rows[each.id].all("button")]
        figure = "≤ " * bool(each.bounds) + str(result_figure(each))
        assert figures == [figure] * (each.figure is not None)
        assert rows[each.id].all("chip")[0].text == str(shown_verdict(each.verdict, result).text)
    messages = sorted(card.all("p")[0].text for card in page.all("finding"))
    assert messages == sorted(str(f.message) for f in (*result.findings, *result.accepted))
    for node in page.all("data-spot"):
        if gate := result.project.gates.get(node.attributes["data-name"]):
            under = re.compile(re.escape(node.attributes["data-spot"]) + r"\.\d+")
            inputs = [
                e for e in page.all("data-spot") if under.fullmatch(e.attributes["data-spot"])
            ]
            assert {e.attributes["data-name"] for e in inputs} - {""} <= set(gate.logic.names())
    return True


def as_if_large(monkeypatch):
    """A large project's elements are changed without reading its files again."""
    monkeypatch.setattr(documents, "PIECE_SIZE", 500)
    monkeypatch.setattr(follower, "FEWEST_PIECES", 1)


@pytest.mark.parametrize(
    ("path", "text", "is_read"),
    [
        ("events LEAK rate", "2e-6", False),
        ("events LEAK label", "Latent, found by the A check", True),
        ("events LEAK item", "X", True),
        ("gates BOTH label", "Either pump fails", True),
    ],
)
def test_a_large_project_is_read_again_for_a_doubt(edit, pumps, monkeypatch, path, text, is_read):
    loads, load = [], analyst.load
    monkeypatch.setattr(analyst, "load", lambda *given: loads.append(1) or load(*given))
    as_if_large(monkeypatch)
    pumps.write_text(pumps.read_text().replace("{rate: 1e-6}", "\n    rate: 1e-6\n    item: 1 #2"))
    tab = edit(pumps)
    tab.settled()
    assert is_as_shown(tab.type(path.split(), text).settled(), pumps)
    assert (len(loads), "unread-input" in tab.html) == (1 + is_read, is_read)


@pytest.mark.parametrize("seed", range(int(os.environ.get("SSAKIT_FUZZ_SEEDS", "2"))))
def test_random_edits(edit, flawed, monkeypatch, seed):
    draw = random.Random(seed)
    if seed % 2:
        as_if_large(monkeypatch)
    as_windows_saves = seed % 4 in (1, 2)
    if as_windows_saves:
        in_blocks = yaml.load(flawed.read_bytes(), yaml.BaseLoader)
        text = yaml.dump(in_blocks, indent=4, sort_keys=False, line_break="\r\n")
        flawed.write_bytes(f"# Kept.\r\n{text}".encode("utf-16"))
    original = flawed.read_bytes()
    tab = edit(flawed, findings=1000)
    for _ in range(12):
        step(tab, draw)
        if not is_as_shown(tab.settled(), flawed):
            tab.attempt("undo")
        text = flawed.read_bytes().decode("utf-16" if as_windows_saves else "utf-8")
        assert text.startswith("# ")
        assert text.count("\n") == text.count("\r\n") or "\r" not in text
    while not tab.attempt("undo"):
        pass
    assert flawed.read_bytes() == original
