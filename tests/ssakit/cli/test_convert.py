import re

import openpyxl
import pytest
from outcomes import read


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_the_template_is_the_starter_project(cli, tmp_path, lang):
    assert cli("init", tmp_path, "--lang", lang).status == 0
    assert cli("init", tmp_path, "--excel", "--lang", lang).status == 0
    assert read(tmp_path / "project.xlsx") == read(tmp_path / "project.yaml")
    assert "exists already" in cli("init", tmp_path, "--excel").err


def test_the_russian_template_is_russian_and_gives_the_same_figures(cli, tmp_path):
    english, russian = tmp_path / "en.xlsx", tmp_path / "мой проект.xlsx"
    cli("init", english)
    assert f'report "{russian}" -o out --lang ru' in cli("init", russian, "--lang", "ru").out
    book = openpyxl.load_workbook(russian)
    text = " ".join(str(value) for sheet in book for row in sheet.values for value in row if value)
    assert set(re.findall("[A-Za-z]{2,}", text)) == {"armak", "faa", "inhibit"}
    results = [cli("check", path, "--json").json for path in (english, russian)]
    assert results[1]["basis"] == "armak-25"
    figures = [result["conditions"][0]["per_flight_hour"] for result in results]
    assert figures[1] == pytest.approx(figures[0])


def test_the_template_has_columns_for_a_monitor_and_a_zone(cli, tmp_path):
    path = tmp_path / "project.xlsx"
    cli("init", path)
    book = openpyxl.load_workbook(path)
    typed = {"Coverage": "90%", "Monitor": "HEATER", "Zone": "wing"}
    for title in book["Events"][1]:
        if title.value in typed:
            book["Events"].cell(3, title.column, typed[title.value])
    book.save(path)
    pump = read(path).events["STANDBY_PUMP"]
    assert (pump.coverage, pump.monitor, list(pump.attributes)) == (0.9, "HEATER", ["zone"])


def test_the_template_offers_the_classes_and_explains_its_columns(cli, tmp_path):
    cli("init", tmp_path, "--excel")
    book = openpyxl.load_workbook(tmp_path / "project.xlsx")
    assert any("Hazardous" in rule.formula1 for rule in book["FHA"].data_validations.dataValidation)
    assert "latent" in next(c for c in book["Events"][1] if "interval" in c.value).comment.text


def test_a_row_typed_into_the_template_counts(cli, tmp_path):
    path = tmp_path / "project.xlsx"
    cli("init", path)
    book = openpyxl.load_workbook(path)
    book["Gates"].append(["BOTH", "", "X and Y"])
    book["Events"].append(["X", "", "", "", "", 0.1])
    book["Events"].append(["Y", "", "", "", "", "0,2"])
    book.save(path)
    (top,) = cli("analyze", path, "--top", "BOTH", "--json").json["tops"]
    assert top["probability"]["exact"] == pytest.approx(0.02)


@pytest.mark.parametrize("name", ["out.yaml", "out.xlsx", "out.xml"])
def test_files_of_two_kinds_become_one(cli, write, tmp_path, name):
    gates, rates = write("gates: {G: A | B}"), write("ID;Probability\nA;0,1\nB;0,2", "r.csv")
    assert cli("convert", gates, rates, "-o", tmp_path / name).status == 0
    (top,) = cli("analyze", tmp_path / name, "--json").json["tops"]
    assert top["probability"]["exact"] == pytest.approx(0.28)


def test_an_input_is_never_overwritten(cli, write):
    path = write("events: {A: {rate: 1e-6}}  # a comment")
    assert cli("convert", path, "-o", path).status == 2
    assert "a comment" in path.read_text(encoding="utf-8")


def test_the_name_must_tell_the_format(cli, write, tmp_path):
    result = cli("convert", write("events: {A: {rate: 1e-6}}"), "-o", tmp_path / "out.csv")
    assert (result.status, "does not tell the format" in result.err) == (2, True)


def test_every_command_takes_a_basis(cli, write, tmp_path):
    table, out = write("ID;Class\nA;Minor", "t.csv"), tmp_path / "out.yaml"
    assert cli("convert", table, "--basis", "armak-25", "-o", out).status == 0
    assert read(out).basis == "armak-25"
    assert "Did you mean armak-25?" in cli("convert", table, "--basis", "armak", "-o", out).err
