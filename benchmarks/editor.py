"""Times how soon the editor's page follows an edit, on the brakes and on the large programme.

    python benchmarks/editor.py
    python benchmarks/editor.py --projects brakes

It runs ``ssakit edit`` with its page in Chromium. Each time runs from the key that makes the edit
until the page shows it as saved, and until it shows the new verdicts and the tree's new figures.
The CPU time is that of the server and its workers, which a busy machine hardly changes.
"""

import argparse
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright
from programme import SYSTEMS, Programme

ROOT = Path(__file__).resolve().parent.parent
EVENTS = {"brakes": "GREEN_LEAK", "programme": "S00_L1_COMPUTER_1"}
CURRENT = "body:not(.saving, .behind) .current:not(:has(#cancel)) #head"
STOPWATCH = """current => {
    window.times = new Promise((done) => addEventListener("keydown", () => {
        const start = performance.now();
        let saved;
        const observer = new MutationObserver(() => {
            if (document.body.classList.contains("saving")) return;
            saved ??= performance.now() - start;
            if (!document.querySelector(current)) return;
            observer.disconnect();
            done([saved / 1000, (performance.now() - start) / 1000]);
        });
        observer.observe(document.body, {attributes: true, childList: true, subtree: true});
    }, {once: true, capture: true}));
}"""


def cpu_seconds(pid: int) -> float:
    """Of a process and its children, on Linux."""
    process = Path(f"/proc/{pid}")
    if not process.exists():
        return float("nan")
    children = [c for path in process.glob("task/*/children") for c in path.read_text().split()]
    user, system = (process / "stat").read_text().rpartition(")")[2].split()[11:13]
    return (int(user) + int(system)) / 100 + sum(cpu_seconds(int(child)) for child in children)


def timed(page: Page, pid: int) -> tuple[float, ...]:
    page.evaluate(STOPWATCH, CURRENT)
    before = cpu_seconds(pid)
    page.keyboard.press("Enter")
    return *page.evaluate("window.times"), cpu_seconds(pid) - before


def measure(page: Page, name: str, path: Path, repeats: int) -> None:
    command = [sys.executable, "-m", "ssakit", "edit", str(path), "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            page.goto(server.stdout.readline().strip())
            page.select_option("#section", "events")
            page.wait_for_selector("#rows table:not(.fha)")
            page.fill("#listing [type=search]", EVENTS[name])
            page.click(f"[data-row='{EVENTS[name]}']")
            page.wait_for_selector(f"#form h2:text-is('{EVENTS[name]}')")
            page.wait_for_selector(CURRENT)
            times: dict[str, list[tuple[float, ...]]] = {"a new rate": [], "a new event": []}
            for number in range(repeats):
                page.locator("#form").get_by_label("Rate per hour").fill(f"1.{number + 1}e-6")
                times["a new rate"].append(timed(page, server.pid))
            for _ in range(repeats):
                page.click("#add-event")
                page.fill("dialog [name=rate]", "1e-8")
                times["a new event"].append(timed(page, server.pid))
        finally:
            server.terminate()
    for edit, rows in times.items():
        saved, shown, cpu = map(statistics.median, zip(*rows, strict=True))
        print(f"{name}, {edit}: saved {saved:.2f} s, figures {shown:.2f} s, CPU {cpu:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--projects", nargs="+", choices=EVENTS, default=list(EVENTS))
    parser.add_argument("--repeats", type=int, default=5, help="the median of so many is given")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name in arguments.projects:
            path = Path(folder, f"{name}.yaml")
            if name == "brakes":
                shutil.copy(ROOT / "examples" / "brakes.yaml", path)
            else:
                path.write_text(Programme(SYSTEMS, seed=1).text(), encoding="utf-8")
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.set_default_timeout(600_000)
            measure(page, name, path, arguments.repeats)
            page.close()


if __name__ == "__main__":
    main()
