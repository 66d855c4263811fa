"""The records of Excel's binary formats, .xls and .xlsb, for what their values leave out.

The record numbers and layouts are those of Microsoft's [MS-XLS] and [MS-XLSB].
"""

from collections.abc import Iterator
from dataclasses import dataclass, field
from io import BytesIO
from itertools import dropwhile, takewhile
from struct import unpack_from

from importers.tables.formats.archive import Archive
from importers.tables.formats.biff_strings import RichText, binary_rich_string, old_rich_strings
from importers.tables.formats.emphasis import Font
from importers.tables.formats.grid import NOTE, TEXT_BOX, Surface, columns_between
from importers.tables.formats.number_formats import BUILT_IN

_BOF, _EOF, _SHEET, _FORMAT, _XF, _PASSWORD = 0x809, 0x0A, 0x85, 0x41E, 0xE0, 0x2F
_FORMULA, _BOOL_OR_ERROR, _MANY_NUMBERS, _MERGES = 0x06, 0x205, 0xBD, 0xE5
_OBJECT, _TEXT_OBJECT, _CONTINUE, _NOTE, _ROW = 0x5D, 0x1B6, 0x3C, 0x1C, 0x208
_FONT, _STRINGS, _SHARED_STRING, _COLUMNS = 0x31, 0xFC, 0xFD, 0x7D
_ONE_VALUE = (_FORMULA, _BOOL_OR_ERROR, _SHARED_STRING, 0x203, 0x27E, 0x204)
_EXCEL_97 = 0x600

_B_ROW, _B_FORMAT, _B_XF, _B_SHEET, _B_MERGE = 0, 44, 47, 156, 176
_B_CELL_XFS, _B_NOTE, _B_NOTE_TEXT = 617, 635, 637
_B_VALUES, _B_ERRORS = range(2, 12), (3, 11)
_B_FONT, _B_STRING, _B_SHARED_STRING, _B_COLUMNS = 43, 19, 7, 60


@dataclass
class _Looks:
    """What the cells of a workbook refer to by number. A style is a number format and a font."""

    styles: list[tuple[str, int]] = field(default_factory=list)
    fonts: list[Font] = field(default_factory=list)
    strings: dict[int, RichText] = field(default_factory=dict)

    def add_font(self, body: bytes, script_at: int) -> None:
        self.fonts.append(Font(struck=bool(body[2] & 8), raised=body[script_at] == 1))

    def apply(self, surface: Surface, place: tuple[int, int], style: int, string: int = -1) -> None:
        surface.formats[place], number = self.styles[style]
        font = self.fonts[number] if number < len(self.fonts) else Font()
        if font.struck:
            surface.struck.add(place)
        if text := self.strings.get(string):
            surface.runs[place] = text.runs(font, self.fonts)


def _old_records(data: bytes, start: int) -> Iterator[tuple[int, bytes]]:
    """The records of one sheet, without those of the charts inside it."""
    depth = 0
    while start + 4 <= len(data):
        kind, size = unpack_from("<HH", data, start)
        depth += (kind == _BOF) - (kind == _EOF)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, data[start + 4 : start + 4 + size]
        start += 4 + size


def _old_text(body: bytes) -> str:
    """Characters after the flag that says whether each takes two bytes."""
    return body[1:].decode("utf-16-le" if body[0] & 1 else "latin-1", "replace")


def old_surfaces(data: bytes) -> list[Surface] | None:
    """Those of an .xls file's sheets, or None if it is no open workbook of Excel 97 or later."""
    import olefile

    with olefile.OleFileIO(BytesIO(data)) as container:
        if not container.exists("Workbook"):
            return None
        stream = container.openstream("Workbook").read()
    records = list(_old_records(stream, 0))
    if unpack_from("<H", records[0][1])[0] != _EXCEL_97 or _PASSWORD in dict(records):
        return None
    codes = BUILT_IN | {
        unpack_from("<H", body)[0]: _old_text(body[4:]) for kind, body in records if kind == _FORMAT
    }
    looks = _Looks()
    for kind, body in records:
        if kind == _XF:
            font, code = unpack_from("<2H", body)
            looks.styles.append((codes.get(code, ""), font))
        elif kind == _FONT:
            looks.add_font(body, 8)
    looks.fonts.insert(4, Font())  # No font has this number.
    if rest := list(dropwhile(lambda record: record[0] != _STRINGS, records)):
        more = takewhile(lambda record: record[0] == _CONTINUE, rest[1:])
        looks.strings.update(old_rich_strings([body for _, body in (rest[0], *more)]))
    starts = (unpack_from("<I", body)[0] for kind, body in records if kind == _SHEET)
    return [_old_surface(_old_records(stream, start), looks) for start in starts]


