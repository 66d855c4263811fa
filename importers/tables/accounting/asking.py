"""A doubt about a table, with the line of the ``reading`` section that settles it."""

import re
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence

from fha.model.doubts import Choice
from fta.foundation.problems import Location
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from importers.answers import EXTRA, SKIP
from importers.reading import Reading
from importers.tables.formats.grid import Sheet
from importers.tables.titles import is_known_title

REMARK = Text("it is only a remark")
_LONGEST_KEY = 48
_HARD_TO_PASTE = re.compile(r"""["'`$!\\=]""")


def shown(text: str) -> str:
    text = " ".join(text.split())
    return text if len(text) <= 80 else f"{text[:79]}…"


def _key(text: str) -> str:
    """What a line calls a text. It settles that wording wherever it moves to, and no other."""
    plain = " ".join(_HARD_TO_PASTE.sub(" ", text).split())
    if len(plain) <= _LONGEST_KEY:
        return plain
    return f"{plain[:_LONGEST_KEY].rstrip()}… {zlib.crc32(caseless(plain).encode()):08x}"


class Asker:
    """Asks about each thing once. No line that it gives changes how anything else is read."""

    def __init__(self, reading: Reading, sheets: Iterable[Sheet]) -> None:
        self.reading = reading
        self._tabs = Counter(caseless(sheet.caption) for sheet in sheets)
        self._answers: dict[str, str] = {}

    def _ask(
        self, at: Location, seen: Text, choices: Sequence[Choice], advice: Text | None
    ) -> bool:
        key = caseless(choices[-1].theirs)
        if key not in self._answers:
            self._answers[key] = self.reading.doubt(at, seen, *choices, advice=advice)
        return not self._answers[key]

    def about_text(
        self, at: Location, title: str, text: str, seen: Text, advice: Text | None, file: str = ""
    ) -> bool:
        """Whether the doubt stands. With a ``file``, one line can settle all its running text."""
        choices = [Choice(f"{_key(title) or 'text'}: {_key(text)}", SKIP, REMARK)]
        if file:
            every = Text("all the text around the tables of this file is only remarks")
            choices.insert(0, Choice(f"{file}: text", SKIP, every))
        return self._ask(at, seen, choices, advice)

    def about_column(
        self,
        at: Location,
        sheet: Sheet,
        title: str,
        seen: Text,
        key: str = "",
        advice: Text | None = None,
    ) -> bool:
        """``key`` is one that the column can be read as."""
        # Another table may need a column of this title, and ``extra`` would take it away.
        shared = is_known_title(title) or caseless(title) in self._tabs
        tab = sheet.name if sheet.in_document else sheet.caption
        choices = [Choice(f"{tab}: {title}" if shared else title, EXTRA, REMARK)]
        if key and not shared:
            choices.insert(0, Choice(title, key, Text("it gives {key}", key=key)))
        return self._ask(at, seen, choices, advice)

    def about_sheet(self, at: Location, file: str, sheet: Sheet, seen: Text, section: str) -> bool:
        """``section`` is one that the sheet can be read as."""
        name = sheet.name if sheet.in_document else sheet.caption
        shared = sheet.in_document or self._tabs[caseless(name)] > 1
        unused = Text("it is no part of the project")
        choices = [Choice(f"{file}: {name}" if shared else name, SKIP, unused)]
        if section and not shared:
            choices.insert(0, Choice(name, section, Text("it gives {key}", key=section)))
        advice = Text("If it is part of the project, give it the titles of the template.")
        return self._ask(at, seen, choices, advice)
