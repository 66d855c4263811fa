"""Draw the fault trees, block diagrams and function tree as SVG, PDF, PNG or DOT."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fha.analysis.tops import analyze, warnings_of
from fta.results import Options
from reports.drawing.files import FORMATS, Destination, write_drawings
from reports.drawing.frame import PAPERS
from reports.language import Language
from ssakit.arguments import limits
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, limits_of


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help="a folder, or a file that ends in .svg, .pdf, .png or .dot",
    )
    add("--format", choices=FORMATS, help="of the files in a folder (default: svg)")
    add("--top", action="append", metavar="NAME", help="a gate or diagram to draw; repeatable")
    add(
        "--paper",
        choices=PAPERS,
        type=str.lower,
        help="fit is a sheet as large as the drawing (default: a4; fit for one SVG or PNG file)",
    )
    add("--highlight", action="store_true", help="mark the most probable cut set of each top")
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    destination = Destination.of(arguments.output, arguments.format)
    options = Options(
        cut_sets=arguments.highlight, listed=1, gates=True, limits=limits(**limits_of(arguments))
    )
    analysis = analyze(load_project(arguments), options, arguments.top)
    console.show_problems(warnings_of(analysis))
    paths = write_drawings(
        analysis,
        destination,
        Language(arguments.lang),
        paper=arguments.paper,
        highlight=arguments.highlight,
        functions=not arguments.top,
    )
    console.show("\n".join(map(str, paths)))
    return 0
