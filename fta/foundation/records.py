"""The base of every model element.

A record is a frozen dataclass whose fields are the keys of the project format. Its type
annotations are the whole schema: reading, range checks, merging, parameters and saving all
follow them, so a new key or section needs no code of its own for those.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import MISSING, dataclass, field, fields, replace
from enum import Enum
from functools import cache
from typing import (
    Annotated,
    Any,
    ClassVar,
    Literal,
    NoReturn,
    Self,
    TypeVar,
    cast,
    get_args,
    get_origin,
)

from fta.foundation.problems import NOWHERE, Location, Message, Problem
from fta.foundation.text import Text

K = TypeVar("K")
V = TypeVar("V")
N = TypeVar("N", bound=float)

_PLAIN = frozenset((str, float, int, bool))


class FrozenMap(dict[K, V]):
    """A dictionary that cannot change, and so can be hashed and shared."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("a model cannot be changed in place; derive a copy")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __hash__(self) -> int:  # type: ignore[override]
        return hash(frozenset(self.items()))

    def __reduce__(self) -> tuple[type[Self], tuple[dict[K, V]]]:
        return type(self), (dict(self),)


EMPTY: FrozenMap[Any, Any] = FrozenMap()


class Named(float):
    """A number that was given as the name of a parameter. It is NaN until it is bound."""

    __slots__ = ("parameter",)
    parameter: str

    def __new__(cls, value: float, parameter: str) -> Self:
        number = super().__new__(cls, value)
        number.parameter = parameter
        return number

    def __reduce__(self) -> tuple[type[Self], tuple[float, str]]:
        return type(self), (float(self), self.parameter)


Period = Literal["hour", "flight", "day", "week", "month", "year"]
INTERVAL_KEYS = (
    "check_interval",
    "spare_check_interval",
    "replacement_interval",
    "interval",
    "life_hours",
    "value",
)
"""The keys that take an ``Interval``. The last is a parameter's."""


class Interval(float):
    """Flight hours that were given in other terms, such as ``24 months``.

    Until it is converted it is infinite, which no key allows.
    """

    __slots__ = ("count", "period", "text")
    count: float
    period: Period
    text: str

    def __new__(cls, hours: float, count: float, period: Period, text: str) -> Self:
        interval = super().__new__(cls, hours)
        interval.count, interval.period, interval.text = count, period, text
        return interval

    @classmethod
    def unconverted(cls, count: float, period: Period, text: str) -> Self:
        return cls(count if period == "hour" else math.inf, count, period, text)

    def as_hours(self, hours: float) -> Self:
        return type(self)(hours, self.count, self.period, self.text)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Interval) and math.isinf(self) and math.isinf(other):
            return (self.count, self.period) == (other.count, other.period)
        return super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__

    def __reduce__(self) -> tuple[type[Self], tuple[float, float, Period, str]]:
        return type(self), (float(self), self.count, self.period, self.text)


@dataclass(frozen=True)
class Range:
    """The numbers that a field allows, as in ``Annotated[float, POSITIVE]``."""

    low: float
    high: float
    wording: Text

    def __contains__(self, value: float) -> bool:
        return self.low <= value <= self.high and math.isfinite(value)


POSITIVE = Range(math.ulp(0), math.inf, Text("above 0"))
NON_NEGATIVE = Range(0, math.inf, Text("0 or more"))
PROBABILITY = Range(0, 1, Text("from 0 to 1"))


class Mark(Enum):
    """What else an annotation can say of a field."""

    PROSE = "for people only: two files that differ in it get a warning, not an error"
    DERIVED = "filled in by the program: never read or saved"


Prose = Annotated[str, Mark.PROSE]


def _given_repr(record: "Record") -> str:
    def shown(value: object) -> str:
        plain = isinstance(value, Record | dict | tuple | int | float | None)
        return repr(value if plain else str(value))

    keys = ", ".join(f"{key}={shown(value)}" for key, value in given(record).items())
    return f"{type(record).__name__}({keys})"


