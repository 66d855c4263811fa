"""The figures and data that are written on a node."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import ROUND_CEILING, ROUND_FLOOR, Context

from fha.analysis.tops import Analysis
from fha.model.project import Project
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.tree import FaultTree

REPEATED = Text("R")
_BOUND_DIGITS = 3
_ROLES = {
    ".covered": Text("covered by monitoring"),
    ".uncovered": Text("not covered by monitoring"),
    ".missed": Text("hidden if the monitor has failed"),
    ".detected": Text("detected"),
    ".undetected": Text("undetected"),
    "[alone]": Text("independent failure"),
}


def figures(
    analysis: Analysis, tree: FaultTree, names: Sequence[str]
) -> Mapping[str, tuple[str, Text]]:
    """The letter of the figure under each name, if it has one, and its line."""
    results = {name: analysis.solver.event_figures(name) for name in names if name in tree.events}
    results |= analysis.gates
    lines: dict[str, tuple[str, Text]] = {}
    unknown = []
    for name in names:
        event = tree.events.get(name)
        if name not in results or (event and event.state is not None):
            continue
        chance = results[name].probability
        if analysis.is_unquantified(name, chance.exact):
            continue
        letter = "F" if name in analysis.frequencies else "P"
        if line := valued(letter, chance.exact, chance.bounds):
            lines[name] = letter, line
        else:
            unknown.append(name)
    if lines:
        lines |= dict.fromkeys(unknown, ("P", Text("P is not known")))
    for name in names:
        if (event := tree.events.get(name)) and event.state is not None:
            lines[name] = "", event.state_text
    return lines


def role(name: str, project: Project) -> Text | None:
    """What sets a part of a monitored or grouped event apart from others with the same label."""
    if name in project.events or name in project.gates or name in project.diagrams:
        return None
    for ending, text in _ROLES.items():
        if name.endswith(ending):
            return text
    return Text("common cause") if name.partition("[")[0] in project.common_causes else None


def valued(
    letter: str, exact: Figure | float | None, bounds: tuple[float, float] | None
) -> Text | None:
    """A figure or else its bounds, or None where nothing is known.

    >>> print(valued("P", None, (1.239e-5, 4.561e-5)))
    1.23e-05 ≤ P ≤ 4.57e-05
    """
    if exact is not None:
        return Text("{letter} = {value}", letter=letter, value=exact)
    if bounds is None:
        return None
    low, high = _rounded(bounds[0], ROUND_FLOOR), _rounded(bounds[1], ROUND_CEILING)
    if low == 0:
        return Text("{letter} ≤ {high}", letter=letter, high=high)
    return Text("{low} ≤ {letter} ≤ {high}", letter=letter, low=low, high=high)


def _rounded(bound: float, direction: str) -> float:
    """A bound is rounded outwards, so that it is still a bound."""
    return float(Context(prec=_BOUND_DIGITS, rounding=direction).create_decimal(repr(bound)))


def event_data(event: Event, flight: Flight) -> Iterator[Text]:
    """What an event's probability comes from, a short line for each item."""
    if event.is_development_error:
        yield Text("Development error")
    if event.rate_per_hour is not None:
        yield Text("λ = {rate}/h", rate=float(event.rate_per_hour))
    if event.dormancy is not None:
        yield Text("Dormancy {share}", share=float(event.dormancy))
    if law := event.weibull:
        yield Text("β = {shape}; η = {scale} h", shape=float(law.shape), scale=float(law.scale))
    if (interval := event.hours_between_checks(flight)) is not None:
        yield Text("T = {hours} h", hours=float(interval))
    if event.exposure is not None or event.phases:
        yield Text("t = {hours} h", hours=float(event.hours_at_risk(flight)))
