"""Write the safety assessment: Word and PDF documents, a workbook, a web page and drawings."""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import get_args

import ssakit
from fha.model.document import Study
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
    add(
        "--since",
        action="append",
        type=Path,
        metavar="OLD",
        help="mark what has changed since this version; repeat it for one in several files",
    )
    add("--template", type=Path, metavar="FILE.docx", help="in place of the project's")
    add(
        "--include",
        action="append",
        default=[],
        choices=get_args(Study),
        help="add the results of this command; repeatable",
    )
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    folder = arguments.output
    # What --set changes is a change since the earlier version.
    as_it_was = Namespace(**vars(arguments) | {"set": []})
    assessment = ssakit.report(
        load_project(arguments),
        folder,
        lang=arguments.lang,
        paper=arguments.paper,
        since=load_project(as_it_was, arguments.since) if arguments.since else None,
        template=arguments.template,
        include=arguments.include,
        **limits_of(arguments),
    )
    said = outcome(assessment).text
    console.show(Text("{outcome}. The report is in {folder}", outcome=said, folder=str(folder)))
    return 0
