"""Compute the figures over ranges and grids of values.

With -o, a plot for each condition is written beside the workbook.
"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from concurrent.futures import ProcessPoolExecutor
from contextlib import nullcontext
from multiprocessing import get_context

import ssakit
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of
from ssakit.cli.option_types import bad_value, named, number, numbers
from ssakit.cli.result_options import add_result_arguments, deliver

_MOST_STEPS = 1_000_000


def _axis(text: str) -> tuple[str, list[float]]:
    name, values = named(text)
    if ":" not in values:
        try:
            return name, numbers(values)
        except ArgumentTypeError as error:
            raise bad_value(Text("{error} A range is FROM:TO:COUNT.", error=str(error))) from None
    parts = values.split(":")
    logarithmic = parts[-1] == "log"
    if len(parts) - logarithmic != 3:
        raise bad_value(Text("{values} must be FROM:TO:COUNT or FROM:TO:COUNT:log.", values=values))
    low, high, count = map(number, parts[:3])
    if not (count.is_integer() and 2 <= count <= _MOST_STEPS):
        raise bad_value(
            Text(
                "the count is {count:g}, but must be from 2 to {most:,}.",
                count=count,
                most=_MOST_STEPS,
            )
        )
    if logarithmic and min(low, high) <= 0:
        raise bad_value(Text("both ends of a logarithmic range must be above 0."))
    shares = (step / (count - 1) for step in range(int(count)))
    steps = (low * (high / low) ** s if logarithmic else low + (high - low) * s for s in shares)
    return name, [float(f"{value:.12g}") for value in steps]


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--vary",
        type=_axis,
        action="append",
        required=True,
        metavar="NAME=VALUES",
        help="a list such as 100,250,500, or FROM:TO:COUNT[:log]; repeat it for a grid",
    )
    parser.add_argument("--rules", action="store_true", help="apply every rule to each variant")
    parser.add_argument("--jobs", type=int, default=1, metavar="N", help="processes to use")
    add_result_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    project, axes = load_project(arguments), dict(arguments.vary)
    if len(axes) < len(arguments.vary):
        raise InputError(
            Problem(
                NOWHERE,
                Message("bad-argument", "--vary names one value twice. Join the two lists."),
            )
        )
    pool = ProcessPoolExecutor(arguments.jobs, get_context("spawn")) if arguments.jobs > 1 else None
    with pool or nullcontext():
        swept = ssakit.sweep(
            project, axes, rules=arguments.rules, executor=pool, **limits_of(arguments)
        )
    deliver(swept, arguments)
    return 0
