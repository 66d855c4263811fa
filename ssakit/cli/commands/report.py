"""Write the safety assessment: the workbook, the document, the web page and the drawings."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

import ssakit
from fta.foundation.text import Text
from reports.tables.summary import outcome
from reports.typesetting import PAPERS
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the report's folder")
    add("--paper", choices=PAPERS, type=str.lower, default="a4", help="(default: %(default)s)")
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    folder = arguments.output
    assessment = ssakit.report(
        load_project(arguments),
        folder,
        lang=arguments.lang,
        paper=arguments.paper,
        **limits_of(arguments),
    )
    said = outcome(assessment).text
    console.show(Text("{outcome}. The report is in {folder}", outcome=said, folder=str(folder)))
    return 0
