"""What the page shows after an edit."""

import math
import threading

import openpyxl
import pytest
from editing import until
from reporting import HOSTILE_LABELS

import ssakit
from fta.foundation.figures import Figure
from reports.language import Language
from reports.tables.summary import outcome
from ssakit.editor.analysis import analyst
from ssakit.editor.analysis.worker import StoppedError, Worker


def row(page, name):
    return next(e for e in page.all("data-row") if e.attributes["data-row"] == name)


def hourly(leak):
    both = math.expm1(-2e-3) * math.expm1(-4e-3)
    return str(Figure((1 - (1 - both) * math.exp(-2 * leak)) / 2))


def test_the_figures_follow_and_what_moved_is_marked(edit, pumps):
    tab = edit(pumps)
    assert f"{hourly(1e-6)}Met" in row(tab.settled(), "FC-1").text
    page = tab.type(("events", "LEAK", "rate"), "2e-5").settled()
    assert f"▲ ×4.8{hourly(2e-5)}Not met" in row(page, "FC-1").text
    assert tab.marked("moved") == {"LOSS", "LEAK"}
    assert [e.text for e in page.all("new")] == ["new"]
    sets = tab.look(panel="cut-sets").page["panels"].all("data-marks")
    assert [e.attributes["data-marks"] for e in sets] == ["moved", ""]
    tab.do("light", events=sets[1].data("do")["events"])
    assert tab.marked("lit") == {"PUMP_1", "PUMP_2"}


def test_a_figure_that_is_out_of_date_never_looks_current(edit, pumps, monkeypatch):
    tab, go, check = edit(pumps, panel="cut-sets"), threading.Event(), analyst.check
    assert "P = " in tab.settled()["tree"].text
    monkeypatch.setattr(analyst, "check", lambda *given: go.wait(60) and check(*given))
    try:
        page = tab.type(("events", "LEAK", "rate"), "1").select("LOSS").page
        assert (page["page"].classes, page["outcome"].text) == (["stale"], "Calculating…")
        assert "P = " not in page["tree"].text
        assert page["panels"].all("table") == []
        marked = "".join(e.text for e in page.all("live"))
        assert page.text.count(hourly(1e-6)) == marked.count(hourly(1e-6)) > 0
        assert "out of date" in tab.attempt("accept", justification="It is rare enough.")
    finally:
        go.set()
    assert tab.settled()["page"].classes == ["current"]


def test_an_analysis_is_cancelled_and_started_again(start, pumps):
    tab = start(pumps)
    tab.settled()
    worker = tab.session.follower._worker
    process = worker._process
    with tab.session.follower._news:  # So that the cancelling comes before any answer.
        tab.session.edit(tab.session.draft.changed({("events", "LEAK", "rate"): "2e-5"}), "")
        tab.session.follower.cancel()
    assert "Cancelled" in tab.settled()["outcome"].text
    assert hourly(2e-5) in tab.do("calculate").settled().text
    process.kill()  # As the system does when the memory runs out.
    page = tab.type(("events", "LEAK", "rate"), "3e-5").settled()
    assert "ended before its answer" in page.text
    assert hourly(4e-5) in tab.type(("events", "LEAK", "rate"), "4e-5").settled().text


def test_work_that_is_no_longer_wanted_ends_its_process(start, pumps):
    worker, processes = Worker(start(pumps).session.request), []

    def wanted():
        processes.append(worker._process)
        return False

    with pytest.raises(StoppedError):
        worker.call(analyst.Analyst.check, {}, None, wanted=wanted, hear=print)
    until(lambda: not processes[0].is_alive())


def test_an_invalid_model_shows_with_its_problems_on_its_nodes(edit, write):
    path = write("""
        conditions:
          FC-1: {severity: major, top: TOP}
        gates:
          TOP: LOOP | EMPTY | BAD | NOWHERE
          LOOP: TOP & GOOD
          EMPTY: or()
        events:
          BAD: {rate: -1, colour: red}
          GOOD: {rate: 1e-6}
    """)
    tab = edit(path, width=2000)
    assert "No figures" in tab.settled()["outcome"].text
    assert {"EMPTY", "BAD", "NOWHERE"} <= tab.marked("error")
    assert "GOOD" not in tab.marked("error")
    form = tab.select("BAD").page["form"]
    assert "must be 0 or more" in next(f for f in form.all("field") if "Rate" in f.text).text
    tab.do("remove_key", path=["events", "BAD", "colour"]).type(("events", "BAD", "rate"), "1e-7")
    tab.select("NOWHERE").do("define", section="events").select("EMPTY").do("prune")
    tab.type(("gates", "LOOP", "logic"), "GOOD")
    assert "Open" in row(tab.settled(), "FC-1").text


def test_a_finding_of_each_rule_is_accepted_with_nothing_retyped(edit, flawed):
    tab = edit(flawed).finding("single-failure")
    assert tab.marked("lit") == {"METER_OPEN"}
    assert "placeholder" in tab.attempt("accept", justification="TBD")
    entries = tab.session.follower.standing.valid.results.entries
    chosen = {entry.finding.rule: entry for entry in entries if entry.acceptance}.values()
    before = ssakit.check(ssakit.load(flawed))
    for entry in chosen:
        tab.session.follower.wait(60)
        tab.view["finding"] = entry.id
        tab.do("accept", justification="The authority has agreed to this risk.")
    after = ssakit.check(ssakit.load(flawed))
    assert len(chosen) > 4
    assert {each.key for each in after.accepted} - {each.key for each in before.accepted} == {
        entry.finding.key for entry in chosen
    }