@dataclass(frozen=True, kw_only=True)
class Record:
    """A model element that remembers where it, and each of its keys, was written."""

    NOUN: ClassVar[Text] = Text("entry")
    """What messages call it."""
    IS_ROOT: ClassVar[bool] = False
    """It is the whole project, whose name is a title and no identifier."""
    SHORT_FORM: ClassVar[str] = ""
    """The key that a bare value stands for."""
    TOGETHER: ClassVar[tuple[str, ...]] = ()
    """Keys that make one definition, and so cannot come from different files."""

    location: Annotated[Location, Mark.DERIVED] = field(default=NOWHERE, compare=False, repr=False)
    key_locations: Annotated[Mapping[str, Location], Mark.DERIVED] = field(
        default=EMPTY, compare=False, repr=False
    )

    def __init_subclass__(cls) -> None:
        # A dataclass keeps a repr that its class has, and its own would list every unused key.
        if "__repr__" not in vars(cls):
            cls.__repr__ = _given_repr  # type: ignore[method-assign, assignment]

    def at(self, key: str) -> Location:
        """Where ``key`` was written, or else the record itself."""
        return self.key_locations.get(key, self.location)

    @property
    def title(self) -> Text:
        """The record as a message names it: ``event PUMP``."""
        return self.called("" if self.IS_ROOT else getattr(self, "name", ""))

    @classmethod
    def called(cls, name: str) -> Text:
        return Text("{noun} {name}", noun=cls.NOUN, name=name) if name else cls.NOUN

    def check(self) -> Iterator[Problem]:
        """The faults that show in this record alone. Ranges are checked elsewhere."""
        return iter(())


def fault(record: Record, key: str, message: Message) -> Problem:
    """An error at ``key``. The message continues the record's title."""
    return Problem(record.at(key), message.of(record.title))


@dataclass(frozen=True)
class Key:
    """One field of a record, as the project format sees it."""

    name: str
    type: Any
    default: Any
    range: Range | None
    prose: bool

    @property
    def required(self) -> bool:
        return self.default is MISSING


_KEYS: dict[type[Record], Mapping[str, Key]] = {}


def keys_of(kind: type[Record]) -> Mapping[str, Key]:
    """The keys of a kind of record, in the order in which they are saved."""
    if kind in _KEYS:
        return _KEYS[kind]
    keys = {}
    own_first = ["name", *(name for base in kind.__mro__[:-1] for name in base.__annotations__)]
    for item in sorted(fields(kind), key=lambda item: own_first.index(item.name)):
        annotation, *marks = (
            get_args(item.type) if get_origin(item.type) is Annotated else (item.type,)
        )
        if Mark.DERIVED not in marks:
            limits = next((mark for mark in marks if isinstance(mark, Range)), None)
            keys[item.name] = Key(item.name, annotation, item.default, limits, Mark.PROSE in marks)
    _KEYS[kind] = keys
    return keys


def made(kind: type[V], values: Mapping[str, object]) -> V:
    """``kind(**values)`` for a frozen dataclass, several times faster where it has many fields."""
    defaults = _defaults(kind)  # type: ignore[arg-type]
    if defaults is None or len(whole := {**defaults[0], **values}) != defaults[1]:
        return kind(**values)
    instance = object.__new__(kind)
    object.__setattr__(instance, "__dict__", whole)
    return instance


def altered(instance: V, /, **changes: object) -> V:
    """``dataclasses.replace``, made faster in the same way."""
    defaults = _defaults(type(instance))  # type: ignore[arg-type]
    if defaults is None or len(whole := vars(instance) | changes) != defaults[1]:
        return replace(instance, **changes)  # type: ignore[type-var]
    other = object.__new__(type(instance))
    object.__setattr__(other, "__dict__", whole)
    return other


