"""Work out the reliability, availability and maintainability calculations.

Shows each result beside its requirement. With --json, `passed` says whether all are met.
"""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from ssakit.cli.input_options import add_reading_arguments, load_project
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="the project's files")
    parser.add_argument(
        "--catalogue", action="store_true", help="list the part types and subsystem targets instead"
    )
    add_reading_arguments(parser)
    add_result_arguments(parser)


def run(arguments: Namespace) -> int:
    from ssakit import rams

    if arguments.catalogue:
        deliver(rams.catalogue(load_project(arguments) if arguments.files else None), arguments)
        return 0
    if not arguments.files:
        raise InputError(
            Problem(
                NOWHERE,
                Message("bad-argument", "rams needs a file. Name the project's, or --catalogue."),
            )
        )
    deliver(rams.calculate(load_project(arguments)), arguments)
    return 0
