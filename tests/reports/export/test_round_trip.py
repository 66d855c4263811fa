"""A saved project reads back the same, whatever its keys hold."""

import random
import re
import shutil
import subprocess
from collections.abc import Mapping
from enum import Enum
from types import NoneType
from typing import Literal, get_args, get_origin

import openpyxl
import pytest
from outcomes import read, said

from fha.editing.merging import merge
from fha.model.project import Project
from fha.model.tabular import is_record, options, sections
from fha.serialization.nodes import node_of
from fha.serialization.plain import to_plain
from fta.foundation.problems import Location, raise_errors
from fta.foundation.records import keys_of
from fta.model.formula import Formula, quote
from importers import project_yaml, tables
from importers.reading import Reading, Settings
from reports.export import save
from reports.export.sheets import project_sheets
from reports.language import Language

AWKWARD = (
    *("A", "pump 2", "NO", "null", "~", "1.10", "007", "1e3", "1,5", "3-Mar", "2024-01-02", "50%"),
    *("=1+1", "@x", "+1", "-", "—", "N/A", "#N/A", "# 1", "TBD", "Total", "ID", "Format", "life"),
    *("a, b", "a; b", "a: b", "[a]", "{a: 1}", "'q'", '"q"', "a\nb", "a\n\n b", "a\tb", "a\\b"),
    *("--- x", "---", "(continued)", "<b>x</b>", "<r>x</r>", "&amp;", "_x0041_", "a\x01b", "a\rb"),
    *("Отказ-1", "ё", "λ·10⁻⁶", "😀", "a\xa0b", "a\u2028b", "latent", "ditto", "yes", "*a", "!a"),
    *("rate", "Rate, days", "x (h)", "a  b", "per million hours", "1.3 Loss", "Value", "a" * 400),
)
NUMBERS = (1, 2, 0.5, 1000, 1.125, 2.5e-6, 1e-17, 1 / 3, 0.1 + 0.2, 1e21, 45000, 123456789.125)
# Reading folds these into one where they agree, and a valid event never has two.
ONE_OF = {"mtbf", "fit"}


class Maker:
    """Plain data for any annotation. It need not make a valid project, so it can try every key."""

    def __init__(self, seed):
        self.random = random.Random(seed)

    def text(self):
        return " ".join(self.random.choices(AWKWARD, k=self.random.choice((1, 1, 1, 2))))

    def record(self, kind, named=False):
        keys = [key for key in keys_of(kind).values() if not (named and key.name == "name")]
        chosen = [key for key in keys if key.required or self.random.random() < 0.5]
        data = {key.name: self.value(key.type) for key in chosen}
        if kind.NOUN == "event":
            for key in sorted(data.keys() & {"rate", *ONE_OF})[1:]:
                del data[key]
        return data

    def value(self, annotation):
        pick = self.random.choice
        option = pick(options(annotation))
        origin, inner = get_origin(option), get_args(option)
        if origin is Mapping:
            named = is_record(inner[1]) and "name" in keys_of(inner[1])
            return {
                self.value(inner[0]): self.record(inner[1], True) if named else self.value(inner[1])
                for _ in range(pick((1, 2)))
            }
        if origin is tuple:
            return [self.value(inner[0]) for _ in range(pick((1, 2, 3)))]
        if is_record(option):
            return self.record(option)
        makers = {
            str: self.text,
            float: lambda: pick((*NUMBERS, "RATE_1")),
            int: lambda: pick((0, 1, 3, 1000)),
            bool: lambda: pick((True, False)),
            Formula: lambda: f"atleast(2, A, ~B, {quote(pick(AWKWARD[:20]))}) | C & D",
        }
        if origin is Literal:
            return pick(inner)
        assert option is not NoneType
        return pick(list(option)).value if issubclass(option, Enum) else makers[option]()


