"""The program as a process: consoles, pipes and the folder that it starts in."""

import os
import subprocess
import sys

import pytest

SSAKIT = [sys.executable, "-m", "ssakit"]


@pytest.mark.parametrize(("page", "seen"), [("cp1251", "Отказ"), ("cp437", r"\u041e\u0442")])
def test_a_console_with_an_old_code_page_gets_the_results(write, page, seen):
    path = write("events: {Отказ: {rate: 1e-5}, λ≤é: {rate: 2e-5}}\ngates: {TOP: Отказ | λ≤é}")
    environment = os.environ | {"PYTHONIOENCODING": page}
    done = subprocess.run(
        [*SSAKIT, "analyze", path], capture_output=True, env=environment, check=True
    )
    assert seen in done.stdout.decode(page)
    assert "3e-05" in done.stdout.decode(page)


@pytest.mark.parametrize(("file", "status"), [("brakes-flawed.yaml", 1), ("absent.yaml", 2)])
def test_a_closed_pipe_leaves_the_exit_status_as_it_is(examples, file, status):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*SSAKIT, "check", examples / file]
    done = subprocess.run(command, stdout=writer, stderr=writer, check=False)
    os.close(writer)
    assert done.returncode == status


def test_a_script_named_like_one_of_the_packages_is_told_so(write):
    script = write("import ssakit", "fta.py")
    done = subprocess.run([sys.executable, script], capture_output=True, text=True, check=False)
    assert "fta.py hides ssakit's own package fta. Rename it." in done.stderr
