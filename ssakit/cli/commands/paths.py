"""List the minimal path sets of each diagram and top gate."""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("--top", action="append", metavar="NAME", help="a diagram or gate to analyse; repeatable")
    add("--list", type=int, default=10, metavar="N", help="path sets to list (default: 10)")
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project = load_project(arguments)
    paths = ssakit.paths(project, arguments.top, listed=arguments.list, **limits_of(arguments))
    deliver(paths, arguments)
    return 0
