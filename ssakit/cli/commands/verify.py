"""Recompute each result from the project as written, by a second route.

Exits with 1 if the two routes disagree.
"""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.arguments import MEMORY_LIMIT
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import limits_of
from ssakit.cli.option_types import number
from ssakit.cli.result_options import add_result_arguments, deliver
from ssakit.design import VERIFY_SECONDS


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--time-limit",
        type=number,
        default=VERIFY_SECONDS,
        metavar="SECONDS",
        help="for each top, past which it is not confirmed (default: %(default)g)",
    )
    parser.add_argument(
        "--memory-limit",
        type=number,
        default=MEMORY_LIMIT,
        metavar="MB",
        help="for the engine's diagrams of each top (default: %(default)g)",
    )
    add_result_arguments(parser)


def run(arguments: Namespace) -> int:
    record = ssakit.verify(load_project(arguments), **limits_of(arguments))
    deliver(record, arguments)
    return 0 if record.agrees else 1
