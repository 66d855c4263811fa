import re
import subprocess
import sys

import openpyxl
import pytest

import ssakit
from reports.language import Language
from reports.rams.catalogue import rams_outcome, rams_plots, rams_tables
from reports.table import cell_text

NAMES = ["built-in-test", "maintenance", "markov", "power", "prediction", "redundancy", "scheme"]


@pytest.mark.parametrize("name", NAMES)
def test_each_calculation_has_a_row_under_russian_titles(examples, name):
    project, russian = ssakit.load(examples / "rams" / f"{name}.yaml"), Language("ru")
    tables = rams_tables(project)
    names = {result.name for result in ssakit.rams.calculate(project)}
    assert names <= {row[0] for table in tables for row in table.rows}
    for table in tables:
        titles = [russian(column.title) for column in table.columns]
        assert len(set(titles)) == len(titles)
        assert all(re.search("[а-я]|^K.$", title) for title in titles)


def test_the_report_has_the_worksheets_and_curves(examples, tmp_path):
    project = ssakit.load(examples / "rams" / "power.yaml")
    ssakit.report(project, tmp_path, lang="ru")
    sheet = openpyxl.load_workbook(tmp_path / "ssa.xlsx")["Расчёт по элементам"]
    (row,) = (row for row in sheet.iter_rows(values_only=True) if "C1-C4" in row)
    assert "Конденсатор электролитический алюминиевый" in row
    assert pytest.approx(4 * 0.173e-6 * 1.5 * 3 * 1.4) in row
    assert [plot.name for plot in rams_plots(project)] == ["standby-FANS", "markov-BUS"]
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    assert "Марковская модель BUS" in page
    assert "Переходы моделей" in page


def test_figures_keep_the_digits_after_their_nines_and_differ_from_their_limits():
    parts = {"A": {"rate": 1.00004e-6}}
    required = {"rate": 1e-6, "reliability": 0.99999}
    project = ssakit.build(flight=3.21, predictions={"P": {"parts": parts, "required": required}})
    rows = [[cell_text(cell, Language()) for cell in row] for row in rams_tables(project)[0].rows]
    assert rows == [
        ["P", "Rate per hour", "1e-06", "1.00004e-06", "Not met"],
        ["P", "Reliability", "0.99999", "0.99999679", "Met"],
    ]
    assert str(rams_outcome(project).text) == "Met: 1 of 2"


def test_an_endless_life_is_null_in_json_and_a_sign_in_a_table(cli, write, tmp_path):
    states = "{up: {to: {safe: 1, lost: 1}}, safe: {}, lost: {failed: true}}"
    path = write(f"markov: {{M: {{states: {states}}}}}")
    assert cli("rams", path, "--json").json["markov"]["M"]["mttf"] is None
    assert "∞" in cli("rams", path, "-o", tmp_path / "out.xlsx").out
    assert (tmp_path / "out-markov-M.svg").exists()


def test_the_catalogue_lists_a_projects_own_types_too(cli, write):
    own = cli("rams", "--catalogue", write("part_types: {gizmo: 2e-6}"), "--json").json
    assert own["part_types"]["gizmo"]["rate"] == 2e-6
    assert own["subsystems"]["wing"]["mtbf"]["catastrophe"] == 8.6e9
    assert "Gevak" in cli("rams", "--catalogue").out
    assert ssakit.rams.catalogue().table(lang="ru").iloc[0, 1] == "Микросхема цифровая"


def test_a_parts_list_costs_other_commands_no_heavy_import(write):
    path = write("""
        predictions: {P: {parts: {R: resistor-film}}}
        standby: {G: {mode: cold, data_from: P, spares: 1}}
        conditions: {FC: {severity: major, top: G}}
    """)
    script = (
        "import sys, ssakit.cli.main, ssakit.cli.commands.rams, reports.rams.catalogue;"
        "ssakit.cli.main.main(['analyze', sys.argv[1]]);"
        "print(sorted({'numpy', 'scipy', 'sympy', 'networkx'} & set(sys.modules)))"
    )
    run = subprocess.run([sys.executable, "-c", script, path], capture_output=True, check=True)
    assert run.stdout.splitlines()[-1] == b"[]"
