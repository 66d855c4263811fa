"""The language of a command, which must be known before its other arguments are read."""

import argparse
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from fta.foundation.text import Text
from reports.language import LANGUAGES, Language

# What argparse says of bad arguments. These are the keys that it asks gettext for.
_ERRORS = (
    Text("usage:"),
    Text("%(prog)s: error: %(message)s"),
    Text("argument %(argument_name)s: %(message)s"),
    Text("the following arguments are required: %s"),
    Text("unrecognized arguments: %s"),
    Text("not allowed with argument %s"),
    Text("expected one argument"),
    Text("expected at least one argument"),
    Text("ignored explicit argument %r"),
    Text("invalid %(type)s value: %(value)r"),
    Text("invalid choice: %(value)r (choose from %(choices)s)"),
    Text("ambiguous option: %(option)s could match %(matches)s"),
)


def add_language_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--lang", choices=LANGUAGES, default="en", help="of results and messages")


def language_of(words: Sequence[str]) -> Language:
    """That of ``--lang``, or else English. The command's own parser reports a bad value."""
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("--lang", "--lan", "--la", nargs="?")
    parser.allow_abbrev = False
    code = parser.parse_known_args(words)[0].lang
    return Language(code if code in LANGUAGES else "en")


@contextmanager
def parser_errors_in(language: Language) -> Iterator[None]:
    """Python comes with no translations of argparse, so ours stand in for gettext."""

    def translated(english: str) -> str:
        text = next((text for text in _ERRORS if text.template == english.rstrip()), None)
        return english if text is None else english.replace(text.template, language(text))

    hooks = vars(argparse)
    usual, hooks["_"] = hooks["_"], translated
    try:
        yield
    finally:
        hooks["_"] = usual