def random_project(seed):
    maker = Maker(seed)
    data = maker.record(Project)
    data |= {name: maker.value(keys_of(Project)[name].type) for name in sections()}
    data.pop("reading", None)  # Its lines act on the loading itself, and have tests of their own.
    reading = Reading(Settings())
    project = reading.bind(node_of(data, Location("test")))
    raise_errors(reading.problems)
    return project


def unvalidated(path):
    reading = Reading(Settings())
    reader = tables if path.suffix == ".xlsx" else project_yaml
    parts = list(reader.read([reading.open(path)], reading))
    raise_errors(reading.problems)
    return merge(parts, [])


@pytest.mark.parametrize("seed", range(12))
def test_every_key_of_every_section_survives_a_workbook_and_yaml(seed, tmp_path):
    project = random_project(seed)
    save(project, tmp_path / "p.xlsx", lang=("en", "ru")[seed % 2])
    save(unvalidated(tmp_path / "p.xlsx"), tmp_path / "p.yaml")
    assert to_plain(unvalidated(tmp_path / "p.yaml")) == to_plain(project)


def test_the_examples_survive_a_workbook_in_their_order(examples, tmp_path):
    for index, path in enumerate(sorted([*examples.glob("*.yaml"), *examples.glob("rams/*.yaml")])):
        project = read(path)
        save(project, tmp_path / "p.xlsx", lang=("en", "ru")[index % 2])
        again = read(tmp_path / "p.xlsx")
        assert again == project, path
        assert all(list(getattr(again, key)) == list(getattr(project, key)) for key in sections())
        assert said(again, "warning").count("\n") == said(project, "warning").count("\n")


def test_logic_too_long_for_a_cell_goes_on_in_the_next_row(write, tmp_path):
    names = [f"EVENT_NUMBER_{number}" for number in range(2500)]
    project = unvalidated(write(f"gates:\n  TOP: {' | '.join(names)}\n  NEXT: A & B"))
    save(project, tmp_path / "p.xlsx")
    assert unvalidated(tmp_path / "p.xlsx").gates == project.gates
    cells = [c.value for row in openpyxl.load_workbook(tmp_path / "p.xlsx")["Gates"] for c in row]
    assert max(len(text or "") for text in cells) < 32768


def test_a_russian_workbook_has_no_english_title():
    titles = set()
    for seed in range(4):
        for sheet in project_sheets(random_project(seed), Language("ru")):
            titles |= {sheet.title, *(h.title.partition(":")[0] for h in sheet.headings)}
    assert {title for title in titles if re.search("[a-z]", title)} == set()


def test_a_row_is_as_high_as_its_lines(write, tmp_path):
    phases = "{taxi: {severity: minor, effect: Slow}, climb: {severity: major, effect: Fast}}"
    text = (
        f"conditions: {{A: {{by_phase: {phases}}}, B: {{severity: minor, effect: {'word ' * 40}}}"
    )
    save(read(write(text + ", C: {severity: minor}}")), tmp_path / "p.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "p.xlsx")["FHA"]
    lines = max(cell.value.count("\n") + 1 for cell in sheet[2] if cell.value)
    assert sheet.row_dimensions[2].height >= 12 * lines > 12
    assert sheet.row_dimensions[3].height >= 12 * 200 / sheet.column_dimensions["E"].width
    assert sheet.row_dimensions[4].height is None


def test_text_never_becomes_a_formula(write, tmp_path):
    save(read(write("events: {A: {rate: 1e-6, label: '=1+1'}}")), tmp_path / "p.xlsx")
    cell = openpyxl.load_workbook(tmp_path / "p.xlsx")["Events"]["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_a_workbook_saved_again_by_libreoffice_reads_the_same(examples, tmp_path):
    project = read(examples / "brakes.yaml")
    save(project, tmp_path / "p.xlsx", lang="ru")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "again"]
    subprocess.run([*command, "p.xlsx"], cwd=tmp_path, check=True, capture_output=True, timeout=200)
    assert read(tmp_path / "again" / "p.xlsx") == project
