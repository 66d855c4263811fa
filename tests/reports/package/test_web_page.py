import re

import pytest
from browsers import chromium
from reporting import HOSTILE_IDS, HOSTILE_LABELS, PUMPS, reported

from reports import html

sync_api = pytest.importorskip("playwright.sync_api")
expect = sync_api.expect
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def tab():
    with chromium() as browser:
        yield browser.new_page(viewport={"width": 1280, "height": 800}, offline=True)


@pytest.fixture
def visit(tab):
    """Opens a section. The page must raise no error, and ask for no other file."""
    errors, requests = [], []
    listeners = {
        "pageerror": lambda error: errors.append(error.message),
        "console": lambda message: errors.append(message.text),
        "request": lambda request: requests.append(request.url),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)

    def opened(folder, key):
        tab.goto("about:blank")
        tab.goto(f"{(folder / 'index.html').as_uri()}#{key}")
        tab.wait_for_selector(f"#{key}.current")
        return tab

    yield opened
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert errors == []
    assert [url for url in requests if "/index.html" not in url] == []


@pytest.fixture(scope="module")
def packed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(html, "MOST_SHEETS_UNPACKED", 0)
        folder = reported(PUMPS, tmp_path_factory.mktemp("packed"))
    assert b"<table" not in (folder / "index.html").read_bytes()
    return folder


def ids(page):
    return page.locator(".current tbody tr:visible td:first-child").all_text_contents()


def marked(page, kind):
    nodes = page.locator(f".current .stage .{kind}")
    return set(nodes.evaluate_all("nodes => nodes.map(node => node.dataset.name)"))


def test_the_fha_filters_by_words_and_by_verdict(visit, pumps):
    page = visit(pumps, "fha")
    page.fill(".current input", "lo READING")
    assert ids(page) == ["FC-10"]
    page.fill(".current input", "")
    page.select_option(".current select[aria-label=Verdict]", "Met")
    assert ids(page) == ["FC-2", "FC-10"]
    expect(page.locator(".current .tools .note")).to_have_text("Rows: 2 of 3")


def test_the_fha_sorts_by_value_and_not_by_spelling(visit, pumps):
    page = visit(pumps, "fha")
    orders = []
    for title in ("Result", "Result", "Result", "ID", "ID"):
        page.locator(".current th", has_text=title).first.dispatch_event("click")
        orders.append(" ".join(ids(page)))
    rising, falling, own = "FC-2 FC-1 FC-10", "FC-10 FC-1 FC-2", "FC-1 FC-2 FC-10"
    assert orders == [rising, falling, own, own, "FC-10 FC-2 FC-1"]


@pytest.mark.parametrize("report", ["pumps", "packed"])
def test_a_condition_leads_to_its_tree_and_a_transfer_to_its_sheet(visit, request, report):
    page = visit(request.getfixturevalue(report), "fha")
    page.click(".current a:text-is('FC-1')")
    leak, main = (page.locator(f".current .stage [data-name={name}]") for name in ("LEAK", "MAIN"))
    expect(leak).to_be_visible()
    expect(main).to_have_count(0)
    page.click(".current .stage [data-sheet] .symbol")
    expect(main).to_be_visible()
    page.go_back()
    expect(leak).to_be_visible()


def test_a_drawing_pans_zooms_and_fits_again(visit, pumps):
    page = visit(pumps, "condition-1")
    node, stage = page.locator(".current [data-name=LEAK] .box"), page.locator(".current .stage")
    stage.hover(position={"x": 20, "y": 20})
    first, corner = node.bounding_box(), stage.bounding_box()
    page.mouse.down()
    page.mouse.move(corner["x"] + 70, corner["y"] + 50)
    page.mouse.up()
    moved = node.bounding_box()
    assert (moved["x"] - first["x"], moved["y"] - first["y"]) == pytest.approx((50, 30), abs=2)
    page.keyboard.press("+")
    assert node.bounding_box()["width"] == pytest.approx(1.4 * first["width"], rel=0.01)
    page.dispatch_event(".current [data-do=fit]", "click")
    assert node.bounding_box() == pytest.approx(first, abs=1)


def test_a_picked_cut_set_lights_up_its_events_and_the_gates_that_they_cause(visit, pumps):
    page = visit(pumps, "condition-1")
    page.click(".current tr[data-events]:has-text('LEAK')")
    assert (marked(page, "member"), marked(page, "lit")) == ({"LEAK"}, {"LEAK", "NO_FUEL"})
    page.click(".current tr[data-events]:has-text('STANDBY')")
    assert marked(page, "lit") == {"NO_PUMP", "NO_FUEL"}
    page.select_option(".current .viewer select", index=1)
    expect(page.locator(".current .stage .member")).to_have_count(2)
    assert marked(page, "member") == {"MAIN", "STANDBY"}


@pytest.mark.parametrize("report", ["pumps", "packed"])
def test_a_search_finds_an_event_in_its_tree_and_in_the_data(visit, request, report):
    page = visit(request.getfixturevalue(report), "fha")
    page.fill("#search", "SEIZED")
    page.keyboard.press("Enter")
    expect(page.locator(".current .stage .found")).to_have_attribute("data-name", "STANDBY")
    page.fill("#search", "gauge")
    page.click("#found a:text-is('Data')")
    expect(page.locator(".current tr.picked td:first-child")).to_have_text("GAUGE")


def test_users_text_stays_text(visit, hostile_report):
    page = visit(hostile_report, "data")
    cells = page.locator(".current td").all_text_contents()
    assert [text for text in (*HOSTILE_LABELS, *HOSTILE_IDS) if text not in cells] == []
    assert page.title().startswith("</title><script>")
    page.fill("#search", "onerror")
    expect(page.locator("#found li").last).to_contain_text(HOSTILE_LABELS[3])
    page.click("#found li:last-child a")
    expect(page.locator(".current .stage .found")).to_have_attribute("data-name", "E3")
    assert page.evaluate("[window.hacked, document.images.length, document.scripts.length]") == [
        None,
        0,
        2,
    ]


def test_a_condition_that_meets_its_objective_but_breaks_a_rule_gets_no_tick(visit, tmp_path):
    conditions = {"FC-1": {"severity": "catastrophic", "top": "A"}}
    project = {"format": 1, "events": {"A": {"rate": 1e-12}}, "conditions": conditions}
    page = visit(reported(project, tmp_path), "condition-1")
    expect(page.locator(".current h2 .status")).to_have_text("Met; has errors")
    expect(page.locator("nav .mark")).to_have_class("mark bad")


def test_a_long_table_shows_its_first_rows_and_still_reaches_the_rest(visit, pumps, tmp_path):
    source = (pumps / "index.html").read_text(encoding="utf-8")
    row = re.search(r"<tr><td>GAUGE</td>.*?</tr>", source, re.DOTALL)[0]
    longer = source.replace(row, re.sub("(?i)gauge", "FILLER", row) * 600 + row)
    (tmp_path / "index.html").write_text(longer, encoding="utf-8")
    page = visit(tmp_path, "data")
    rows = page.locator("[data-table=events] tbody tr")
    expect(rows).to_have_count(500)
    page.evaluate("location.hash = 'data?name=GAUGE'")
    expect(page.locator(".current tr.picked td:first-child")).to_have_text("GAUGE")
    page.fill("[data-table=events] input", "")
    page.click("[data-table=events] .rest:text-is('and 104 more')")
    expect(rows).to_have_count(604)
