"""What a piece of free text may mean for the figures, beside what the project holds."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from fha.model.severity import Severity
from fta.foundation.spelling import folded
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from fta.model.formula import Operation, Operator
from importers.tables.accounting.known import ROUNDED, Known, alike
from importers.tables.accounting.phrases import (
    in_digits,
    like_items,
    remark_in,
    says_logic_is_unfinished,
    speaks_of_dependence,
    speaks_of_time,
)
from importers.tables.recognition.classes import named_severity
from importers.tables.recognition.contents import flag_in
from importers.tables.sections import pattern
from importers.vocabulary import wording

_NAMING = ("name", "label", "mode", "item", "effect", "source", "type", "assembly")
_VOTE = re.compile(r"(?<![\w.,/-])(\d) ?(?:/|oo|(?:out )?of|из) ?(\d)(?![\w/]|[.,]\d)")
_ANY_ONE = re.compile(
    r"(?:(?:loss of|failure of|отказ) )?(?:either|any one|любо(?:й|го))\b"
    r"(?!.*\b(?:and|with|и|при)\b)"
)
_ASKED_OF = {
    Severity.CATASTROPHIC: re.compile(
        r"extremely improbable|hull loss|multiple fatalities"
        r"|практически невероятн|катастроф[аыеу]\b"
    ),
    Severity.HAZARDOUS: re.compile(r"extremely remote|крайне маловероятн"),
}
_FEW_WORDS = 6
_A_WORD = re.compile(r"[^\W\d]{2}|\s|^[^\W\d]$|^[xх×]\d")
"""Most IDs have none, and need no judging."""
_DENIED = re.compile(r"(?i)\b(?:not|no|не) (?:cat|haz|hull|катастроф|аварийн|кс\b|ас\b)\w*")
# CAT III is a category of approach, and CAT A one of helicopters.
_CLASS_WORD = re.compile(
    r"\w{6,}|\b(?:КС|АС|HAZ|C(?:AT|at)(?![ .-]{0,2}(?:[IV]+[abcABC]?|[A-D]|\d+|[Nn]o)\b))\b"
)
_ALL = re.compile(r"\b(?:all|both|these|все|оба|эти)\b")
_IN_GENERAL = re.compile(r"\b(?:failures|отказы|отказов)\b")
_OF_THESE = re.compile(r"\d ?%|0[.,]\d|\b(?:both|оба|обоих)\b")
_BOTH_KINDS = re.compile(r"\b(?:active|evident|blank|empty|явн|активн|пуст)")


class Concern(NamedTuple):
    """``what`` goes on from the thing that it is about."""

    what: Text
    advice: Text | None = None
    events: Sequence[Event] = ()
    """Those that may stay unseen for longer than was read."""


def latency_of(events: Sequence[Event]) -> Concern:
    return Concern(
        Text(
            "speaks of latency, tests or maintenance, but no check interval that long is given for "
            "{events}.",
            events=some_of(dict.fromkeys(event.name for event in events)),
        ),
        Text('Give the check interval, or "each flight" if the failure is evident.'),
        events,
    )


def _may_be_an_interval(text: str) -> bool:
    """Any time may be one, but for that over which data were gathered."""
    return bool(pattern("when").search(text)) or not pattern("experience").search(text)


def other_figure(number: float) -> Concern:
    return Concern(Text("has the figure {number:g}, which is not what was read.", number=number))


def _names(names: Sequence[str]) -> Concern:
    return Concern(
        Text("names {names}, and may tie them in a way that the logic lacks.", names=some_of(names))
    )


_UNFINISHED = Concern(Text("says that the logic is not yet what it should be."))
_DISOWNED = Concern(Text("says that the figure may be too low."))
COMMON_CAUSE = Concern(
    Text("speaks of a common cause, but there is no group for it."),
    Text("Add a common cause group, or an event that the branches share."),
)
UNIT = Concern(
    Text("gives a unit or a multiplier that was not applied."),
    Text("Put the unit in the title of its column."),
)


def in_a_record(text: str, key: str, section: str, name: str, known: Known) -> Concern | None:
    """``key`` is that of the cell's column, where that is known."""
    if section == "conditions":
        is_free = not key or (key in ("effect", "verification") and len(text.split()) < 3)
        return _in_a_condition(text, name, known) if is_free else None
    concerns = _in_a_gate if section == "gates" else _beside_figures
    return next(concerns(text, key, section, name, known), None)


