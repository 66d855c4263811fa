"""The command line: picks the command, and turns every outcome into an exit status."""

import argparse
import atexit
import gc
import pkgutil
import sys
import traceback
from collections.abc import Sequence
from importlib import import_module

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text
from ssakit.cli import commands, console
from ssakit.cli.parser_language import add_language_argument, language_of, parser_errors_in
from ssakit.cli.progress_line import progress_line

BAD_INPUT = 2
OUR_BUG = 3
INTERRUPTED = 130


def _version() -> str:
    from importlib.metadata import version

    from fta.engine import is_compiled

    return f"ssakit {version('ssakit')} ({'compiled' if is_compiled() else 'pure Python'} engine)"


def build_parser(only: str | None = None) -> argparse.ArgumentParser:
    """The parser of every command or, to start quickly, of ``only`` the one that is asked for."""
    parser = argparse.ArgumentParser(
        prog="ssakit",
        description="Fault-tree analysis and functional hazard assessment.",
        epilog="Start with `ssakit init`, then `ssakit report project.yaml -o out`.",
    )
    parser.add_argument("--version", action="store_true", help="show the version and the engine")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND")
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [only] if only in names else names:
        command = import_module(f"{commands.__name__}.{name}")
        summary = str(command.__doc__).partition("\n")[0]
        subparser = subparsers.add_parser(str(name), help=summary, description=command.__doc__)
        command.add_arguments(subparser)
        add_language_argument(subparser)
        subparser.set_defaults(run=command.run)
    return parser


def _run(words: Sequence[str]) -> int:
    parser = build_parser(words[0] if words else None)
    with parser_errors_in(console.language()):
        arguments = parser.parse_args(words)
    if arguments.version:
        print(_version())
        return 0
    if "run" not in arguments:
        parser.print_help(sys.stderr)
        return BAD_INPUT
    with progress_line(), console.showing_warnings():
        return int(arguments.run(arguments))


def main(words: Sequence[str] | None = None) -> int:
    """Run one command, and return its exit status."""
    # A run makes many objects and few cycles. Searching less often saves a quarter of its time.
    gc.set_threshold(100_000, 20, 20)
    if words is None:
        atexit.register(gc.freeze)  # Nor need they be searched when the process ends.
    console.prepare_streams()
    words = sys.argv[1:] if words is None else words
    with console.speaking(language_of(words)):
        return _status(words)


def _status(words: Sequence[str]) -> int:
    try:
        return _run(words)
    except InputError as error:
        console.show_problems(error.problems)
        return BAD_INPUT
    except KeyboardInterrupt:
        print(console.language()(Text("Interrupted.")), file=sys.stderr)
        return INTERRUPTED
    except MemoryError:
        message = Message(
            "over-limit", "the memory ran out. Give a lower --memory-limit, or fewer tops."
        )
        console.show_problems([Problem(NOWHERE, message)])
        return BAD_INPUT
    except Exception:
        traceback.print_exc()
        apology = Text("This is a bug in ssakit, not in your files. Please report it.")
        print(console.language()(apology), file=sys.stderr)
        return OUR_BUG
