"""The editor as a user meets it: the command, and its page in a real browser."""

import math
import re
from contextlib import ExitStack

import pytest
from browsers import chromium
from editing import running

import ssakit
from fta.foundation.figures import Figure

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser():
    with chromium() as opened:
        yield opened


@pytest.fixture
def visit(browser):
    """Runs the command and opens its page, which must raise no error and load nothing else."""
    errors, requests, addresses = [], [], []
    with ExitStack() as stack:
        context = stack.enter_context(browser.new_context(viewport={"width": 1366, "height": 768}))
        context.set_default_timeout(60_000)
        context.on("weberror", lambda error: errors.append(error.error))
        context.on("request", lambda request: requests.append(request.url))

        def opened(*words):
            process, address = stack.enter_context(running(*words))
            addresses.append(address.partition("?")[0])
            page = context.new_page()
            page.goto(address)
            page.wait_for_selector("#head")
            return page, process

        yield opened
    assert errors == []
    assert [url for url in requests if not url.startswith((*addresses, "data:"))] == []


def field(page, title):
    return page.locator("#form").get_by_label(title, exact=True)


def node(page, name):
    return page.locator(f"#tree [data-name='{name}'] > .box").first


def heading(page):
    return page.locator("#form h2")


def select(page, name):
    node(page, name).click(force=True)
    expect(heading(page)).to_have_text(name)


def enter(page, title, text):
    field(page, title).fill(text)
    field(page, title).press("Enter")
    saved(page)


def saved(page):
    expect(page.locator("#saving .saved")).to_be_visible()


def open_row(page, table, name):
    page.select_option("#section", table)
    page.click(f"[data-row='{name}'] b")
    expect(heading(page)).to_have_text(name)


def answer(page, key, *texts):
    """Press the key of a dialog, and fill in its fields in turn."""
    page.keyboard.press(key)
    page.wait_for_selector("dialog[open]")
    for number, text in enumerate(texts):
        if number:
            page.keyboard.press("Tab")
        page.keyboard.type(text)
    page.keyboard.press("Enter")
    page.wait_for_selector("dialog", state="detached")


def test_a_project_is_built_from_nothing_by_keyboard(visit, tmp_path):
    page, _ = visit(tmp_path)
    keys = page.keyboard
    page.get_by_text("Add a failure condition").press("Enter")
    page.wait_for_selector("dialog[open]")
    keys.press("Escape")
    page.wait_for_selector("dialog", state="detached")
    answer(page, "n", "", "No pressure", "Maj")
    answer(page, "g", "LOSS", "<b>Loss</b>")
    expect(page.locator("#outcome")).to_contain_text("No figures")
    expect(page.locator("[data-name=LOSS]")).to_have_attribute("data-marks", re.compile("error"))
    answer(page, "e", "LEAK", "Leak", "", "1e-6")
    answer(page, "g", "BOTH", "Both pumps", "AND")
    answer(page, "e", "PUMP_1", "", "", "1e-3")
    keys.type("eSPARE\n")  # Typed ahead of the dialog.
    expect(heading(page)).to_have_text("SPARE")
    expect(page.locator("[data-row=FC-1] .verdict")).to_have_text("Open")
    answer(page, "F2", "PUMP_2")
    keys.press("Enter")
    expect(field(page, "Description")).to_be_focused()
    for key in ("Tab", "Tab", *"2e-3", "Enter"):
        keys.press(key)
    saved(page)
    keys.press("Escape")
    answer(page, "r", "leak")
    for key in ("Delete", "Control+z", "Control+y", "ArrowLeft"):
        keys.press(key)
    expect(heading(page)).to_have_text("PUMP_1")

    figure = 1 - (1 - math.expm1(-1e-3) * math.expm1(-2e-3)) * math.exp(-1e-6)
    expect(page.locator(".current [data-row=FC-1] button")).to_have_text(str(Figure(figure)))
    expect(page.locator("[data-name=LOSS]")).to_contain_text("<b>Loss</b>")
    project = ssakit.load(tmp_path / "project.yaml")
    logic = {name: str(gate.logic) for name, gate in project.gates.items()}
    assert logic == {"LOSS": "LEAK | BOTH", "BOTH": "PUMP_1 & PUMP_2"}

    paste = """text => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true}));
    }"""
    page.evaluate(paste, "ID\tRate per hour\r\nLEAK\t2E-06\r\n")
    expect(page.locator("dialog")).to_contain_text("New: 0. Changed: 1.")
    keys.press("Control+Enter")
    expect(page.locator("[data-name=LEAK]")).to_contain_text("λ = 2e-06/h")

    page.click("#report")
    expect(page.locator("#panels")).to_contain_text("The report is in")
    assert (tmp_path / "out" / "ssa.xlsx").exists()


