"""Compare two versions of a project.

Exits with 1 if a verdict gets worse.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import ssakit
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from ssakit.cli.input_options import add_reading_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("old_file", nargs="?", type=Path, metavar="OLD")
    parser.add_argument("new_file", nargs="?", type=Path, metavar="NEW")
    for side in ("old", "new"):
        parser.add_argument(
            f"--{side}", nargs="+", type=Path, metavar="FILE", help="for a version in several files"
        )
    add_reading_arguments(parser)
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    single = [[path] for path in (arguments.old_file, arguments.new_file) if path]
    several = [paths for paths in (arguments.old, arguments.new) if paths]
    if sorted(map(len, (single, several))) != [0, 2]:
        message = Message(
            "bad-argument",
            "diff needs two versions. Write OLD NEW, or list files after --old and --new.",
        )
        raise InputError(Problem(NOWHERE, message))
    old, new = (load_project(arguments, files) for files in single or several)
    difference = ssakit.diff(old, new, **limits_of(arguments))
    deliver(difference, arguments)
    return 1 if difference.worse else 0
