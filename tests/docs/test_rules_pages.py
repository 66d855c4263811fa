"""The pages on the rules and their inputs say what the program does."""

import re

import pytest

import ssakit
from fha.model.acceptance import RULE_NAMES
from fha.model.basis import basis_names, built_in_basis
from fha.model.severity import Severity


@pytest.fixture
def rules_page(root):
    return (root / "docs" / "rules.md").read_text(encoding="utf-8")


def yaml_of(page):
    return "\n".join(re.findall(r"```yaml\n(.*?)```", page, re.DOTALL))


def test_every_rule_is_described(rules_page):
    assert [rule for rule in RULE_NAMES if f"\n| `{rule}` " not in rules_page] == []


@pytest.mark.parametrize("name", basis_names())
def test_the_table_of_bases_matches_their_files(rules_page, name):
    (row,) = re.findall(rf"^\| `{name}` \|[^|]*\|(.*)\|$", rules_page, re.MULTILINE)
    classes = ("minor", "major", "hazardous", "catastrophic")
    for severity, cell in zip(classes, row.split("|"), strict=True):
        criteria = built_in_basis(name).classes[Severity(severity)]
        objective, levels = (*cell.split(), "")[:2]
        if criteria.dal is None:
            assert (float(objective), levels) == (criteria.objective, "")
            continue
        assert (float(objective), levels[0]) == (criteria.objective, criteria.dal.level)
        assert levels[2:] in ("", criteria.dal.floor)


def test_the_example_of_an_own_basis_is_read(rules_page, cli, write, examples):
    basis = write(yaml_of(rules_page), "ours.yaml")
    outcome = cli("check", examples / "radar.yaml", "--basis", basis, "--json")
    assert outcome.json["basis"] == "ground-radar"


def test_the_blocks_on_the_inputs_make_a_project_that_passes(root, write):
    page = (root / "docs" / "review.md").read_text(encoding="utf-8")
    result = ssakit.check(ssakit.load(write(yaml_of(page))))
    assert (result.passed, result.project.warnings) == (True, ())
    assert [finding.acceptance.name for finding in result.accepted] == ["J-1"]
    assert result.fmes[0].line.rate == pytest.approx(1.5e-6)
