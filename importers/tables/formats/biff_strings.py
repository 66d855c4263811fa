"""The shared strings of .xls and .xlsb files that change font part of the way along."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from struct import iter_unpack, unpack_from
from typing import NamedTuple

from importers.tables.formats.emphasis import Font, Run

_WIDE, _PHONETIC, _RICH = 1, 4, 8


class RichText(NamedTuple):
    """``letters`` are UTF-16. Each of ``changes`` is the place of a letter, and a font's number."""

    letters: bytes
    changes: bytes

    def runs(self, own: Font, fonts: Sequence[Font]) -> list[Run]:
        """Up to the first change, the font is the cell's ``own``."""
        changes = [(at, fonts[n]) for at, n in iter_unpack("<2H", self.changes) if n < len(fonts)]
        return [
            (self.letters[2 * start : 2 * end].decode("utf-16-le", "replace"), font)
            for (start, font), (end, _) in pairwise([(0, own), *changes, (len(self.letters), own)])
        ]


class _Pieces:
    """A record and those that continue it, read as one."""

    def __init__(self, pieces: Sequence[bytes]) -> None:
        self._pieces, self._piece, self._at = pieces, 0, 0

    def _go_on(self) -> bool:
        """Whether the next byte is in a new piece."""
        if ended := self._at >= len(self._pieces[self._piece]):
            self._piece, self._at = self._piece + 1, 0
        return ended

    def _some(self, most: int) -> bytes:
        found = self._pieces[self._piece][self._at : self._at + most]
        self._at += len(found)
        return found

    def has_more(self) -> bool:
        return self._at < len(self._pieces[self._piece]) or self._piece + 1 < len(self._pieces)

    def take(self, size: int) -> bytes:
        found = bytearray()
        while len(found) < size:
            self._go_on()
            found += self._some(size - len(found))
        return bytes(found)

    def number(self, size: int) -> int:
        return int.from_bytes(self.take(size), "little")

    def letters(self, count: int, wide: int) -> bytes:
        """In UTF-16. Letters that go on in a new piece say again how wide they are."""
        found = b""
        while left := 2 * count - len(found):
            if self._go_on():
                wide = self.number(1) & _WIDE
            if wide:
                found += self._some(left)
            else:
                found += self._some((left + 1) // 2).decode("latin-1").encode("utf-16-le")
        return found


def old_rich_strings(pieces: Sequence[bytes]) -> Iterator[tuple[int, RichText]]:
    """By their numbers, from the SST record of an .xls file and its CONTINUE records."""
    data = _Pieces(pieces)
    data.take(4)
    for index in range(data.number(4)):
        if not data.has_more():
            return
        count, flags = data.number(2), data.number(1)
        changes = data.number(2) if flags & _RICH else 0
        phonetic = data.number(4) if flags & _PHONETIC else 0
        letters = data.letters(count, flags & _WIDE)
        if changes:
            yield index, RichText(letters, data.take(4 * changes))
        data.take(phonetic)


def binary_rich_string(body: bytes) -> RichText | None:
    """That of a BrtSSTItem record of an .xlsb file."""
    if not body[0] & 1:
        return None
    end = 5 + 2 * unpack_from("<I", body, 1)[0]
    (changes,) = unpack_from("<I", body, end)
    return RichText(body[5:end], body[end + 4 : end + 4 + 4 * changes])
