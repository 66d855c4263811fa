"""Find the longest check interval, or the highest rate, at which every rule passes.

Exits with 1 if no value passes.
"""

from argparse import ArgumentParser, Namespace

import ssakit
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.option_types import number, numbers
from ssakit.cli.result_options import add_result_arguments, deliver


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("--vary", required=True, metavar="NAME", help="such as A_CHECK or VALVE.check_interval")
    values = parser.add_mutually_exclusive_group()
    values.add_argument("--choices", type=numbers, metavar="A,B,C", help="to pick from")
    values.add_argument(
        "--between", type=number, nargs=2, metavar=("LOW", "HIGH"), help="the range to search"
    )
    add("--condition", action="append", metavar="ID", help="count only this one; repeatable")
    warnings = parser.add_mutually_exclusive_group().add_argument
    warnings("--errors-only", action="store_true", help="let a value pass with new warnings")
    warnings("--strict", action="store_true", help="fail on a warning that is not accepted")
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    solution = ssakit.solve(
        load_project(arguments),
        arguments.vary,
        choices=arguments.choices,
        between=arguments.between,
        condition=arguments.condition,
        errors_only=arguments.errors_only,
        strict=arguments.strict,
        **limits_of(arguments),
    )
    deliver(solution, arguments)
    return 1 if solution.value is None else 0