def test_the_flawed_brakes_become_a_passing_design(visit, flawed):
    before = flawed.read_text().splitlines()
    page, _ = visit(flawed)
    expect(page.locator("#outcome")).to_have_text("The stated criteria are not met")
    page.locator("[data-rule=single-failure] p").first.click()
    expect(page.locator("[data-marks~=lit]").first).to_have_attribute("data-name", "METER_OPEN")
    for name in ("METER_OPEN", "COMMAND_ERROR"):
        select(page, name)
        page.click("#delete")
        saved(page)
    select(page, "RUNAWAY")
    field(page, "Rate per hour").fill("2e-6")
    enter(page, "Phases", "takeoff")  # Leaving the rate's field saves that too.
    expect(page.locator("[data-row=FC-5] .verdict")).to_have_text("Met")

    open_row(page, "events", "METER_VALVE")
    enter(page, "Data from", "MV-CLOSED")
    open_row(page, "events", "SELECTOR")
    enter(page, "zone", "right wheel well")
    page.get_by_role("button", name="Longest interval").click()
    expect(page.locator("#panels .lead")).to_contain_text("The highest")
    page.get_by_text("Use this value").click()
    expect(page.locator("#outcome")).to_contain_text("criteria are met")

    card = page.locator(".finding:has(button:text('Accept…'))").first
    card.get_by_text("Accept…").click()
    page.fill("#reason", "No practical design removes this pair.")
    page.keyboard.press("Enter")
    expect(page.locator("#notice")).to_contain_text("Accepted as JUST-2")

    result = ssakit.check(ssakit.load(flawed))
    assert result.passed
    assert "JUST-2" in {finding.acceptance.name for finding in result.accepted}
    after = flawed.read_text().splitlines()
    assert (len(set(before) - set(after)), len(after) - len(before)) == (5, 1)


def test_a_branch_is_dragged_and_a_gate_changes_its_type(visit, pumps):
    page, _ = visit(pumps)
    node(page, "LEAK").drag_to(node(page, "BOTH"), force=True)
    expect(heading(page)).to_have_text("LEAK")
    select(page, "BOTH")
    page.select_option("#gate-type", "atleast")
    expect(field(page, "Logic")).to_have_value("atleast(2, PUMP_1, PUMP_2, LEAK)")
    page.click("[data-name=BOTH] [data-fold]")
    expect(page.locator("#tree [data-name]")).to_have_count(2)
    page.click("#language")
    expect(page.locator("#report")).to_have_text("Выпустить отчёт")
    page.reload()
    page.click("#undo")
    expect(page.locator("#gate-type")).to_have_value("and")


def test_an_outside_edit_a_second_tab_and_a_killed_server_lose_nothing(visit, pumps):
    page, process = visit(pumps)
    select(page, "LEAK")
    rate = field(page, "Rate per hour")
    rate.fill("3e-6")
    pumps.write_text(pumps.read_text().replace("1e-6", "7e-6") + "# Added outside.\n")
    expect(page.locator("[data-name=LEAK]")).to_contain_text("λ = 7e-06/h")
    expect(rate).to_have_value("3e-6")
    rate.press("Enter")
    expect(page.locator("#refusal")).to_contain_text("changed elsewhere meanwhile, to “7e-6”")
    rate.blur()
    expect(page.locator("#saving .typing")).to_be_visible()
    assert "7e-6" in pumps.read_text()
    rate.press("Enter")
    saved(page)

    other = page.context.new_page()
    other.goto(page.url)
    select(other, "PUMP_1")
    enter(other, "Description", "First pump")
    expect(page.locator("[data-name=PUMP_1]")).to_contain_text("First pump")
    expect(page.locator("#undo")).to_be_disabled()
    other.close()

    enter(page, "Source", "Field data")
    process.kill()
    expect(page.locator("#lost")).to_be_visible()
    expect(page.locator("#outcome")).to_be_hidden()
    expect(page.locator("[data-row=FC-1] .chip")).to_have_css(
        "text-decoration-line", "line-through"
    )
    rate.fill("9e-6")
    rate.press("Enter")
    expect(page.locator("#saving .typing")).to_be_visible()
    expect(rate).to_have_value("9e-6")
    assert pumps.read_text().endswith(
        "  PUMP_1: {rate: 1e-3, label: First pump}\n  PUMP_2: {rate: 2e-3}\n"
        "  LEAK: {rate: 3e-6, source: Field data}\n# Added outside.\n"
    )
    assert list(pumps.parent.iterdir()) == [pumps]
