"""Save any mix of files as one project: YAML, an Excel workbook, or Open-PSA MEF."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from reports.export import check_suffix, save
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help="a .yaml, .xlsx or .xml"
    )


def run(arguments: Namespace) -> int:
    output: Path = arguments.output
    check_suffix(output)
    project = load_project(arguments)
    if output.exists() and any(output.samefile(file.path) for file in project.inputs):
        message = Message(
            "cannot-write",
            "this is one of the inputs, whose comments and layout would be lost. Name another.",
        )
        raise InputError(Problem(Location(str(output)), message))
    console.show_problems(save(project, output, arguments.lang))
    console.show(Text("Wrote {file}", file=str(output)))
    return 0
