"""The arguments that limit the work on each top, which every command that solves trees shares."""

from argparse import ArgumentParser, Namespace
from typing import Any

from fta.results import Limits
from ssakit.cli.option_types import number


def add_limit_arguments(parser: ArgumentParser) -> None:
    usual = Limits()
    group = parser.add_argument_group("limits for each top, past which its figures are bounds")
    group.add_argument(
        "--time-limit",
        type=number,
        default=usual.seconds,
        metavar="SECONDS",
        help="(default: %(default)g)",
    )
    group.add_argument(
        "--memory-limit",
        type=number,
        default=usual.megabytes,
        metavar="MB",
        help="(default: %(default)g)",
    )


def limits_of(arguments: Namespace) -> dict[str, Any]:
    """The limits, as the keywords of the public functions."""
    return {"time_limit": arguments.time_limit, "memory_limit": arguments.memory_limit}
