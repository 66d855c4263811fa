"""Write the safety assessment: the workbook, the document, the web page and the drawings."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace
from pathlib import Path

from fha.analysis.tops import analyze, warnings_of
from fha.assessment import assess
from reports.language import LANGUAGES, Language
from reports.tables.summary import outcome
from reports.typesetting import PAPERS
from ssakit.cli import console
from ssakit.cli.input_options import add_input_arguments, load_project
from ssakit.cli.limit_options import add_limit_arguments, budget_of


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser)
    add = parser.add_argument
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the report's folder")
    add("--lang", choices=LANGUAGES, default="en", help="the report's language")
    add("--paper", choices=PAPERS, type=str.lower, default="a4", help="(default: %(default)s)")
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    from reports.package import OPTIONS, check_request, write_package

    project, folder, paper = load_project(arguments), arguments.output, arguments.paper
    check_request(project, folder, paper)
    assessment = assess(analyze(project, replace(OPTIONS, limits=budget_of(arguments))))
    console.show_problems(warnings_of(assessment.analysis))
    console.show_problems(write_package(assessment, folder, Language(arguments.lang), paper))
    console.show(f"{outcome(assessment).text}. The report is in {folder}")
    return 0
