"""List the minimal path sets of each diagram and top gate."""

from argparse import ArgumentParser, Namespace

from fha.analysis.path_sets import paths
from reports.path_sets import path_sets_json, path_sets_table
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, budget_of


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("--top", action="append", metavar="NAME", help="a diagram or gate to analyse; repeatable")
    add("--list", type=int, default=10, metavar="N", help="path sets to list (default: 10)")
    add("--json", action="store_true", help="print JSON")
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project = load_project(arguments)
    tops = paths(project, arguments.top, listed=arguments.list, limits=budget_of(arguments)).tops
    if arguments.json:
        console.show_json(path_sets_json(tops))
    else:
        console.show_tables([path_sets_table(tops)])
    return 0