def test_the_outcome_is_the_products_own(edit, pumps):
    tab = edit(pumps, lang="ru").type(("conditions", "FC-1", "objective"), "1e-3")
    status = outcome(ssakit.check(ssakit.load(pumps)))
    (chip,) = tab.settled()["outcome"].all("chip")
    assert (chip.text, chip.classes) == (Language("ru")(status.text), ["chip", "caution"])


def test_a_common_cause_lights_its_members(edit, brakes):
    tab = edit(brakes, panel="cut-sets", width=3000).show("conditions", "FC-3")
    rows = tab.settled()["panels"].all("data-marks")
    shared = next(each for each in rows if each.text.startswith("CHANNELS["))
    assert tab.do("light", events=shared.data("do")["events"]).marked("lit") == {
        "CHANNEL_1",
        "CHANNEL_2",
    }


def test_the_longest_interval_and_what_matters_most(edit, pumps):
    tab = edit(pumps).type(("events", "PUMP_2", "rate"), "1e-4")
    tab.type(("events", "PUMP_2", "check_interval"), "10")
    button = next(b for b in tab.page["form"].all("button") if b.text == "Longest interval")
    expected = ssakit.solve(ssakit.load(pumps), "PUMP_2.check_interval").value
    tab.do("solve", path=button.data("do")["path"]).settled()
    tab.do("use_answer")
    assert ssakit.load(pumps).events["PUMP_2"].check_interval == expected > 10
    assert "has changed since" in tab.look(panel="answer").page["panels"].text
    assert tab.attempt("use_answer")
    rows = tab.do("tornado", condition="FC-1").settled()["panels"].all("data-do")
    widest = ssakit.tornado(ssakit.load(pumps)).swings[0].varied
    assert ".".join(rows[0].data("do")["path"]) == f"events.{widest}"


def test_a_workbook_is_watched_and_shows_its_cells(edit, brakes, tmp_path):
    book = tmp_path / "brakes.xlsx"
    ssakit.load(brakes).save(book)
    data, path = book.read_bytes(), ["events", "GREEN_LEAK", "rate"]
    tab = edit(book).show(*path)
    assert "readonly" in tab.field(*path).attributes
    cell = next(f for f in tab.page["form"].all("field") if "Rate" in f.text).all("source")[0].text
    assert cell in tab.attempt("set", path=path, text="1", was=tab.shown(*path))
    assert "only YAML" in tab.attempt("add_element", section="events", name="X")
    assert book.read_bytes() == data
    phases = [e.text for e in tab.show("flight").page["form"].all("source")]
    assert len(set(phases)) == len(phases)
    workbook = openpyxl.load_workbook(book)
    sheet, _, place = cell.partition("!")
    assert workbook[sheet][place].value == 2e-5
    workbook[sheet][place] = 0.01
    workbook.save(book)
    assert "are not met" in tab.settled()["outcome"].text
    assert tab.show(*path).shown(*path) == "0.01"
    tab.finding("probability").look(dialog="accept")
    assert "\tprobability\tFC-" in tab.page["dialog-accept"].all("textarea")[0].text


def test_a_doubt_is_settled_in_the_yaml_file(edit, pumps, write):
    table = write("ID,Rate,Remarks\nVALVE,1e-6,Latent; inspected every 4000 h\n", "events.csv")
    tab = edit(pumps, table).select("BOTH").do("reuse", name="VALVE")
    assert "are not met" in tab.settled()["outcome"].text
    assert tab.page.all("good") == []
    choices = tab.finding("unread-input").look(dialog="settle").page["dialog-settle"].all("input")
    tab.do("settle", choice=choices[-1].attributes["value"])
    assert "criteria are met" in tab.settled()["outcome"].text
    assert ssakit.load(pumps, table).reading
    assert ssakit.check(ssakit.load(pumps, table)).passed


@pytest.mark.parametrize("text", [*HOSTILE_LABELS, "</textarea><script>x</script>", '"><b a="'])
def test_a_users_text_stays_text(edit, pumps, text):
    def tags(page):
        return {e.tag for e in page.walk()}, {key for e in page.walk() for key in e.attributes}

    tab = edit(pumps).select("LEAK")
    usual = tags(tab.type(("events", "LEAK", "label"), "Leak").settled())
    tab.type(("events", "LEAK", "label"), text)
    tab.attempt("rename", path=["events", "LEAK"], name=text)
    assert tags(tab.look(notice="", refusal="").settled()) == usual


def test_a_large_tree_folds(edit, write):
    gates = "".join(f"  G{n}: G{2 * n} | G{2 * n + 1}\n" for n in range(1, 128))
    events = "".join(f"  G{n}: {{rate: 1e-9}}\n" for n in range(128, 256))
    tab = edit(write(f"gates:\n{gates}events:\n{events}"))
    assert 3 <= len(tab.page.all("data-spot")) < 30
    assert tab.show("events", "G255").marked("selected") == {"G255"}
    fold = tab.select("G3").page.all("data-key")
    tab.look(**next(e for e in fold if e.attributes["data-key"] == "Space").data("view"))
    assert "G7" not in {e.attributes["data-name"] for e in tab.page.all("data-spot")}


def test_a_dependency_from_outside_the_tree_is_named(edit, pumps):
    text = pumps.read_text().replace("gates:", "gates:\n  FED: fdep(BUS, PUMP_1, PUMP_2)")
    pumps.write_text(text + "  BUS: {rate: 1e-7}\n")
    tab = edit(pumps)
    (link,) = tab.settled()["acting"].all("button")
    assert tab.show(*link.data("do")["path"]).marked("selected") == {"FED"}
