"""The failure modes and effects summary: the FMEA grouped by effect (ARP4761)."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from fha.model.fmea import FailureMode, FmesEntry
from fha.model.project import Project
from fha.model.severity import Severity
from fta.foundation.spelling import folded


class FmesLine(NamedTuple):
    """One effect, with the FMEA rows behind it."""

    entry: FmesEntry
    rows: tuple[FailureMode, ...]

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def effect(self) -> str:
        return self.entry.effect or self.entry.name

    @property
    def summed_rate(self) -> float | None:
        """The sum of the rows, or None where there are none or one has no rate."""
        rates = [rate for row in self.rows if (rate := row.mode_rate) is not None]
        return math.fsum(rates) if rates and len(rates) == len(self.rows) else None

    @property
    def rate(self) -> float | None:
        """The sum of the rows or the stated rate, and the higher where there are both."""
        if not self.rows:
            return self.entry.rate
        summed = self.summed_rate
        return None if summed is None else max(summed, self.entry.rate or 0.0)

    @property
    def detection(self) -> tuple[str, ...]:
        means = (self.entry.detection, *(row.detection for row in self.rows))
        return tuple(dict.fromkeys(filter(None, means)))

    @property
    def matters_to_safety(self) -> bool:
        """Every effect does, unless it is called or classed as having no safety effect."""
        of_rows = {row.severity for row in self.rows}
        if {self.entry.severity, *of_rows} - {None, Severity.NONE}:
            return True
        if self.entry.severity is Severity.NONE or of_rows == {Severity.NONE}:
            return False
        return Severity.named(self.effect) is not Severity.NONE


class Fmes:
    """The lines of a project, which are found by their reference or by their effect."""

    def __init__(self, project: Project) -> None:
        entries = dict(project.fmes)
        self._references = {folded(e.effect): e.name for e in entries.values() if e.effect}
        self._references |= {folded(name): name for name in entries}
        rows = defaultdict(list)
        for row in project.fmea.values():
            if row.effect:
                name = self._references.setdefault(folded(row.effect), row.effect)
                if name not in entries:
                    entries[name] = FmesEntry(name=name, location=row.at("effect"))
                rows[name].append(row)
        self._lines = {name: FmesLine(entry, tuple(rows[name])) for name, entry in entries.items()}

    def __iter__(self) -> Iterator[FmesLine]:
        return iter(self._lines.values())

    def find(self, text: str | None) -> FmesLine | None:
        """The line with this reference or effect, whatever the case and spacing."""
        name = self._references.get(folded(text)) if text and self._lines else None
        return None if name is None else self._lines[name]
