"""Take each item as failed before the flight, and show what no longer passes."""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--item",
        action="append",
        metavar="NAME",
        help="an event or item; repeatable (default: all)",
    )
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project = load_project(arguments)
    deliver(ssakit.dispatch(project, arguments.item, **limits_of(arguments)), arguments)
    return 0
