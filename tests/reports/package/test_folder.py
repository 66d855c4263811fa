import errno
import hashlib
import os
import random
import re
import subprocess
import sys
import tempfile
from xml.etree import ElementTree

import openpyxl
import pytest
from reporting import HOSTILE_IDS, PUMPS, contents, pdf_pages, reported, rows_of, saved

TREES_ONLY = {"format": 1, "events": PUMPS["events"], "gates": {"TOP": "MAIN & STANDBY"}}


@pytest.fixture
def earlier(pumps, tmp_path):
    """A folder that holds a report."""
    for name, data in contents(pumps).items():
        (tmp_path / "out" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "out" / name).write_bytes(data)
    return tmp_path / "out"


def test_the_manifest_has_the_hash_of_every_file(pumps):
    files = contents(pumps)
    listed = files.pop("ssa.sha256").decode().splitlines()
    assert set(listed) == {f"{hashlib.sha256(data).hexdigest()}  {n}" for n, data in files.items()}
    drawings = {f"trees/{top}.{suffix}" for top in PUMPS["gates"] for suffix in ("svg", "dot")}
    assert files.keys() == {"ssa.xlsx", "ssa.pdf", "ssa.docx", "index.html", *drawings}


def test_the_page_and_the_drawings_name_the_tool_the_basis_and_the_input(pumps):
    digest = hashlib.sha256((pumps.parent / "project.yaml").read_bytes()).hexdigest()
    for path in (pumps / "index.html", *pumps.glob("trees/*")):
        text = path.read_text(encoding="utf-8")
        assert re.search(r"ssakit \d\S* · basis faa-25", text), path.name
        assert digest in text, path.name


def test_the_same_input_gives_the_same_bytes_in_another_process_and_place(
    tmp_path, monkeypatch, examples
):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    for seed, zone in (("1", "UTC"), ("2", "JST-9")):
        (tmp_path / seed).mkdir()
        project = tmp_path / seed / "brakes.yaml"
        project.write_bytes((examples / "brakes-flawed.yaml").read_bytes())
        command = [sys.executable, "-m", "ssakit", "report", project, "-o", tmp_path / seed / "out"]
        environment = os.environ | {"PYTHONHASHSEED": seed, "TZ": zone}
        subprocess.run(command, env=environment, check=True, capture_output=True)
    one, other = contents(tmp_path / "1/out"), contents(tmp_path / "2/out")
    assert [name for name in one | other if one.get(name) != other.get(name)] == []
    assert b"2023-11-14" in one["index.html"]


