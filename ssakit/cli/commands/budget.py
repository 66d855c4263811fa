"""Share each objective down its tree, and list the derived safety requirements.

The events without data get budgets or, if there are none, all failures do. --fixed and --free
choose otherwise. Exits with 1 if no budgets can meet the objectives. -o FILE.reqif writes the
requirements for a requirements tool.
"""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.option_types import named, number
from ssakit.cli.result_options import add_result_arguments, deliver


def _weight(text: str) -> tuple[str, float]:
    name, value = named(text)
    return name, number(value)


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("--fixed", action="append", default=[], metavar="EVENT", help="keeps its data; repeatable")
    add("--free", action="append", metavar="EVENT", help="only these get budgets; repeatable")
    add(
        "--weight", action="append", default=[], type=_weight, metavar="NAME=W", help="(default: 1)"
    )
    add("--proportional", action="store_true", help="share in proportion to the present data")
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    allocation = ssakit.budget(
        load_project(arguments),
        fixed=arguments.fixed,
        free=arguments.free,
        weight=dict(arguments.weight),
        proportional=arguments.proportional,
        **limits_of(arguments),
    )
    deliver(allocation, arguments)
    return 0 if allocation.confirmed else 1
