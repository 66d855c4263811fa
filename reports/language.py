"""The languages of reports. English is in the code; the others are in ``locales/``."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from fta.foundation.figures import Figure
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text

_DECIMAL_MARKS = {"en": ".", "ru": ","}
LANGUAGES = tuple(_DECIMAL_MARKS)


@cache
def catalogue(code: str) -> dict[str, str]:
    """The translations of English templates, from every file of this language."""
    entries: dict[str, str] = {}
    for path in sorted(Path(__file__).with_name("locales").glob(f"{code}/*.toml")):
        entries |= tomllib.loads(path.read_text(encoding="utf-8"))
    return entries


@dataclass(frozen=True)
class Language:
    """Turns values into text. A plain string is the user's own, and stays as it is."""

    code: str = "en"

    def __post_init__(self) -> None:
        if self.code not in LANGUAGES:
            message = Message(
                "bad-argument",
                "the language {code} is unknown. Use one of: {languages}.",
                code=self.code,
                languages=", ".join(LANGUAGES),
            )
            raise InputError(Problem(NOWHERE, message))

    @property
    def decimal_mark(self) -> str:
        return _DECIMAL_MARKS[self.code]

    def __call__(self, value: Text | Figure | str | float) -> str:
        if isinstance(value, str):
            return value
        text = value if isinstance(value, Text) else Text("{value}", value=value)
        return text.render(self._translate, self.decimal_mark)

    def number(self, written: str) -> str:
        """A number that is already written out, such as ``2.4e-11``."""
        return written.replace(".", self.decimal_mark)

    def _translate(self, template: str) -> str:
        return catalogue(self.code).get(template, template)


ENGLISH = Language()
