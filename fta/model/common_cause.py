"""Common cause groups: the beta-factor, multiple Greek letter, alpha-factor and phi-factor models.

Each model gives the share of a member's failures in which exactly k of the n members fail.
That share is spread evenly over the C(n-1, k-1) sets of k that hold the member, and each set
becomes an event of its own. A member then fails if any of its sets does.

The first three models are those of NUREG/CR-5485 (Mosleh, Rasmuson and Marshall 1998). The
phi factors are those of the Open-PSA Model Exchange Format.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal

from fta.foundation.problems import Message, Problem, has_errors
from fta.foundation.records import (
    PROBABILITY,
    Prose,
    Record,
    altered,
    check_records,
    fault,
)
from fta.foundation.text import Text
from fta.model.events import Event
from fta.model.flight import Flight
from fta.model.tree import FaultTree

MAX_EVENTS = 5000
"""The most events that one group may become. Twelve members at every level make 4,095."""
MAX_EVENTS_IN_ALL = 100_000

_MODELS = ("beta", "mgl", "alpha", "phi")
_SUM_TOLERANCE = 1e-4


@dataclass(frozen=True, kw_only=True)
class CommonCauseGroup(Record):
    """Like events that one cause can bring about together. Each keeps its own total data."""

    NOUN = Text("common cause group")
    TOGETHER = _MODELS

    name: str
    label: Prose = ""
    members: tuple[str, ...]
    beta: Annotated[float | None, PROBABILITY] = None
    """The share of a member's failures that fail all the members."""
    mgl: Annotated[tuple[float, ...], PROBABILITY] = ()
    """Beta, gamma, delta and so on: given that k members fail, the chance that more do."""
    alpha: Annotated[tuple[float, ...], PROBABILITY] = ()
    """The shares of the group's failure events that fail one member, two, and so on."""
    phi: Annotated[tuple[float, ...], PROBABILITY] = ()
    """For one member, two, and so on: the share of a member's data that each such set gets."""
    split: Literal["rate", "probability"] = "rate"
    """What the shares divide. Dividing the rate keeps each member's total, and is never lower."""
    source: Prose = ""

    def shares(self) -> dict[int, float]:
        """By the size of a set of members, the share of a member's data that one such set gets."""
        count = len(self.members)
        if self.beta is not None:
            by_size = {1: 1 - self.beta, count: float(self.beta)}
        elif self.mgl:
            # 1 - β, then β(1 - γ), then βγ(1 - δ) and so on.
            by_size = {
                size: math.prod(self.mgl[: size - 1]) * (1 - more)
                for size, more in enumerate((*self.mgl, 0), 1)
            }
        elif self.alpha:
            # kαₖ / Σjαⱼ, the form for tests that are not staggered.
            weights = {size: size * alpha for size, alpha in enumerate(self.alpha, 1)}
            total = math.fsum(weights.values())
            by_size = {size: weight / total for size, weight in weights.items()}
        else:
            return {size: float(phi) for size, phi in enumerate(self.phi, 1) if phi}
        return {k: share / math.comb(count - 1, k - 1) for k, share in by_size.items() if share}

    def event_count(self) -> int:
        """How many events the group becomes."""
        return sum(math.comb(len(self.members), size) for size in self.shares())

    @property
    def model(self) -> Text:
        """The model and its factors, in words."""
        if self.beta is not None:
            return Text("beta factor {factors}", factors=float(self.beta))
        if self.mgl:
            return Text("multiple Greek letters {factors}", factors=self.mgl)
        if self.alpha:
            return Text("alpha factors {factors}", factors=self.alpha)
        return Text("phi factors {factors}", factors=self.phi)

    def check(self) -> Iterator[Problem]:
        models = [key for key in _MODELS if getattr(self, key) not in (None, ())]
        count = len(self.members)
        if len(set(self.members)) < max(count, 2):
            yield fault(
                self,
                "members",
                Message(
                    "missing-value", "needs two or more members, each named once. Correct them."
                ),
            )
        elif not models:
            yield fault(
                self,
                "members",
                Message("missing-value", "has no factors. Give it beta, mgl, alpha or phi."),
            )
        elif len(models) > 1:
            yield fault(
                self,
                models[1],
                Message(
                    "conflict",
                    "has both {models} and {other_models}. Keep one of them.",
                    models=models[0],
                    other_models=models[1],
                ),
            )
        elif (largest := max(len(self.mgl) + 1, len(self.alpha), len(self.phi))) > count:
            message = Message(
                "conflict",
                "has factors for {largest} members, but only {count} members.",
                largest=largest,
                count=count,
            )
            yield fault(self, models[0], message + Text("Remove the last factors."))
        elif self.phi and abs(math.fsum(self.phi) - 1) > _SUM_TOLERANCE:
            yield fault(
                self,
                "phi",
                Message(
                    "out-of-range",
                    "has factors that add up to {phi:g}. Make them 1.",
                    phi=sum(self.phi),
                ),
            )
        elif any(not one and later for one, later in pairwise(self.mgl)):
            message = Message(
                "left-out",
                "{title} has an mgl factor of 0, so the later ones have no effect. In a list, a "
                "comma separates numbers: write 0.1, not 0,1.",
                title=self.title,
            )
            yield Problem(self.at("mgl"), message, "warning")
        elif self.alpha and not any(self.alpha):
            yield fault(
                self,
                "alpha",
                Message("out-of-range", "has only factors of 0. Give factors that add up to 1."),
            )
        elif self.alpha and abs(math.fsum(self.alpha) - 1) > _SUM_TOLERANCE:
            message = Message(
                "assumed",
                "{title} has alpha factors that add up to {alpha:g}, and they are scaled to 1. "
                "Check that the first is that of one member failing alone.",
                title=self.title,
                alpha=sum(self.alpha),
            )
            yield Problem(self.at("alpha"), message, "warning")