def test_a_bad_source_date_is_refused(cli, tmp_path, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    result = cli("report", saved(PUMPS, tmp_path), "-o", tmp_path / "out")
    assert (result.status, "SOURCE_DATE_EPOCH" in result.err) == (2, True)


def test_ids_are_safe_and_distinct_as_file_names(hostile_report):
    assert {path.name for path in hostile_report.parent.iterdir()} == {"out", "project.yaml"}
    drawings = list(hostile_report.glob("trees/*.svg"))
    assert len({path.stem.lower() for path in drawings} - {"con"}) == len(HOSTILE_IDS)
    for path in drawings:
        assert re.fullmatch(r"\w[\w.-]*", path.name)
        tags = {element.tag.rpartition("}")[2] for element in ElementTree.parse(path).iter()}
        assert not tags & {"script", "img", "b"}


def test_a_second_run_removes_its_stale_drawings_and_nothing_of_the_user(cli, earlier):
    own = {"notes.txt": b"mine", "trees/sketch.svg": b"<svg/>", "trees/NO_PUMP.svg": b"edited"}
    for name, data in own.items():
        (earlier / name).write_bytes(data)
    result = cli("report", saved(TREES_ONLY, earlier.parent), "-o", earlier)
    files = contents(earlier)
    assert {name: files.pop(name) for name in own} == own
    assert {name for name in files if "/" in name} == {"trees/TOP.svg", "trees/TOP.dot"}
    assert result.status == 0
    assert re.search("NO_PUMP.svg.*kept because it was edited", result.err)


def test_a_manifest_cannot_make_a_run_delete_other_files(earlier):
    digest = hashlib.sha256(b"mine").hexdigest()
    victims = ("../victim.svg", "trees/../../victim.svg", "notes.txt")
    for name in victims:
        (earlier / name).write_bytes(b"mine")
    (earlier / "ssa.sha256").write_text("".join(f"{digest}  {name}\n" for name in victims))
    reported(TREES_ONLY, earlier.parent)
    assert [(earlier / name).read_bytes() for name in victims] == [b"mine"] * 3


@pytest.mark.parametrize("name", ["index.html", "ssa.xlsx", "trees/TOP.svg"])
def test_a_file_of_the_user_is_never_replaced(cli, tmp_path, name):
    (tmp_path / "out/trees").mkdir(parents=True)
    (tmp_path / "out" / name).write_bytes(b"mine")
    result = cli("report", saved(TREES_ONLY, tmp_path), "-o", tmp_path / "out")
    assert (result.status, "which ssakit did not write" in result.err) == (2, True)
    assert contents(tmp_path / "out") == {name: b"mine"}


@pytest.mark.parametrize("lock", ["~$ssa.xlsx", ".~lock.ssa.xlsx#"])
def test_an_open_workbook_gets_a_plain_message(cli, earlier, lock):
    (earlier / lock).touch()
    before = contents(earlier)
    result = cli("report", saved(TREES_ONLY, earlier.parent), "-o", earlier)
    assert result.status == 2
    assert re.search("ssa.xlsx.*open in Excel.*Close it", result.err)
    assert contents(earlier) == before


def test_trees_without_an_fha_get_a_package(tmp_path):
    out = reported(TREES_ONLY, tmp_path)
    book = openpyxl.load_workbook(out / "ssa.xlsx")
    assert "FHA" not in book.sheetnames
    assert [row["Events"].value for row in rows_of(book["Cut sets"])] == ["MAIN & STANDBY"]
    whole = " ".join(pdf_pages(out / "ssa.pdf"))
    assert "Fault tree TOP" in whole
    assert "Compliance summary" not in whole


def test_an_fha_without_trees_gets_a_package(tmp_path):
    out = reported({"format": 1, "conditions": {"FC-1": {"severity": "catastrophic"}}}, tmp_path)
    (row,) = rows_of(openpyxl.load_workbook(out / "ssa.xlsx")["FHA"])
    assert (row["Verdict"].value, row["Result per flight hour"].value) == ("Open", None)


def test_events_alone_are_nothing_to_report(cli, tmp_path):
    project = saved({"format": 1, "events": PUMPS["events"]}, tmp_path)
    result = cli("report", project, "-o", tmp_path / "out")
    assert (result.status, (tmp_path / "out").exists()) == (2, False)


@pytest.mark.parametrize("flag", ["--time-limit", "--memory-limit"])
def test_a_budget_must_be_positive(cli, tmp_path, flag):
    result = cli("report", saved(PUMPS, tmp_path), "-o", tmp_path / "out", f"{flag}=-1")
    assert (result.status, "-1" in result.err) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size")
def test_the_earlier_package_survives_a_disk_that_takes_no_more(earlier):
    before = contents(earlier)
    script = (
        "import resource, sys; from ssakit.cli.main import main;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (40_000, 40_000)); sys.exit(main())"
    )
    project = saved(TREES_ONLY, earlier.parent)
    command = [sys.executable, "-B", "-c", script, "report", project, "-o", earlier]
    result = subprocess.run(command, capture_output=True, text=True, check=False)
    assert (result.returncode, "Nothing was changed" in result.stderr) == (2, True)
    assert contents(earlier) == before


def test_a_full_temporary_folder_gets_a_plain_message(cli, earlier, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    before = contents(earlier)
    monkeypatch.setattr(tempfile, "mkstemp", full)
    result = cli("report", saved(TREES_ONLY, earlier.parent), "-o", earlier)
    assert (result.status, "temporary folder" in result.err) == (2, True)
    assert contents(earlier) == before


def test_past_the_memory_limit_the_result_is_an_upper_bound_and_says_so(tmp_path):
    chance = random.Random(1)
    events = {f"E{number}": {"rate": 1e-4} for number in range(60)}
    logic = " | ".join(" & ".join(chance.sample(list(events), 3)) for _ in range(90))
    conditions = {"FC-1": {"severity": "major", "top": "TOP"}}
    project = {"format": 1, "events": events, "gates": {"TOP": logic}, "conditions": conditions}
    book = openpyxl.load_workbook(reported(project, tmp_path, "--memory-limit=0.5") / "ssa.xlsx")
    note = "These results are upper bounds, not exact figures: FC-1."
    for name in ("FHA", "Compliance summary"):
        assert note in [value for row in book[name].values for value in row]
        (row,) = rows_of(book[name])
        assert row["Result per flight hour"].value > 0.99 * 90 * 1e-4**3
