"""Write the results into a copy of your own FHA workbook, beside its rows."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fta.foundation.text import Text
from reports.tables.summary import outcome
from ssakit.cli import console
from ssakit.cli.input_options import add_reading_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("book", type=Path, metavar="BOOK.xlsx", help="the workbook with the FHA")
    add("files", nargs="*", type=Path, metavar="FILE", help="the project's other files")
    add("-o", "--output", type=Path, required=True, metavar="OUT.xlsx", help="the copy")
    add_reading_arguments(parser)
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    from ssakit.annotation import annotate

    book, copy = arguments.book, arguments.output
    project = load_project(arguments, [book, *arguments.files])
    assessment = annotate(project, book, copy, lang=arguments.lang, **limits_of(arguments))
    said = outcome(assessment).text
    console.show(Text("{outcome}. The copy is {file}", outcome=said, file=str(copy)))
    return 0
