"""Open the project in the browser, to build its trees and watch the verdicts follow.

The first line of standard output is the address. Each edit is saved at once. Ctrl+C ends it.
"""

import socket
import sys
from argparse import ArgumentParser, Namespace
from contextlib import closing, suppress
from pathlib import Path

from fha.model.project import FORMAT
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem, raise_errors
from fta.foundation.records import check_records
from fta.foundation.text import Text
from fta.results import Limits
from importers.reading import Settings
from reports.files.output import write_files
from ssakit.cli import console
from ssakit.cli.input_options import add_decoding_arguments
from ssakit.cli.limit_options import add_limit_arguments


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "files",
        nargs="*",
        type=Path,
        metavar="FILE",
        help="the project's files or its folder; a new .yaml is started (default: this folder)",
    )
    add("--port", type=int, default=0, metavar="N", help="(default: any free one)")
    add("--no-browser", action="store_true", help="only print the address")
    add(
        "-o",
        "--output",
        type=Path,
        metavar="DIR",
        help="the report's folder (default: out, beside the first file)",
    )
    add_decoding_arguments(parser.add_argument_group("reading"))
    add_limit_arguments(parser)


def run(arguments: Namespace) -> int:
    import threading
    import webbrowser

    from ssakit.editor.analysis.analyst import Request
    from ssakit.editor.server import LOOPBACK, Server
    from ssakit.editor.session import Session

    limits = Limits(seconds=arguments.time_limit, megabytes=arguments.memory_limit)
    raise_errors(check_records(limits))
    settings = Settings(encoding=arguments.encoding, mapping=dict(arguments.map))
    with _listening(LOOPBACK, arguments.port) as listener:
        paths = _project_files(arguments.files or [Path()])
        output = arguments.output or paths[0].parent / "out"
        with closing(Session(Request(paths, settings, limits), output.absolute())) as session:
            server = Server(session, listener, arguments.lang)
            console.show(server.address)
            console.show(Text("The editor is at this address. Ctrl+C ends it."))
            if not arguments.no_browser:
                # Opening a browser may wait for it to close.
                threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
            with suppress(KeyboardInterrupt):
                server.run()
    return 0


def _listening(host: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((host, port))
    except (OSError, OverflowError) as error:
        message = Message(
            "bad-argument",
            "port {port} cannot be used: {cause}. Give another, or leave --port out.",
            port=port,
            cause=getattr(error, "strerror", None) or str(error).rstrip("."),
        )
        raise InputError(Problem(NOWHERE, message)) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _project_files(named: list[Path]) -> tuple[Path, ...]:
    """The files, each once. A YAML file that is missing or blank is started."""
    from ssakit.editor.session import YAML_SUFFIXES

    paths: dict[Path, Path] = {}
    for path in map(_file_meant, named):
        paths.setdefault(path.resolve(), path)
    missing = [path for path in paths.values() if not path.is_file()]
    for path in missing:
        if path.suffix.lower() not in YAML_SUFFIXES:
            message = Message("bad-file", "there is no such file. Check the path.")
            raise InputError(Problem(Location(str(path)), message))
    for path in paths.values():
        if path.suffix.lower() in YAML_SUFFIXES and (path in missing or not path.stat().st_size):
            write_files({path: f"format: {FORMAT}\n".encode()})
            print(console.language()(Text("Started {file}.", file=str(path))), file=sys.stderr)
    return tuple(paths.values())


def _file_meant(path: Path) -> Path:
    """A folder stands for the project that ``init`` writes in it."""
    if path.is_dir() or not (path.suffix or path.exists()):
        usual = [path / "project.yaml", path / "project.xlsx"]
        return next((each for each in usual if each.exists()), usual[0])
    return path