def _beside_figures(
    text: str, key: str, section: str, name: str, known: Known
) -> Iterator[Concern]:
    naming = key in _NAMING
    if naming and not _A_WORD.search(text):
        return
    timed = speaks_of_time(text, naming) or (key == "detection" and flag_in(text) is False)
    if not (timed or not naming or key == "source" or any(map(str.isdigit, in_digits(text)))):
        return
    events = known.events_of(section, name)
    if timed and (lacking := [event for event in events if known.lacks_interval(event)]):
        yield latency_of(lacking)
    # A few hours in a label are how long an effect lasts.
    if (
        (timed or key not in ("name", "source"))
        and known.outlasts(text, events, 24 if naming and not timed else 0)
        and (timed or _may_be_an_interval(text))
    ):
        yield latency_of(events)
    if key == "name":
        return
    if key == "source" and events and remark_in(text).disowns_the_figure:
        yield _DISOWNED
    row = known.project.fmea.get(name) if section == "fmea" else None
    if section in ("events", "fmea") and like_items(text) > (row.quantity if row else 1):
        yield Concern(
            Text("gives a number of like items, but the rate is counted once."),
            Text("Give the rate of all of them, or an event for each."),
        )
    if section == "parameters" and _has_a_lost_unit(text, name, known):
        yield UNIT
    if not naming:
        yield from _in_a_remark(text, section, name, events, known)


def _in_a_remark(
    text: str, section: str, name: str, events: Sequence[Event], known: Known
) -> Iterator[Concern]:
    row = known.project.fmea.get(name) if section == "fmea" else None
    said = remark_in(text)
    for number in said.figures:
        own = row.mode_rate if row else None
        if own and row and number > own * ROUNDED and not alike(number, row.rate or 0):
            yield other_figure(number)
        for event in events if section == "events" else ():
            least = known.rate(event) or event.probability or 0
            if number > least and not known.restates(number, event):
                yield other_figure(number)
    if said.changes_the_unit:
        yield UNIT
    if said.disowns_the_figure and (events or section == "parameters"):
        yield _DISOWNED
    if section == "events" and events:
        ungrouped = said.has_a_common_cause and name not in known.grouped
        if ungrouped and not wording.speaks_of_common_cause(f"{name} {events[0].label}"):
            yield COMMON_CAUSE
        yield from _ties(text, name, known)


def _has_a_lost_unit(text: str, name: str, known: Known) -> bool:
    """As in "C check, months" beside a bare 24."""
    parameter = known.project.parameters.get(name)
    said = pattern("other_time_unit").search(re.sub(r"[,(]\s*(?=\w+\W*$)", " in ", text))
    bare = parameter and type(parameter.value) is float
    return bool(said and bare and "раз в" not in text.casefold())


def _ties(text: str, name: str, known: Known) -> Iterator[Concern]:
    listed = [other for other in known.listed_in(text) if len(other) > 1]
    named = listed or (known.named_in(text) if remark_in(text).has_a_link else [])
    if others := [other for other in named if not known.is_tied(name, other)]:
        yield _names(others)


def _in_a_gate(text: str, key: str, section: str, name: str, known: Known) -> Iterator[Concern]:
    gate = known.project.gates.get(name)
    if gate is None or key not in ("", "label"):
        return
    # "Goes unnoticed" tells of a gate's effect in the same flight.
    if speaks_of_time(text.casefold().replace("unnoticed", "").replace("undetected", ""), True):
        timed = [event for event in known.events_of(section, name) if event.arises_over_time]
        if timed and all(map(known.lacks_interval, timed)):
            yield latency_of(timed)._replace(events=())
    logic = gate.logic
    if isinstance(logic, Operation) and logic.operator in (Operator.AND, Operator.ATLEAST):
        size, needed = len(logic.inputs), logic.votes or len(logic.inputs)
        for count, out_of in (
            map(int, found) for found in _VOTE.findall(wording.plain_words(text))
        ):
            if out_of == size and needed not in (count, size - count + 1):
                yield Concern(Text("speaks of a vote that is not the gate's logic."))
        words = wording.plain_words(text)
        if needed > 1 and (_ANY_ONE.match(words) or pattern("one_is_enough").search(words)):
            yield Concern(Text("speaks of a vote that is not the gate's logic."))
        if not key and speaks_of_dependence(text) and not _has_a_cause(name, known):
            yield COMMON_CAUSE
    if not key:
        if says_logic_is_unfinished(text):
            yield _UNFINISHED
        yield from _ties(text, name, known)
        if unused := [other for other in known.named_in(text) if other not in known.used | {name}]:
            yield _names(unused)


def _has_a_cause(gate: str, known: Known) -> bool:
    """Whether a group is under the gate, or the project has an event for a common cause."""
    texts = (f"{name} {known.events[name].label}" for name in known.used & known.events.keys())
    return bool(known.grouped & known.under(gate)) or any(
        map(wording.speaks_of_common_cause, texts)
    )


