"""Records to plain data that reads back as the same records."""

from enum import Enum
from typing import Any

from fha.serialization.binding import NOTHING
from fta.foundation.records import Interval, Named, Record, given, keys_of
from fta.model.formula import Formula


def to_plain(value: object, *, keyed: bool = False) -> Any:
    """Dictionaries, lists, strings and numbers, with defaults left out.

    A ``keyed`` record stands under its name in a mapping, so it does not repeat the name.
    """
    if isinstance(value, Record):
        keys = {key: item for key, item in given(value).items() if not (keyed and key == "name")}
        plain = {key: to_plain(item) for key, item in keys.items()}
        short = plain.get(value.SHORT_FORM)
        bare = len(plain) == 1 and isinstance(short, str | int | float) and short not in NOTHING
        return short if bare else plain
    if isinstance(value, dict):
        return {
            to_plain(key): to_plain(
                item, keyed=isinstance(item, Record) and "name" in keys_of(type(item))
            )
            for key, item in value.items()
        }
    if isinstance(value, tuple):
        return [to_plain(item) for item in value]
    return _plain_scalar(value)


def _plain_scalar(value: object) -> object:
    if isinstance(value, Named):
        return value.parameter
    if isinstance(value, Interval):
        return value.text
    if isinstance(value, Enum):
        return value.value
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    return str(value) if isinstance(value, Formula) else value
