"""Show which numbers matter, by moving each one alone.

With -o, a tornado chart for each condition is written beside the workbook.
"""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.option_types import number
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("--vary", action="append", metavar="NAME", help="(default: every number)")
    add("--factor", type=number, default=2.0, help="to divide and multiply by (default: 2)")
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project = load_project(arguments)
    found = ssakit.tornado(project, arguments.vary, factor=arguments.factor, **limits_of(arguments))
    deliver(found, arguments)
    return 0
