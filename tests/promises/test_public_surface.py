"""What programs rely on: functions, arguments, flags, JSON fields and the format's keys.

A line of surface.txt is never changed or removed. Something new is made public by adding the line
that the failing test prints.
"""

import argparse
import inspect
from pathlib import Path
from typing import get_args

import pytest

import ssakit
from fha.model.project import Project
from fta.foundation.records import Record, keys_of
from ssakit import rams
from ssakit.cli.main import build_parser

HERE = Path(__file__).parent
PROJECT = HERE / "format-1" / "project.yaml"
SMALL = "examples/brakes-flawed.yaml"
INTERNAL = ("availability", "checks_due", "fewest_steps", "history")
RUNS = {
    "analyze": [PROJECT, "--gates", "--importance", "--prime-implicants", "--samples", 10],
    "check": [PROJECT],
    "paths": [PROJECT, "--top", "EXTINGUISHER"],
    "rams": [PROJECT],
    "sweep": [SMALL, "--vary", "A_CHECK=100,200", "--rules"],
    "tornado": [SMALL, "--vary", "A_CHECK"],
    "solve": [SMALL, "--vary", "A_CHECK", "--choices", "100,4000", "--condition", "FC-1"],
    "budget": [SMALL, "--free", "DRAG"],
    "dispatch": [SMALL, "--item", "MONITOR"],
    "diff": ["examples/brakes.yaml", SMALL],
    "verify": ["examples/rams/power.yaml"],
}


def assert_as_promised(prefix, lines):
    snapshot = (HERE / "surface.txt").read_text(encoding="utf-8").splitlines()
    promised = {line for line in snapshot if line.startswith(f"{prefix} ")}
    found = {f"{prefix} {line}" for line in lines}
    assert not promised - found, "\n".join(["No longer there:", *sorted(promised - found)])
    assert not found - promised, "\n".join(["Not in surface.txt:", *sorted(found - promised)])


def arguments_of(name, function):
    yield name
    for place, argument in enumerate(inspect.signature(function).parameters.values()):
        if argument.name not in ("self", "cls"):
            where = "" if argument.kind is argument.KEYWORD_ONLY else f" at {place}"
            bare = argument.replace(annotation=argument.empty, default=argument.empty)
            needed = argument.default is argument.empty and not str(bare).startswith("*")
            yield f"{name}({bare}){where}{', required' * needed}"


def names_of(module):
    for name in module.__all__:
        full, value = f"{module.__name__}.{name}", getattr(module, name)
        if inspect.isfunction(value) or (module is rams and inspect.isclass(value)):
            yield from arguments_of(full, value)
        else:
            yield full
        for member, inside in vars(value).items() if inspect.isclass(value) else ():
            if inspect.isfunction(inside) and not member.startswith(("_", *INTERNAL)):
                yield from arguments_of(f"{full}.{member}", inside)


def test_python():
    assert_as_promised("python", [*names_of(ssakit), *names_of(rams)])


def test_flags():
    (commands,) = (a for a in build_parser()._actions if isinstance(a, argparse._SubParsersAction))
    flags = (
        f"{name} {flag}{choice}"
        for name, parser in commands.choices.items()
        for action in parser._actions
        for flag in action.option_strings or [action.metavar or action.dest]
        for choice in ["", *(f" {choice}" for choice in action.choices or ())]
        if action.dest != "help"
    )
    assert_as_promised("command", flags)


def keys_in(annotation, prefix=""):
    if isinstance(annotation, type) and issubclass(annotation, Record):
        for name, key in keys_of(annotation).items():
            yield prefix + name
            yield from keys_in(key.type, f"{prefix}{name}.")
    for argument in get_args(annotation):
        yield from keys_in(argument, prefix)


def test_the_format():
    assert_as_promised("format", keys_in(Project))


def fields_in(data, path=""):
    """Keys that come from the model, such as names and orders, stand as a star."""
    if isinstance(data, dict):
        for key, item in data.items():
            inner = f"{path}.{key if key.isidentifier() and key.islower() else '*'}"
            yield inner
            yield from fields_in(item, inner)
    for item in data if isinstance(data, list) else ():
        yield from fields_in(item, f"{path}[]")


@pytest.mark.parametrize("command", RUNS)
def test_json(command, cli, root, monkeypatch):
    monkeypatch.chdir(root)
    outcome = cli(command, *RUNS[command], "--json")
    assert outcome.status in (0, 1), outcome.err
    assert_as_promised(f"json {command}", fields_in(outcome.json))
