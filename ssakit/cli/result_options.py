"""The arguments that say where a command's result goes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from ssakit.cli import console
from ssakit.results import Result


def add_result_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="print JSON")
    group.add_argument("-o", "--output", type=Path, metavar="FILE.xlsx", help="write a workbook")


def save_if_asked(result: Result, arguments: Namespace) -> None:
    if arguments.output:
        result.save(arguments.output, lang=arguments.lang)


def deliver(result: Result, arguments: Namespace) -> None:
    save_if_asked(result, arguments)
    if arguments.json:
        console.show_json(result.to_json())
    else:
        headline = result._headline()
        console.show_notes([headline] if headline else [])
        console.show_tables(result._main_tables())
