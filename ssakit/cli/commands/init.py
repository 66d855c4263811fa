"""Write a starter project: commented YAML, or an Excel workbook with drop-downs and notes."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from fta.foundation.problems import InputError, Location, Message, Problem
from fta.foundation.text import Text
from importers.loading import load
from importers.reading import Settings
from reports.export import save
from reports.files.output import write_files
from ssakit.cli import console

_STARTERS = {"en": "starter.yaml", "ru": "starter.ru.yaml"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "path",
        nargs="?",
        type=Path,
        default=Path(),
        help="the new file, or a folder for project.yaml or project.xlsx (default: this folder)",
    )
    parser.add_argument("--excel", action="store_true", help="write a workbook")


def run(arguments: Namespace) -> int:
    path: Path = arguments.path
    if path.is_dir() or not path.suffix:
        path /= "project.xlsx" if arguments.excel else "project.yaml"
    is_workbook = path.suffix.lower() == ".xlsx"
    if arguments.excel and not is_workbook:
        raise InputError(
            Problem(
                Location(str(path)), Message("bad-argument", "a workbook's name must end in .xlsx.")
            )
        )
    if path.exists():
        raise InputError(
            Problem(
                Location(str(path)),
                Message("cannot-write", "the file exists already. Name another."),
            )
        )
    starter = Path(__file__).parent.with_name(_STARTERS[arguments.lang])
    if is_workbook:
        save(load([starter], Settings()), path, arguments.lang)
    else:
        write_files({path: starter.read_bytes()})
    name = f'"{path}"' if " " in str(path) else path
    lang = "" if arguments.lang == "en" else f" --lang {arguments.lang}"
    command = f"ssakit report {name} -o out{lang}"
    console.show(
        Text("Wrote {file}. Edit it, then run: {command}", file=str(path), command=command)
    )
    return 0
