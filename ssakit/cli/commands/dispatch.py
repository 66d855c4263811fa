"""Take each item as failed before the flight, and show what no longer passes."""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.option_types import number
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--item",
        action="append",
        metavar="NAME",
        help="an event, an item, or several together as A+B; repeatable (default: all)",
    )
    parser.add_argument(
        "--hours", type=number, help="the flight hours within which each is repaired"
    )
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project = load_project(arguments)
    deliver(
        ssakit.dispatch(project, arguments.item, hours=arguments.hours, **limits_of(arguments)),
        arguments,
    )
    return 0
