"""A problem has a code, a place and a text in either language."""

import pkgutil
import re
from typing import get_args

import openpyxl
import pytest

import ssakit
from fta.foundation.codes import Code
from ssakit.cli import commands

FAULTS = [
    ("p.yaml", "events:\n  A: {rate: -1}\n", "out-of-range", 2),
    ("p.yaml", "events:\n  A: {raet: 1}\n", "unknown-key", 2),
    ("p.yaml", "events: {A: {rate: 1}}\ngates:\n  T: A & B\n", "undefined-name", 3),
    ("p.csv", "ID,Rate\nA,1e-6\nB,1e-6e\n", "bad-number", 3),
    ("p.dot", "digraph {\n  a -> ; }", "syntax", 2),
    ("p.xml", '<?xml version="1.0"?>\n<!DOCTYPE a [<!ENTITY b "c">]><opsa-mef/>', "unsupported", 2),
]


def problems_of(path):
    with pytest.raises(ssakit.InputError) as caught:
        ssakit.load(path)
    return caught.value.problems


@pytest.mark.parametrize(("name", "text", "code", "line"), FAULTS)
def test_a_fault_has_its_code_line_and_column(write, name, text, code, line):
    (problem,) = problems_of(write(text, name))
    assert (problem.code, problem.location.line) == (code, line)
    assert 1 < problem.location.column <= len(text.splitlines()[line - 1])


@pytest.mark.parametrize(("name", "text", "code", "line"), FAULTS)
def test_under_lang_ru_a_fault_has_no_english_sentence(cli, write, name, text, code, line):
    outcome = cli("check", write(text, name), "--lang", "ru")
    assert outcome.status == 2
    assert code in outcome.err
    assert not re.search(r"\b[a-z]{2,} [a-z]{2,}\b", outcome.err)


def test_every_command_refuses_a_flag_in_russian(cli):
    for command in pkgutil.iter_modules(commands.__path__):
        outcome = cli(command.name, "--lang", "ru", "--no-such-flag")
        assert (outcome.status, "ошибка" in outcome.err) == (2, True), command.name


def test_faults_of_different_kinds_come_in_one_run(write):
    text = """
        events:
          A: {rate: -1}
          B: {raet: 1e-6}
          C: {rate: 1e-6}
        gates:
          T: A & B & MISSING
          U: V | C
          V: U & C
        """
    codes = {problem.code for problem in problems_of(write(text))}
    assert codes >= {"out-of-range", "unknown-key", "undefined-name", "cycle"}


def test_the_manual_lists_every_code(root):
    page = (root / "docs/commands.md").read_text(encoding="utf-8")
    assert [code for code in get_args(Code) if f"| `{code}` |" not in page] == []


@pytest.mark.parametrize("command", ["analyze", "paths"])
def test_tables_go_to_a_workbook(cli, write, tmp_path, command):
    project = write("events: {A: {rate: 1e-4}, B: {rate: 1e-4}}\ngates: {LOSS: A & B}")
    assert cli(command, project, "-o", tmp_path / "r.xlsx", "--lang", "ru").status == 0
    book = openpyxl.load_workbook(tmp_path / "r.xlsx")
    assert "LOSS" in {cell for sheet in book for row in sheet.values for cell in row}
    assert any(re.search("[а-я]", name) for name in book.sheetnames)
