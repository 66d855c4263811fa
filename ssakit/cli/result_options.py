"""The arguments that say where a design tool's result goes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from reports.language import LANGUAGES, Language
from ssakit.cli import console
from ssakit.results import Result


def add_result_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("output")
    group.add_argument("--json", action="store_true", help="print JSON")
    group.add_argument("-o", "--output", type=Path, metavar="FILE.xlsx", help="write a workbook")
    group.add_argument("--lang", choices=LANGUAGES, default="en", help="the tables' language")


def deliver(result: Result, arguments: Namespace) -> None:
    if arguments.output:
        result.save(arguments.output, lang=arguments.lang)
    if arguments.json:
        console.show_json(result.to_json())
    else:
        language, headline = Language(arguments.lang), result._headline()
        console.show_notes([language(headline)] if headline else [])
        console.show_tables(result._main_tables(), language)
