import pickle
import shutil
from contextlib import ExitStack, closing
from pathlib import Path

import pytest
from editing import Tab

from fta.results import USUAL_LIMITS
from importers.reading import Settings
from ssakit.editor.analysis.analyst import Analyst, Request
from ssakit.editor.analysis.worker import Worker
from ssakit.editor.session import Session


@pytest.fixture
def start(tmp_path):
    """Opens files in a session with real worker processes, and gives its first tab."""
    with ExitStack() as stack:

        def opened(*paths, **view):
            session = Session(Request(paths, Settings(), USUAL_LIMITS), tmp_path / "out")
            return Tab(stack.enter_context(closing(session)), **view)

        yield opened


@pytest.fixture
def edit(start, monkeypatch):
    """The same with the analysis in this process, which starts sooner."""

    def call(worker, method, *arguments, **_):
        analyst = vars(worker).setdefault("analyst", Analyst(worker._request))
        return pickle.loads(pickle.dumps(method(analyst, *arguments)))

    monkeypatch.setattr(Worker, "call", call)
    return start


@pytest.fixture
def brakes(examples, tmp_path):
    return Path(shutil.copy(examples / "brakes.yaml", tmp_path))


@pytest.fixture
def flawed(examples, tmp_path):
    return Path(shutil.copy(examples / "brakes-flawed.yaml", tmp_path))


@pytest.fixture
def pumps(write):
    return write("""
        format: 1
        flight: 2
        conditions:
          FC-1: {description: No pressure, phase: all, effect: Overrun, severity: major, top: LOSS}
        gates:
          LOSS: BOTH | LEAK  # Agreed at the review.
          BOTH: {label: Both pumps, logic: PUMP_1 & PUMP_2}
        events:
          PUMP_1: {rate: 1e-3}
          PUMP_2: {rate: 2e-3}
          LEAK: {rate: 1e-6}
    """)
