"""The constant rates that a project's predictions, field data and storage give."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from fta.foundation.problems import InputError, Message, Problem, raise_errors
from fta.foundation.records import Record, fault, given
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import either, some_of
from rams.catalogue import Catalogue, ListedPart, part_catalogue
from rams.methods import storage as formulas
from rams.methods.prediction import FieldRate, field_rate, part_rate, parts_count
from rams.records.base import Entry, Rated, stated
from rams.records.prediction import FACTORS, FieldData, Part, Period, Prediction, Storage
from rams.records.redundancy import Transition
from rams.references import collected, located, named, references
from rams.sections import RamsSections

DEEPEST_NESTING = 30
MOST_PARTS = 200_000
_AMOUNT_KEYS = {"metre": "metres", "cycle": "cycles_per_hour"}


@dataclass(frozen=True)
class Line:
    """A part with its numbers. ``base_rate`` is that of one part, of its length or its cycles."""

    part: Part
    listed: ListedPart | None
    quantity: int
    base_rate: float
    factors: Mapping[str, float]
    k_storage: float | None
    inner: Prediction | None
    """The prediction that this part is, where it is an assembly."""

    @property
    def rate(self) -> float:
        return part_rate(self.base_rate, self.factors.values())

    @property
    def total(self) -> float:
        return self.quantity * self.rate


def field_figures(data: FieldData) -> FieldRate:
    ended = data.ended_at_failure
    return field_rate(data.failures, data.hours, data.confidence, ended_at_failure=ended)


class Rates:
    """Works out each rate once."""

    def __init__(self, sections: RamsSections) -> None:
        self.sections = sections
        self._lines: dict[str, tuple[Line, ...]] = {}
        self._open: list[str] = []

    @cached_property
    def catalogue(self) -> Catalogue[ListedPart]:
        return part_catalogue(self.sections.part_types.values())

    def of(self, user: Rated | Part | Transition) -> float:
        """The record's own rate, or that of the calculation that it names."""
        if user.rate is not None:
            return float(user.rate)
        return self.given_by(named(self.sections, user, "data_from"))

    def given_by(self, source: Entry) -> float:
        with located(source):
            if isinstance(source, Prediction):
                rate = parts_count((line.quantity, line.rate) for line in self.lines(source))
            elif isinstance(source, FieldData):
                rate = field_figures(source).upper_bound
            else:
                assert isinstance(source, Storage)
                # What fails in storage shows in use, so it is charged to the operating hours.
                stored = math.fsum(rate * hours for rate, hours in self.periods(source))
                rate = self.operating_rate(source) + stored / source.hours
            if not 0 < rate < math.inf:
                raise OverflowError
        return rate

    def notes(self, *users: Record) -> Iterator[Text]:
        """What the rates that these records take from elsewhere rest on, at any depth."""
        pending, seen = list(users), set()
        while pending:
            for user, key in references(pending.pop(0)):
                source = named(self.sections, user, key)
                if id(source) not in seen:
                    seen.add(id(source))
                    pending.append(source)
                    yield from self.assumptions(source)

    def assumptions(self, source: Entry) -> Iterator[Text]:
        """What a user of this source's rate must know."""
        if isinstance(source, FieldData):
            yield Text(
                "The rate of {name} is the upper bound of its field data, at a confidence of "
                "{confidence}.",
                name=source.name,
                confidence=source.confidence,
            )
        elif isinstance(source, Storage):
            yield Text(
                "The rate of {name} is per operating hour, with its failures in storage.",
                name=source.name,
            )
        elif isinstance(source, Prediction):
            yield from self._missing_factors(source)

    def _missing_factors(self, source: Prediction) -> Iterator[Text]:
        own = given(source).keys() & FACTORS
        if passed_over := [
            line.part.name
            for line in self.lines(source)
            if line.inner and own - line.factors.keys() - given(line.inner).keys()
        ]:
            yield Text(
                "The factors of {name} do not apply to its assemblies, which have only their own: "
                "{parts}.",
                name=source.name,
                parts=some_of(passed_over),
            )
        if any(
            line.listed and line.part.rate is None and not (line.factors or line.part.data_from)
            for line in self.lines(source)
        ):
            yield Text(
                "Parts of {name} have catalogue rates with no factor for load or environment.",
                name=source.name,
            )

    def lines(self, prediction: Prediction) -> tuple[Line, ...]:
        name = prediction.name
        if name in self._lines:
            return self._lines[name]
        if name in self._open:
            cycle = " -> ".join([*self._open[self._open.index(name) :], name])
            raise InputError(
                fault(
                    prediction,
                    "",
                    Message("cycle", "contains itself: {cycle}. Remove a link.", cycle=cycle),
                )
            )
        if len(self._open) >= DEEPEST_NESTING:
            message = Message(
                "over-limit",
                "is nested more than {deepest_nesting} deep. Join some of the assemblies.",
                deepest_nesting=DEEPEST_NESTING,
            )
            raise InputError(fault(prediction, "", message))
        self._open.append(name)
        lines: list[Line] = []
        problems: list[Problem] = []
        try:
            for part in prediction.parts.values():
                with collected(problems), located(part, "type"):
                    lines.append(self._line(part, prediction))
                if problems and part.data_from:
                    break  # Each further use of a faulty assembly would work it out again.
        finally:
            self._open.pop()
        raise_errors(problems)
        self._lines[name] = tuple(lines)
        return self._lines[name]

    def _line(self, part: Part, prediction: Prediction) -> Line:
        own_rate = bool(stated(part, "rate", "data_from"))
        listed = None if own_rate and part.type not in self.catalogue else self.catalogue[part.type]
        source = named(self.sections, part, "data_from") if part.data_from else None
        if isinstance(source, Storage):
            raise InputError(
                fault(
                    part, "data_from", Message("conflict", "names a storage. Name its prediction.")
                )
            )
        inherits = not (part.in_service or source)
        values: dict[str, Any] = (given(prediction) if inherits else {}) | given(part)
        if values.get("k_load") == "typical":
            if listed is None:
                message = Message(
                    "missing-value",
                    "has a typical load, but no type of the catalogue. Give it a k_load.",
                )
                raise InputError(fault(part, "type", message))
            values["k_load"] = listed.typical_load
        rate = listed.rate if listed and not own_rate else self.of(part)
        return Line(
            part=part,
            listed=listed,
            quantity=part.quantity,
            base_rate=rate * _amount(part, None if own_rate else listed),
            factors={key: float(values[key]) for key in FACTORS if key in values},
            k_storage=part.k_storage or prediction.k_storage,
            inner=source if isinstance(source, Prediction) else None,
        )

    def all_parts(self, prediction: Prediction) -> list[Line]:
        """The lines of a prediction, with each assembly spelt out into its own parts."""
        found = []
        for line in self.lines(prediction):
            if line.inner is None:
                found.append(line)
                continue
            for inner in self.all_parts(line.inner):
                keys = dict.fromkeys([*inner.factors, *line.factors])
                found.append(
                    replace(
                        inner,
                        quantity=inner.quantity * line.quantity,
                        factors={k: inner.factors.get(k, 1) * line.factors.get(k, 1) for k in keys},
                        k_storage=inner.k_storage or line.k_storage,
                    )
                )
            if len(found) > MOST_PARTS:
                message = Message(
                    "over-limit",
                    "spells out to more than {most:,} lines. Split it.",
                    most=MOST_PARTS,
                )
                raise InputError(fault(prediction, "", message))
        return [line for line in found if line.quantity]

    def operating_rate(self, storage: Storage) -> float:
        if storage.rate is not None:
            return storage.count * storage.rate
        source = named(self.sections, storage, "data_from", ("predictions", "field_data"))
        return storage.count * self.given_by(source)

    def periods(self, storage: Storage) -> list[tuple[float, float]]:
        """The dormant rate of all the units in each period, with its hours."""
        periods = []
        for period in storage.periods.values():
            with located(period):
                rate = self._dormant(storage, period) if period.rate is None else period.rate
            periods.append((storage.count * rate, float(period.hours)))
        return periods

    def _dormant(self, storage: Storage, period: Period) -> float:
        prediction = self.sections.predictions.get(storage.data_from or "")
        if prediction is None:
            message = Message(
                "missing-value",
                "needs a rate, since {name} has no prediction to work it out from.",
                name=storage.name,
            )
            raise InputError(fault(period, "", message))
        groups = {line.group for line in self.catalogue.lines} - {""}
        known = ["all", *sorted(groups), *(line.name for line in self.catalogue.lines)]
        if unknown := sorted(storage.temperature_laws.keys() - set(known)):
            name = unknown[0]
            remedy = did_you_mean(name, known) or Text("Name a part type, a group, or all.")
            raise InputError(
                fault(
                    storage,
                    "temperature_laws",
                    Message("undefined-name", "has a law for {name}.", name=name) + remedy,
                )
            )
        place = period.k_environment or formulas.PLACE_FACTORS[period.place or ""]
        rates = []
        for line in self.all_parts(prediction):
            if line.k_storage is None:
                message = Message(
                    "missing-value",
                    "is stored, but has no k_storage. Give one to it or to its prediction.",
                )
                raise InputError(fault(line.part, "", message))
            heat, quality = _heat(storage, period, line), line.factors.get("k_quality", 1.0)
            rate = formulas.dormant_rate(line.base_rate, line.k_storage, heat, place, quality)
            rates.append((line.quantity, rate))
        return parts_count(rates)


