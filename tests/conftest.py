import json
import os
import textwrap
from pathlib import Path
from typing import NamedTuple

import pytest
from hypothesis import settings

from ssakit.cli.main import main

settings.register_profile("quick", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("quick")

# The usual absolute tolerance, 1e-12, would let any probability below it equal any other.
type(pytest.approx(0.0)).DEFAULT_ABSOLUTE_TOLERANCE = 1e-300

ROOT = Path(__file__).resolve().parent.parent


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys):
    """Runs a command in this process."""

    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return run


@pytest.fixture
def write(tmp_path):
    """Saves text, without its indentation, in a scratch folder."""

    def save(text, name="project.yaml"):
        path = tmp_path / name
        path.write_text(textwrap.dedent(text).lstrip("\n"), encoding="utf-8")
        return path

    return save


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def examples():
    return ROOT / "examples"


@pytest.fixture(scope="session")
def public_data():
    """Public models with known answers. Their licences keep them out of this repository."""
    folder = os.environ.get("SSAKIT_PUBLIC_DATA")
    if not folder:
        pytest.skip("SSAKIT_PUBLIC_DATA does not name the folder of the public models")
    return Path(folder)