def sound_groups(
    tree: FaultTree, groups: Mapping[str, CommonCauseGroup], flight: Flight, problems: list[Problem]
) -> list[CommonCauseGroup]:
    """The groups that can be spelt out. The faults of the others go to ``problems``."""
    sound: list[CommonCauseGroup] = []
    count = 0
    owners: dict[str, CommonCauseGroup] = {}
    for group in groups.values():
        faults = list(_member_faults(group, tree, owners))
        problems += faults
        if faults or not _is_sound(group, [tree.events[n] for n in group.members], flight):
            continue
        if message := _fault_of_data(group, tree, flight) or _fault_of_size(group):
            problems.append(fault(group, "members", message))
        elif (count := count + group.event_count()) > MAX_EVENTS_IN_ALL:
            message = Message(
                "over-limit",
                "takes the groups over {most:,} events in all. Use beta factors.",
                most=MAX_EVENTS_IN_ALL,
            )
            problems.append(Problem(group.at("members"), message.of(group.title)))
            return []
        else:
            sound.append(group)
    return sound


def _member_faults(
    group: CommonCauseGroup, tree: FaultTree, owners: dict[str, CommonCauseGroup]
) -> Iterator[Problem]:
    at = group.at("members")
    for name in group.members:
        event, owner = tree.events.get(name), owners.setdefault(name, group)
        if name not in tree:
            yield tree.undefined(at, group.title, name)
        elif owner is not group:
            message = Message(
                "conflict",
                "{name} is in both {other_name} and {third_name}. Keep it in one group.",
                name=name,
                other_name=owner.name,
                third_name=group.name,
            )
            yield Problem(at, message)
        elif event is None or not event.is_failure or event.frequency is not None:
            yield Problem(
                at,
                Message(
                    "unsupported",
                    "{title} has the member {name}, which is not a plain failure. Name basic "
                    "events, or give the common cause an event of its own.",
                    title=group.title,
                    name=name,
                ),
            )
        elif event.data_from and event.computed_law is not None:
            # A share of the whole system's small probability would be far too low.
            yield Problem(
                at,
                Message(
                    "unsupported",
                    "{title} has the member {name}, which stands for a standby group or a Markov "
                    "model. Give the common cause an event of its own, or write the units as "
                    "events.",
                    title=group.title,
                    name=name,
                ),
            )


def is_computable(event: Event, flight: Flight) -> bool:
    """Whether its law can be worked out. Validation reports why not."""
    problems = (*check_records(event), *check_records(flight), *event.check_against(flight))
    return not has_errors(problems)


def _is_sound(group: CommonCauseGroup, members: Sequence[Event], flight: Flight) -> bool:
    """Whether the numbers can be computed with. Validation reports those that cannot."""
    problems = [p for record in (group, flight, *members) for p in check_records(record)]
    problems += (problem for member in members for problem in member.check_against(flight))
    factors = (group.beta or 0, *group.mgl, *group.alpha, *group.phi)
    numbers = [n for member in members for n in vars(member).values() if isinstance(n, float)]
    unbound = any(map(math.isnan, (*factors, *numbers, flight.length)))
    return not unbound and not has_errors(problems)


def _fault_of_data(group: CommonCauseGroup, tree: FaultTree, flight: Flight) -> Message | None:
    """Members arise alike. Each may be found in its own way."""

    def arising(event: Event) -> object:
        return altered(event, check_interval=None).law(flight), set(event.phases), event.phase_rates

    first, *others = (tree.events[name] for name in group.members)
    for other in others:
        if arising(other) != arising(first):
            return Message(
                "conflict",
                "needs like members, but {name} and {other_name} differ in their rate, probability "
                "or time at risk. Give them the same data, or give the common cause an event of "
                "its own.",
                name=first.name,
                other_name=other.name,
            )
    return None


def _fault_of_size(group: CommonCauseGroup) -> Message | None:
    count = len(group.members)
    # Any level past this makes too many sets, and their number may not even fit a float.
    levels = max(len(group.mgl), len(group.alpha), len(group.phi))
    too_many = levels > math.log2(MAX_EVENTS) + 1 or group.event_count() > MAX_EVENTS
    if group.beta is None and too_many:
        return Message(
            "over-limit",
            "would become over {most:,} events, one for each set of its {count} members. Use a "
            "beta factor, fewer factors or smaller groups.",
            most=MAX_EVENTS,
            count=count,
        )
    return None
