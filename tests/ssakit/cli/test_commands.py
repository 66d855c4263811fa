import math
import os
import subprocess
import sys

import pytest

PROJECT = """
    format: 1
    name: Wheel brakes
    basis: faa-25
    flight: {hours: 5, life_hours: 100000}
    events:
      PUMP: {label: Насос, rate: 1e-5}
      VALVE: {rate: 1e-6, check_interval: 1000}
      SKID: {rate: 2e-6, exposure: 0.05}
      WET: {probability: 0.1}
    gates:
      LOSS: {label: Loss of braking, logic: PUMP & VALVE | SKID & WET}
      VOTE: atleast(2, PUMP, VALVE, SKID)
    conditions:
      FC-1: {function: Decelerate, description: Потеря торможения, phase: landing, effect: Overrun,
             severity: hazardous, top: LOSS}
"""
LOSS_PER_HOUR = pytest.approx(5.023196e-09 + 1e-8 / 5, rel=1e-6, abs=0)


def test_analyze_json(cli, write):
    loss, vote = cli("analyze", write(PROJECT), "--json").json["tops"]
    assert (loss["name"], vote["name"]) == ("LOSS", "VOTE")
    assert loss["per_flight_hour"]["average"] == LOSS_PER_HOUR
    assert loss["probability"]["exact"] / 5 == LOSS_PER_HOUR
    assert loss["probability"]["bounds"] == [loss["probability"]["exact"]] * 2
    assert (loss["cut_sets"]["count"], loss["cut_sets"]["by_order"]) == (2, {"2": 2})
    assert [s["events"] for s in loss["cut_sets"]["listed"]] == [["PUMP", "VALVE"], ["SKID", "WET"]]


def test_analyze_says_what_it_leaves_out(cli, write):
    outcome = cli("analyze", write(PROJECT), "--top", "LOSS", "--cut-off", "2e-8")
    text = " ".join(outcome.out.split())
    assert "7.023e-09" in text
    assert "1 of 2 cut sets" in text


def test_check_json_and_status(cli, write):
    outcome = cli("check", write(PROJECT), "--json")
    assert (outcome.status, outcome.json["passed"], outcome.json["basis"]) == (0, True, "faa-25")
    expected = {"id": "FC-1", "severity": "hazardous", "objective": 1e-7, "verdict": "met"}
    assert expected.items() <= outcome.json["conditions"][0].items()
    assert outcome.json["conditions"][0]["per_flight_hour"] == LOSS_PER_HOUR
    assert cli("check", write(PROJECT.replace("hazardous", "catastrophic"))).status == 1


def test_the_assumed_flight_is_stated(cli, write):
    path = write("events: {A: {rate: 0.1}}\ngates: {TOP: A}")
    assert "one hour" in cli("analyze", path).out
    longer = cli("analyze", path, "--time", "3", "--json").json
    assert longer["tops"][0]["probability"]["exact"] == pytest.approx(1 - math.exp(-0.3))
    assert longer["notes"] == []


def test_time_stretches_only_the_longest_phase(cli, write):
    path = write("""
        flight: {phases: {cruise: 4.9, landing: 0.1}}
        events: {A: {rate: 0.1, phases: landing}, B: {rate: 0.1, phases: cruise}}
        gates: {SHORT: A, LONG: B}
    """)
    outcome = cli("analyze", path, "--time", "2", "--json")
    found = [top["probability"]["exact"] for top in outcome.json["tops"]]
    assert found == pytest.approx([1 - math.exp(-0.01), 1 - math.exp(-0.19)])
    assert "cruise is taken to last 1.9 h" in outcome.out


def test_init_writes_a_project_that_passes_and_never_overwrites(cli, tmp_path):
    assert cli("init", tmp_path).status == 0
    path = tmp_path / "project.yaml"
    assert cli("check", path)[::2] == (0, "")
    path.write_text("mine", encoding="utf-8")
    assert cli("init", tmp_path).status == 2
    assert path.read_text(encoding="utf-8") == "mine"


def test_our_own_bug_has_its_own_status(cli, write, monkeypatch):
    monkeypatch.setattr("fta.solver.Solver.analyze", lambda *_, **__: 1 / 0)
    outcome = cli("analyze", write(PROJECT))
    assert outcome.status == 3
    assert "bug in ssakit" in outcome.err


def start(path, *words, **environment):
    return subprocess.Popen(
        [sys.executable, "-m", "ssakit", *words, str(path)],
        cwd=path.parent,
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )


@pytest.mark.parametrize(("console", "shown"), [("cp1251", "Потеря"), ("cp437", r"\u041f")])
def test_a_legacy_console(write, console, shown):
    with start(write(PROJECT), "check", PYTHONIOENCODING=console) as process:
        out, _ = process.communicate()
    assert process.returncode == 0
    assert shown in out.decode(console)


def test_a_closed_pipe(write):
    with start(write(PROJECT), "analyze") as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_a_small_analysis_loads_no_heavy_library(write):
    path = write("events: {A: {rate: 0.1}}\ngates: {TOP: A}")
    with start(path, "analyze", PYTHONPROFILEIMPORTTIME="1") as process:
        lines = process.communicate()[1].decode().splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "yaml" in loaded
    assert not loaded & {"numpy", "scipy", "sympy", "pandas", "networkx", "openpyxl", "typst"}


def test_set_takes_logic_that_has_an_equals_sign(cli, write):
    path = write("events: {A: {probability: 0.5}, B: {probability: 0.5}}\ngates: {TOP: A & B}")
    result = cli("analyze", path, "--set", "TOP=pand(A, B, factor=0.5)", "--json")
    assert result.json["tops"][0]["probability"]["exact"] == 0.125