def _in_a_condition(text: str, name: str, known: Known) -> Concern | None:
    """Longer text in an FHA tells of effects and mitigations, in which any class may come up."""
    condition = known.project.conditions.get(name)
    if condition is None or len(text.split()) > 2 * _FEW_WORDS:
        return None
    judged = condition.judged_conditions()
    worst = Severity.worst([Severity.NONE, *(each.severity for each in judged if each.severity)])
    text = _DENIED.sub("", text)
    words = _CLASS_WORD.findall(text)
    classes = [*filter(None, map(named_severity, [text[:200], *words]))]
    classes += (each for each, asked in _ASKED_OF.items() if asked.search(text.casefold()))
    if worse := next((each for each in classes if not worst.at_least(each)), None):
        return Concern(Text("names a worse class than is used: {severity}.", severity=worse.text))
    if pattern("objective_like").search(text):
        limit = min(filter(None, (condition.objective, known.limit(name))), default=1.0)
        stricter = (n for n in wording.small_numbers(text) if n * ROUNDED < limit)
        return next(map(other_figure, stricter), None)
    return None


def on_its_own(text: str, about: Sequence[Event], known: Known, near: bool) -> Concern | None:
    """Text that is in no record. It may mean the events ``about``, or any that it names.

    What is ``near`` them, as a heading or a footnote is, needs less to be taken to mean them.
    """
    return next(_on_its_own(text, about, known, near), None)


def _on_its_own(text: str, about: Sequence[Event], known: Known, near: bool) -> Iterator[Concern]:
    words = in_digits(text)
    names = known.named_in(text)
    named = [known.events[name] for name in names if name in known.events]
    timed = speaks_of_time(text, not near and not named)
    timed = timed and not pattern("a_definition").fullmatch(words)
    if not named and (timed or wording.holds_a_figure(text)):
        named = [event for event in known.events.values() if _is_described(event, words)]
    events = named or about
    if timed and (lacking := [event for event in events if known.lacks_interval(event)]):
        # "Latent failures have an interval" asks for nothing, where some do.
        general = _BOTH_KINDS.search(words) or (not near and _IN_GENERAL.search(words))
        if named or not general or _ALL.search(words) or not any(map(known.interval, events)):
            yield latency_of(lacking)._replace(events=())
    meant = near or named or pattern("when").search(text)
    may_be_a_time = timed or (meant and _may_be_an_interval(text))
    if may_be_a_time and not pattern("flight_length").search(words):
        longest = sorted(events, key=lambda event: known.interval(event) or 0)[-1:]
        if known.outlasts(text, named or longest):
            yield latency_of(events)._replace(events=())
    figures = list(wording.small_numbers(text))
    # Beside the name of a gate, a figure is its result.
    for number in figures if named and len(named) >= len(names) else ():
        if not any(known.restates(number, event) for event in named):
            yield other_figure(number)
    grouped = known.grouped and known.grouped >= {event.name for event in named}
    of_these = named or (about and (near or _OF_THESE.search(words)))
    of_any = known.used and pattern("lost_together").search(words)
    if (of_these or of_any) and not grouped and speaks_of_dependence(text):
        yield COMMON_CAUSE
    if wording.speaks_of_a_link(text) and not all(known.is_tied(names[0], n) for n in names[1:]):
        yield _names(names)
    if any(name in known.project.gates for name in names) and pattern("other_logic").search(words):
        yield _UNFINISHED
    if about and near and pattern("disowned").search(words) and pattern("rate_like").search(words):
        yield _DISOWNED
    scaled = pattern("multiplier").search(text) or pattern("other_time_unit").search(text)
    lost = pattern("rescaled").search(in_digits(text)) or (
        scaled and not figures and known.has_bare_columns
    )
    if about and lost and pattern("risky").search(text):
        yield UNIT


def _is_described(event: Event, words: str) -> bool:
    """Whether the text has the words of the event's label, whatever their endings."""
    stems = [word[:5] for word in re.findall(r"\w{4,}", folded(event.label))]
    own = [stem for stem in stems if not stem.startswith(("fail", "loss", "отказ", "потер"))]
    return len(own) > 1 and all(stem in words for stem in own[:3])


def above_their_events(links: Iterable[tuple[str, str]], known: Known) -> Concern | None:
    """``links`` pairs FMEA rows with the events that they name, whose rates were typed apart."""
    sums: dict[str, float] = {}
    for row, name in dict.fromkeys(links):
        if name in known.events and (mode := known.project.fmea.get(row)):
            sums[name] = sums.get(name, 0) + (mode.mode_rate or 0)
    for name, total in sums.items():
        if (rate := known.rate(known.events[name])) is not None and total > rate * ROUNDED:
            return Concern(
                Text(
                    "gives {name} rows that add up to {number:g}, which is above its rate.",
                    name=name,
                    number=total,
                ),
                Text("Correct the rate, or take it from the FMEA with Data from."),
            )
    return None


def flight_length_in(text: str, known: Known) -> Concern | None:
    """A flight length that is not read would leave each flight one hour long."""
    if not (said := pattern("flight_length").search(in_digits(text))):
        return None
    if alike(float(said[1].replace(",", ".")), known.flight.length):
        return None
    return Concern(
        Text(
            "is not read here, and a flight is taken to last {hours} h.",
            hours=float(known.flight.length),
        ),
        Text("Put it on a sheet named Settings, or give --time HOURS."),
    )
