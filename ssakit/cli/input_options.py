"""The arguments that say what to read, which every command shares."""

from argparse import ArgumentParser, Namespace, _ArgumentGroup
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from fha.model.basis import basis_names
from fha.model.project import Project
from importers.loading import load
from importers.reading import Settings
from ssakit.cli import console
from ssakit.cli.option_types import number, pair


def add_input_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE", help="the project's files")
    add_reading_arguments(parser)


def add_reading_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("reading")
    group.add_argument("--time", type=number, metavar="HOURS", help="the length of a flight")
    group.add_argument(
        "--basis",
        metavar="NAME",
        help=f"judge under this basis instead: {', '.join(basis_names())}, or a .yaml file",
    )
    add_decoding_arguments(group)
    group.add_argument(
        "--set",
        type=partial(pair, at_first=True),  # Logic may have a sign of its own: factor=0.5.
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="override a parameter or a key for this run: A_CHECK=400, PUMP.rate=2e-6",
    )


def add_decoding_arguments(group: _ArgumentGroup) -> None:
    """Those that say what the files mean, and override nothing in them."""
    group.add_argument("--encoding", metavar="NAME", help="of files that are not Unicode: cp1251")
    group.add_argument(
        "--map",
        type=pair,
        action="append",
        default=[],
        metavar="THEIRS=OURS",
        help='what a column, class or sheet of a table is: "Lambda=rate", II=hazardous, Old=skip',
    )


def load_project(arguments: Namespace, files: Sequence[Path] | None = None) -> Project:
    """Read the command's files, or else ``files``, and show the warnings."""
    settings = Settings(
        hours=arguments.time, encoding=arguments.encoding, mapping=dict(arguments.map)
    )
    project = load(files or arguments.files, settings)
    if arguments.set:
        from fha.editing.changes import with_values

        project = with_values(project, {name: value or None for name, value in arguments.set})
    if arguments.basis:
        from importers.basis_file import with_basis

        project, problems = with_basis(project, arguments.basis, arguments.encoding)
        console.show_problems(problems)
    console.show_problems(project.warnings)
    return project
