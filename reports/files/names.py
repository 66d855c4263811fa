"""File names that are safe, and different from each other, on every system."""

import re
import unicodedata

_UNSAFE = re.compile(r"[^\w.\-]")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|com[¹²³]|lpt[¹²³])(\.|$)", re.IGNORECASE)
_MOST_BYTES = 100


class FileNames:
    """Gives out names without a suffix. Windows and macOS ignore case, so this does too.

    >>> names = FileNames()
    >>> [names.take(wanted) for wanted in ("../x", "CON", "Top", "TOP")]
    ['___x', '_CON', 'Top', 'TOP_2']
    """

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def take(self, wanted: str) -> str:
        safe = _UNSAFE.sub("_", unicodedata.normalize("NFC", wanted))
        if len(data := safe.encode()) > _MOST_BYTES:
            # The end stays, since it tells a tree's sheets apart.
            half = _MOST_BYTES // 2
            safe = (data[:half] + data[-half:]).decode(errors="ignore")
        # A leading dot hides a file, and a leading dash reads as an option.
        safe = re.sub(r"^[.\-]+|\.+$", lambda dots: "_" * len(dots[0]), safe)
        if not safe or _DEVICE.match(safe):
            safe = f"_{safe}"
        name, copy = safe, 1
        while name.upper().casefold() in self._taken:
            copy += 1
            name = f"{safe}_{copy}"
        self._taken.add(name.upper().casefold())
        return name


def numbered(stem: str, count: int) -> list[str]:
    """``stem``, ``stem-2``, ``stem-3``..."""
    return [stem if number == 1 else f"{stem}-{number}" for number in range(1, count + 1)]
