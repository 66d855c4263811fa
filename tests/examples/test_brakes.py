from dataclasses import replace

import pytest

import ssakit
from fha.model.acceptance import RULE_NAMES
from fta.foundation.text import Text
from reports.language import Language
from reports.table import cell_text
from reports.tables.catalogue import all_tables

REVIEW_TABLES = {
    *("compliance", "accepted", "categories", "latent", "monitors", "common_causes"),
    *("independence", "scenarios", "dal_functions", "dal_items", "fmes", "fmea"),
}


@pytest.fixture(scope="module")
def brakes(examples):
    return ssakit.load(examples / "brakes.yaml")


@pytest.fixture(scope="module")
def flawed(examples):
    return ssakit.load(examples / "brakes-flawed.yaml")


def test_the_brakes_pass_with_one_justification(brakes):
    result = ssakit.check(brakes)
    assert (result.outcome, result.findings, brakes.warnings) == ("met", result.open_actions, ())
    assert [action.subject for action in result.open_actions] == ["MONITOR", "SHUT_OFF_VALVE"]
    assert {finding.acceptance.name for finding in result.accepted} == {"JUST-1"}


def test_the_flaws_of_the_earlier_design_are_caught(flawed):
    result = ssakit.check(flawed)
    assert {(finding.rule, finding.level) for finding in result.findings} == {
        *((rule, "error") for rule in ("probability", "single-failure", "dal")),
        *((rule, "error") for rule in ("residual-risk", "limit-latency")),
        *((rule, "warning") for rule in ("latent-probability", "independence")),
        *((rule, "warning") for rule in ("scenario", "fmes-coverage", "footing")),
        ("fault-tolerance", "note"),
    }
    assert all(finding.paragraph and finding.remedy for finding in result.findings)


def test_the_two_designs_differ_only_in_the_flaws(brakes, flawed):
    same = {"events": brakes.events, "gates": brakes.gates, "parameters": brakes.parameters}
    assert replace(flawed, revision="B", **same) == brakes
    assert [name for name in brakes.gates if brakes.gates[name] != flawed.gates[name]] == [
        "UNCOMMANDED"
    ]


def test_every_check_has_its_table_in_both_languages(brakes):
    tables = {table.name: table for table in all_tables(ssakit.check(brakes, basis="armak-25"))}
    assert REVIEW_TABLES | {"class_totals"} <= {name for name in tables if tables[name].rows}
    russian = Language("ru")
    assert all(len(russian(tables[name].title)) <= 31 for name in REVIEW_TABLES)
    first = [cell_text(cell, russian) for cell in tables["compliance"].rows[0]]
    assert first[2:4] == ["Катастрофическая ситуация", "1e-09"]


def test_every_check_has_its_place_in_the_json(cli, examples):
    data = cli("check", examples / "brakes.yaml", "--json").json
    assert [name for name, value in data.items() if value == []] == [
        "class_totals",
        "notes",
        "settled",
    ]
    closed = data["fmes"][0]
    assert (closed["rate"], closed["events"]) == (pytest.approx(4e-6), ["METER_VALVE"])
    assert [row["id"] for row in closed["rows"]] == ["MV-1", "MV-4", "MV-5"]
    assert [item["dal_proposals"] for item in data["items"]] == [["C", "B"], ["A", "B"]]
    tyre = {found["id"]: found for found in data["scenarios"][0]["conditions"]}
    assert (tyre["FC-3"]["occurs"], tyre["FC-3"]["probability"]) == (True, 1)
    assert (tyre["FC-2"]["occurs"], len(tyre["FC-2"]["failures_left"])) == (False, 1)


@pytest.mark.parametrize("rule", [*RULE_NAMES, "unused-acceptance"])
def test_each_rule_has_a_russian_title_that_keeps_its_name(rule):
    assert Language("ru")(Text(rule)).endswith(f" ({rule})")


def test_check_speaks_russian(cli, examples):
    out = cli("check", examples / "brakes-flawed.yaml", "--basis", "armak-25", "--lang", "ru").out
    assert "Практически" in out
    assert "Заданные критерии не выполнены (armak-25). Ошибки: 3." in out