def _old_surface(records: Iterator[tuple[int, bytes]], looks: _Looks) -> Surface:
    surface = Surface()
    texts: dict[int, str] = {}
    shape = letters = 0
    for kind, body in records:
        if kind in _ONE_VALUE:
            row, column, style = unpack_from("<3H", body)
            string = unpack_from("<I", body, 6)[0] if kind == _SHARED_STRING else -1
            looks.apply(surface, (row, column), style, string)
            failed = kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff"
            if failed or (kind == _BOOL_OR_ERROR and body[7]):
                surface.errors.add((row, column))
        elif kind == _MANY_NUMBERS:
            row, first = unpack_from("<2H", body)
            for column, at in enumerate(range(4, len(body) - 2, 6), first):
                looks.apply(surface, (row, column), unpack_from("<H", body, at)[0])
        elif kind == _MERGES:
            for at in range(2, len(body) - 7, 8):
                top, bottom, left, right = unpack_from("<4H", body, at)
                surface.merges.append((top + 1, left, bottom + 1, right))
        elif kind == _ROW and body[12] & 0x20:
            surface.hidden_rows.add(unpack_from("<H", body)[0])
        elif kind == _COLUMNS and body[8] & 1:
            surface.hidden_columns.update(columns_between(*unpack_from("<2H", body)))
        elif kind == _OBJECT:
            (shape,) = unpack_from("<H", body, 6)
        elif kind == _TEXT_OBJECT:
            (letters,) = unpack_from("<H", body, 10)
        elif kind == _CONTINUE and letters > 0:
            text = _old_text(body)
            texts[shape], letters = texts.get(shape, "") + text, letters - len(text)
        elif kind == _NOTE:
            row, column, _, noted = unpack_from("<4H", body)
            surface.texts.append((NOTE, texts.pop(noted, ""), row, column))
    surface.texts += ((TEXT_BOX, text, 0, 0) for text in texts.values())
    return surface


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0

    def number() -> int:
        nonlocal at
        value = 0
        for shift in range(0, 28, 7):
            value, at = value | (data[at] & 0x7F) << shift, at + 1
            if data[at - 1] < 0x80:
                break
        return value

    while at < len(data):
        kind, size = number(), number()
        yield kind, data[at : at + size]
        at += size


def _text(body: bytes, at: int) -> str:
    (letters,) = unpack_from("<I", body, at)
    return body[at + 4 : at + 4 + 2 * letters].decode("utf-16-le", "replace")


def binary_surfaces(archive: Archive, part: str) -> Iterator[Surface]:
    """Those of an .xlsb file's sheets."""
    links = archive.links(part)
    codes = dict(BUILT_IN)
    looks = _Looks()

    def records_of(name: str) -> Iterator[tuple[int, bytes]]:
        path = dict(links.values()).get(name, "")
        return _records(archive.binary(path) if path in archive else b"")

    for kind, body in records_of("styles"):
        if kind == _B_FORMAT:
            codes[unpack_from("<H", body)[0]] = _text(body, 2)
        elif kind == _B_CELL_XFS:
            looks.styles.clear()  # Those before it were of the named styles.
        elif kind == _B_XF:
            code, font = unpack_from("<2H", body, 2)
            looks.styles.append((codes.get(code, ""), font))
        elif kind == _B_FONT:
            looks.add_font(body, 6)
    looks.styles = looks.styles or [("", 0)]
    strings = (binary_rich_string(b) for k, b in records_of("sharedStrings") if k == _B_STRING)
    looks.strings = {index: text for index, text in enumerate(strings) if text}
    for kind, body in _records(archive.binary(part)):
        if kind == _B_SHEET and (link := links.get(_text(body, 8))):
            yield _binary_surface(archive, link[1], looks)


def _binary_surface(archive: Archive, part: str, looks: _Looks) -> Surface:
    surface, row, column = Surface(part=part), 0, 0
    notes = dict(archive.links(part).values()).get("comments", "")
    data = archive.binary(part) + (archive.binary(notes) if notes in archive else b"")
    for kind, body in _records(data):
        if kind == _B_ROW:
            (row,) = unpack_from("<I", body)
            if body[11] & 0x10:
                surface.hidden_rows.add(row)
        elif kind in _B_VALUES:
            column, style = unpack_from("<2I", body)
            string = unpack_from("<I", body, 8)[0] if kind == _B_SHARED_STRING else -1
            looks.apply(surface, (row, column), style & 0xFFFFFF, string)
            if kind in _B_ERRORS:
                surface.errors.add((row, column))
        elif kind == _B_COLUMNS and body[16] & 1:
            surface.hidden_columns.update(columns_between(*unpack_from("<2I", body)))
        elif kind == _B_MERGE:
            top, bottom, left, right = unpack_from("<4I", body)
            surface.merges.append((top + 1, left, bottom + 1, right))
        elif kind == _B_NOTE:
            _, row, _, column = unpack_from("<4I", body)
        elif kind == _B_NOTE_TEXT:
            surface.texts.append((NOTE, _text(body, 1), row, column))
    return surface