def _amount(part: Part, listed: ListedPart | None) -> float:
    """The metres, or cycles an hour, that the part's rate is multiplied by."""
    if listed:
        wanted = _AMOUNT_KEYS.get(listed.per)
        found = stated(part, *_AMOUNT_KEYS.values())
        if found != ([wanted] if wanted else []):
            remedy = (
                Text("Give it {wanted}.", wanted=wanted)
                if wanted
                else Text("Remove {found}.", found=found[0])
            )
            message = Message(
                "conflict",
                "is of type {name}, whose rate is per {per}. {remedy}",
                name=listed.name,
                per=listed.per,
                remedy=remedy,
            )
            raise InputError(fault(part, "type", message))
    return part.metres or part.cycles_per_hour or 1.0


def _heat(storage: Storage, period: Period, line: Line) -> float:
    if period.celsius is None or period.celsius < formulas.LAW_STARTS_AT_CELSIUS:
        return period.k_temperature or 1.0
    names = [line.listed.name, line.listed.group] if line.listed else []
    laws = storage.temperature_laws
    law = next((laws[name] for name in [*names, "all"] if name in laws), None)
    if law is None:
        message = Message(
            "missing-value",
            "is at {celsius:g} °C, and no temperature law covers part {name}. Add one under "
            "temperature_laws for {listed}, or give k_temperature in place of celsius.",
            celsius=period.celsius,
            name=line.part.name,
            listed=either([*filter(None, names), "all"]),
        )
        raise InputError(fault(period, "celsius", message))
    return formulas.temperature_factor(
        period.celsius, a=law.a, b=law.b, nt=law.nt, g=law.g, b1=law.b1, j=law.j
    )
