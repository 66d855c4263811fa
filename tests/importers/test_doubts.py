"""A doubt stands wherever the project goes, until the user settles it."""

import pickle

import pytest
from outcomes import refusal, said, warnings_of

import ssakit

CONDITION = """
functions: {F1: {label: Stop}}
conditions:
  FC-1: {function: F1, description: Loss, phase: all, effect: Overrun, severity: major, top: TOP}
"""
DRAWING = "digraph { TOP -> AND -> {A B}; A [rate=1e-5]; B [rate=1e-5, Ti=5000] }"
NOTE = "some of the input was not understood"


@pytest.fixture
def files(write):
    return [write(DRAWING, "tree.dot"), write(CONDITION)]


def rules(project):
    return [finding.rule for finding in ssakit.check(project).findings if finding.level == "error"]


def test_it_is_all_that_keeps_the_project_from_passing(files, cli):
    outcome = cli("check", *files, "--json")
    (finding,) = (found for found in outcome.json["findings"] if found["level"] == "error")
    assert (outcome.status, finding["rule"], finding["level"]) == (1, "unread-input", "error")
    assert "tree.dot:1" in finding["message"]
    settled = cli("check", *files, "--json", "--map", "ti=extra")
    assert (settled.status, settled.err, settled.json["settled"]) == (0, "", [["ti", "extra"]])


@pytest.mark.parametrize(
    "words",
    [
        ["check"],
        ["analyze"],
        ["paths"],
        ["tornado"],
        ["budget"],
        ["verify"],
        ["dispatch"],
        ["sweep", "--vary", "A.rate=1e-5,2e-5"],
        ["solve", "--vary", "A.rate"],
    ],
    ids=lambda words: words[0],
)
def test_it_stands_beside_the_figures(files, cli, words):
    outcome = cli(words[0], *files, *words[1:], "--json")
    assert NOTE in outcome.out
    assert '"passed": true' not in outcome.out
    assert NOTE in " ".join(cli(words[0], *files, *words[1:]).out.split())
    assert "[unread-input" in outcome.err


def test_a_new_doubt_makes_a_version_worse(files):
    old = ssakit.load(*files, mapping={"Ti": "extra"})
    assert ssakit.diff(old, ssakit.load(*files)).worse


@pytest.mark.parametrize("name", ["saved.yaml", "saved.xlsx", "saved.xml"])
def test_it_survives_saving(files, tmp_path, name):
    ssakit.load(*files).save(tmp_path / name, lang="ru")
    again = ssakit.load(tmp_path / name, files[1])
    assert "Ti = 5000" in again.doubts[0].text
    assert not ssakit.check(again).passed


def test_it_survives_drawing(files, cli, tmp_path):
    cli("draw", *files, "-o", tmp_path / "drawn.dot")
    assert ssakit.load(tmp_path / "drawn.dot").doubts == ssakit.load(*files).doubts


def test_a_saved_doubt_is_settled_by_deleting_it(write):
    text = f"{CONDITION}events: {{TOP: {{rate: 1e-9}}}}\n"
    (doubt,) = ssakit.load(write(text + "doubts: ['old.csv:3: a column.']")).doubts
    assert "delete it" in str(doubt.remedy)
    assert ssakit.check(ssakit.load(write(text))).passed


def test_no_change_in_code_removes_it(files):
    project = pickle.loads(pickle.dumps(ssakit.load(*files)))
    changed = project.with_values({"B.rate": 1e-9}).with_elements(events={"B": {"rate": 1e-9}})
    assert rules(changed) == ["unread-input"]
    for change in (
        lambda: project.with_values(doubts=None),
        lambda: project.with_elements(doubts=[]),
        lambda: project.with_elements(reading={"Ti": "extra"}),
    ):
        with pytest.raises(ssakit.InputError, match="cannot be changed once"):
            change()


def test_no_acceptance_covers_it(files, write):
    entry = "accepted: {J: {rule: unread-input, subject: Ti, justification: It was reviewed.}}"
    assert "unread-input" in refusal(*files, write(entry, "accepted.yaml"))


@pytest.mark.parametrize("first", [True, False])
def test_reading_acts_on_the_other_files_in_any_order(write, first):
    table = write("Event,Taux\nA,2\n", "events.csv")
    own = write("reading: {Taux: rate per million hours}\ntops: A")
    project = ssakit.load(*([own, table] if first else [table, own]))
    assert (project.events["A"].rate, project.settled) == (2e-6, project.reading)


def test_reading_gives_a_property_its_key_and_unit(write):
    drawing = write('digraph { OR -> {A B}; A [Taux=2]; B [Taux="3"] }', "tree.dot")
    project = ssakit.load(drawing, write("reading: {Taux: rate per million hours}"))
    assert [event.rate for event in project.events.values()] == [2e-6, 3e-6]


def test_pasted_lines_add_up_and_one_that_matches_nothing_is_reported(files, write):
    lines = write("reading: {Ti: check interval}\nreading: {Owner: extra}\n", "reading.yaml")
    project = ssakit.load(*files, lines)
    assert (project.doubts, project.events["B"].check_interval) == ((), 5000)
    assert project.settled == {"Ti": "check interval"}
    assert 'reading.yaml:2: warning: the reading "Owner: extra" matches no' in warnings_of(project)
    assert "contradicts" in refusal(*files, lines, write("reading: {TI: extra}", "other.yaml"))


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("name", ["saved.yaml", "saved.xlsx"])
def test_reading_survives_saving(files, write, tmp_path, name, lang):
    project = ssakit.load(*files, write("reading: {Ti: extra}", "reading.yaml"))
    project.save(tmp_path / name, lang=lang)
    again = ssakit.load(tmp_path / name)
    assert (again, again.settled, said(again, "warning")) == (project, {"Ti": "extra"}, "")
    assert not ssakit.load(files[0], tmp_path / name).doubts


def test_a_saved_reading_never_applies_to_the_workbook_that_holds_it(write, tmp_path):
    table = write('Event,"Failure rate, 1/h"\nA,2\n', "events.csv")
    own = write(
        'reading: {"Failure rate, 1/h": rate per million hours, Gates: skip}\ngates: {T: A}'
    )
    with pytest.warns(ssakit.InputWarning, match="workbook's own titles"):
        ssakit.load(table, own).save(tmp_path / "saved.xlsx")
    again = ssakit.load(tmp_path / "saved.xlsx")
    assert (again.events["A"].rate, [*again.gates]) == (2e-6, ["T"])


def test_the_package_lists_what_was_settled(files):
    from reports.tables.summary import summary_table

    assessment = ssakit.check(ssakit.load(*files, mapping={"Ti": "extra"}))
    assert "Ti → extra" in str(summary_table(assessment).rows)
