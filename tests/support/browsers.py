"""A real browser, for the tests of the pages."""

import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest


@contextmanager
def chromium():
    """Skips the test where there is none."""
    sync_api = pytest.importorskip("playwright.sync_api")
    with sync_api.sync_playwright() as playwright:
        names = ("chromium", "chromium-browser", "google-chrome", "msedge")
        paths = [playwright.chromium.executable_path, *filter(None, map(shutil.which, names))]
        path = next((path for path in paths if Path(path).exists()), None)
        if path is None:
            pytest.skip("Chromium is not installed")
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()