@cache
def _defaults(kind: Any) -> tuple[dict[str, object], int] | None:
    """The defaults and the number of fields, unless an instance takes more than setting those."""
    own = fields(kind)
    if hasattr(kind, "__post_init__") or any(f.default_factory is not MISSING for f in own):
        return None
    return {f.name: f.default for f in own if f.default is not MISSING}, len(own)


def given(record: Record) -> dict[str, Any]:
    """The keys of a record that differ from their defaults, with their values."""
    values, kind = vars(record), cast(Any, type(record))
    return {
        name: values[name]
        for name, default in _key_defaults(kind)
        if values[name] is not default and values[name] != default
    }


@cache
def _key_defaults(kind: Any) -> list[tuple[str, object]]:
    return [(name, key.default) for name, key in keys_of(kind).items()]


def parts(value: object) -> Iterator[object]:
    """The values inside nested tuples and mappings, or else the value itself."""
    if isinstance(value, tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            if isinstance(item, (tuple, dict)):
                yield from parts(item)
            else:
                yield item
    else:
        yield value


def map_numbers(value: V, change: Callable[[Named, Location], float], at: Location = NOWHERE) -> V:
    """A copy with ``change`` applied to each parameter's use. Unchanged parts are shared."""
    return map_values(value, Named, change, at)


def map_values(
    value: V, kind: type[N], change: Callable[[N, Location], float], at: Location = NOWHERE
) -> V:
    """The same for each number of this kind."""
    changed: Any = value
    if isinstance(value, kind):
        changed = change(value, at)
    elif isinstance(value, Record):
        updates = {
            key: new
            for key, old in given(value).items()
            if type(old) not in _PLAIN
            and (new := map_values(old, kind, change, value.at(key))) is not old
        }
        changed = altered(value, **updates) if updates else value
    elif isinstance(value, dict):
        entries = {key: map_values(item, kind, change, at) for key, item in value.items()}
        if any(entries[key] is not item for key, item in value.items()):
            changed = FrozenMap(entries)
    elif isinstance(value, tuple):
        items = tuple(map_values(item, kind, change, at) for item in value)
        if any(new is not old for new, old in zip(items, value, strict=True)):
            changed = items
    elif issubclass(kind, Named) and hasattr(value, "map_numbers"):
        changed = value.map_numbers(lambda number: change(number, at))
    return changed  # type: ignore[no-any-return]


def check_records(record: Record, faultless: dict[int, Record] | None = None) -> Iterator[Problem]:
    """The range faults and own faults of a record and of every record inside it.

    The records that it holds are passed over if ``faultless`` has them, by ``id``, and are put
    there if they prove to be.
    """
    keys = keys_of(type(record))
    for name, value in given(record).items():
        limits = keys[name].range
        if type(value) is str or (limits and type(value) is float and value in limits):
            continue
        for part in parts(value):
            if faultless and id(part) in faultless:
                continue
            if isinstance(part, Record):
                yield from (faults := list(check_records(part)))
                if faultless is not None and not faults:
                    faultless[id(part)] = part
            elif isinstance(part, Interval) and name not in INTERVAL_KEYS:
                message = Message(
                    "bad-number",
                    "{title}: {name} is {text}, which is not a number. Write it with no unit.",
                    title=record.title,
                    name=name,
                    text=part.text,
                )
                yield Problem(record.at(name), message)
            elif limits and isinstance(part, int | float) and part not in limits:
                if isinstance(part, Named) and math.isnan(part):
                    continue  # The undefined parameter is the fault, and has its own message.
                through = (
                    Text(" (parameter {name})", name=part.parameter)
                    if isinstance(part, Named)
                    else ""
                )
                yield Problem(
                    record.at(name),
                    Message(
                        "out-of-range",
                        "{title}: {name} is {part:.15g}{through}, but must be {wording}.",
                        title=record.title,
                        name=name,
                        part=part,
                        through=through,
                        wording=limits.wording,
                    ),
                )
    yield from record.check()
