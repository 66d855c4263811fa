"""Small projects for reports, and readers of what a report holds."""

import json
import shutil
import subprocess

import pytest

from ssakit.cli.main import main

PUMPS = {
    "format": 1,
    "name": "Fuel pumps",
    "revision": "C",
    "description": "Two pumps feed the engine.",
    "basis": "faa-25",
    "flight": {"hours": 2, "life_hours": 1000},
    "events": {
        "MAIN": {"label": "Main pump stops", "rate": 1e-4, "source": "Field returns"},
        "STANDBY": {"label": "Standby pump is seized", "rate": 1e-5, "check_interval": 100},
        "LEAK": {"label": "Pipe leaks", "rate": 2e-7},
        "GAUGE": {"label": "Gauge is blank", "rate": 3e-5},
    },
    "gates": {
        "NO_FUEL": {"label": "No fuel arrives", "logic": "NO_PUMP | LEAK"},
        "NO_PUMP": {"label": "Neither pump runs", "logic": "MAIN & STANDBY"},
        "NO_READING": {"label": "No reading", "logic": "GAUGE | LEAK"},
    },
    "conditions": {
        "FC-1": {"description": "Starvation", "severity": "hazardous", "top": "NO_FUEL"},
        "FC-2": {"description": "Low pressure", "severity": "major", "top": "NO_PUMP"},
        "FC-10": {"description": "Lost reading", "severity": "minor", "top": "NO_READING"},
    },
}

HOSTILE_LABELS = [
    "=1+1",
    "@SUM(A1)",
    "<script>window.hacked=1</script>",
    "</template><img src=x onerror=hacked=1>",
    '#let x = 1; #panic("run")',
    "$x^2$ *bold* _it_ [b] @ref",
    "say \"a\" and 'b' \\n \\",
    "{0} {{ 7*7 }} %s &amp; &P",
    "http://example.invalid/",
    "007",
]
HOSTILE_IDS = ["../x", "CON", "con", "a/b\\c", "=A1", "<b>", "x:y*?"]


def hostile():
    """Each label is on an event, and each ID is that of a condition and of its top."""
    events = {f"E{n}": {"label": label, "rate": 1e-6} for n, label in enumerate(HOSTILE_LABELS)}
    events["CONTROL"] = {"label": "nul\x00bell\x07esc\x1bflip\u202eend", "rate": 1e-6}
    names = list(events)
    return {
        "format": 1,
        "name": "</title><script>window.hacked=1</script> &G #let",
        "description": "= Heading\n\n#pagebreak() <i>text</i>",
        "events": events,
        "gates": {
            name: " | ".join(names[n :: len(HOSTILE_IDS)]) for n, name in enumerate(HOSTILE_IDS)
        },
        "conditions": {
            name: {"description": label, "severity": "major", "top": name}
            for name, label in zip(HOSTILE_IDS, HOSTILE_LABELS, strict=False)
        },
    }


def saved(project, folder):
    path = folder / "project.yaml"
    path.write_text(json.dumps(project), encoding="utf-8")
    return path


def reported(project, folder, *flags):
    """The folder of the project's report."""
    assert main(["report", str(saved(project, folder)), "-o", str(folder / "out"), *flags]) == 0
    return folder / "out"


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def pdf_pages(path):
    """The text of each page, on one line."""
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not installed")
    command = ["pdftotext", "-raw", "-enc", "UTF-8", path, "-"]
    text = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    return [" ".join(page.replace("\u200b", "").split()) for page in text.split("\f")[:-1]]


def rows_of(sheet):
    """The cells under the filter of a worksheet, by the titles of their columns."""
    header, *rows = sheet[sheet.auto_filter.ref]
    return [{title.value: cell for title, cell in zip(header, row, strict=True)} for row in rows]
