"""Which numbers matter: each one alone, divided and multiplied by a factor."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

from fha.design.evaluator import Evaluator, Subject
from fha.design.plain_numbers import PlainNumbers
from fha.editing.changes import Variation, parameter_uses
from fha.expansion.tree import fault_tree
from fha.model.project import Project
from fta.foundation.problems import NOWHERE, InputError, Message, Problem, has_errors
from fta.foundation.records import given
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import DATA_KEYS
from fta.model.tree import FaultTree
from fta.results import USUAL_LIMITS, Limits, Options
from rams.event_data import supplier_names

_VARIED_KEYS = (*DATA_KEYS, "check_interval", "exposure", "dormancy", "beta")
_TARGETS_AT_ONCE = 100
MOST_WORK = 250_000
"""Numbers times events. Each number that is not plain costs a pass over the whole project."""
_FEWEST_NUMBERS = 25
_IMPORTANCE = Options(cut_sets=False, importance=True)

_Moved = tuple[Subject, str, tuple[float, float], tuple[float | None, float | None]]


@dataclass(frozen=True)
class Swing:
    """A subject's figure per flight hour with one number at its lower and its higher value."""

    subject: str
    target: str
    values: tuple[float, float]
    figures: tuple[float, float]

    @property
    def width(self) -> float:
        return abs(self.figures[1] - self.figures[0])


@dataclass(frozen=True)
class Tornado:
    """``swings`` has, for each subject in turn, the numbers that move it, the widest first."""

    project: Project
    subjects: tuple[Subject, ...]
    baseline: tuple[float | None, ...]
    swings: tuple[Swing, ...]
    notes: tuple[Text, ...]


def tornado(
    project: Project, factor: float, targets: Sequence[str] = (), limits: Limits = USUAL_LIMITS
) -> Tornado:
    """Swing these numbers, or else every parameter, rate, time and beta factor."""
    if not factor > 1:
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "bad-argument", "the factor is {factor:g}, but must be above 1.", factor=factor
                ),
            )
        )
    evaluator = Evaluator(project, limits)
    numbers: list[tuple[str, ...]] = [(t,) for t in targets] or list(_numbers(project))
    notes = [Text("Each number alone is divided and multiplied by {factor}.", factor=float(factor))]
    if not targets and (left := _left_out(project, evaluator.solver.tree)):
        notes.append(Text("The data of {events} are varied only on request.", events=some_of(left)))
    plain = PlainNumbers(project, evaluator)
    quick = set() if targets else {n for n in numbers if plain.has(n[0])}
    slow = [together for together in numbers if together not in quick]
    most = max(_FEWEST_NUMBERS, MOST_WORK // len(evaluator.solver.tree.events))
    if not targets and len(slow) > most:
        notes.append(
            Text(
                "Only {count} of the {total} numbers are varied, chosen by the criticality of "
                "their events. Name any others.",
                count=len(quick) + most,
                total=len(numbers),
            )
        )
        slow = _most_critical_first(project, evaluator, slow)[:most]
    found = chain(
        _of_copies(project, evaluator, slow, factor, notes),
        _of_plain(plain, evaluator, [n[0] for n in numbers if n in quick], factor, notes),
    )
    swings = [
        Swing(subject.name, target, values, (low, high))
        for subject, target, values, (low, high) in found
        if low is not None and high is not None and abs(high - low) > 1e-12 * high
    ]
    order = {subject.name: index for index, subject in enumerate(evaluator.subjects)}
    swings.sort(key=lambda swing: (order[swing.subject], -swing.width))
    baseline = evaluator.evaluate([project])[0].figures
    return Tornado(project, evaluator.subjects, baseline, tuple(swings), (*notes, *evaluator.notes))


def _of_copies(
    project: Project,
    evaluator: Evaluator,
    numbers: Sequence[tuple[str, ...]],
    factor: float,
    notes: list[Text],
) -> Iterator[_Moved]:
    for start in range(0, len(numbers), _TARGETS_AT_ONCE):
        batch = numbers[start : start + _TARGETS_AT_ONCE]
        ends = [end for together in batch for end in _ends(project, together, factor, notes)]
        points = evaluator.evaluate([variant for _, variant in ends])
        for index, together in enumerate(batch):
            values = ends[2 * index][0], ends[2 * index + 1][0]
            pairs = zip(points[2 * index].figures, points[2 * index + 1].figures, strict=True)
            for subject, pair in zip(evaluator.subjects, pairs, strict=True):
                yield subject, ", ".join(together), values, pair


def _of_plain(
    plain: PlainNumbers,
    evaluator: Evaluator,
    targets: Sequence[str],
    factor: float,
    notes: list[Text],
) -> Iterator[_Moved]:
    values, changes = [], []
    for target in targets:
        name, _, key = target.rpartition(".")
        present = getattr(plain.events[name], key)
        for value in (present / factor, present * factor):
            law = plain.law(name, key, value)
            if law is None:
                notes.append(_not_moved(target, value))
            values.append(value if law else present)
            changes.append((name, law or plain.own_law(name)))
    averages, hours = plain.averages(changes), evaluator.solver.flight.length
    subjects = defaultdict(list)
    for subject in evaluator.subjects:
        subjects[subject.top].append(subject)
    for index, target in enumerate(targets):
        lows, highs = averages[2 * index : 2 * index + 2]
        for subject in (subject for top in lows for subject in subjects[top]):
            scale = hours if subject.per_flight else 1.0
            low, high = (own and own * scale for own in (lows[subject.top], highs[subject.top]))
            yield subject, target, (values[2 * index], values[2 * index + 1]), (low, high)


def _not_moved(target: str, value: float) -> Text:
    return Text("{target} cannot be {value}, so that end is not moved.", target=target, value=value)


def _numbers(project: Project) -> Iterable[tuple[str, ...]]:
    """The names of each number. The members of a common cause group have theirs in common."""
    uses = parameter_uses(project)
    votes = {name for gate in project.gates.values() for name in gate.logic.vote_parameters()}
    names = {(n, ""): [n] for n in project.parameters if n in uses and n not in votes}
    group_of = {name: g.members[0] for g in project.common_causes.values() for name in g.members}
    for section in ("events", "common_causes", "fmea", "fmes"):
        for element in getattr(project, section).values():
            for key, value in given(element).items():
                if key in _VARIED_KEYS and type(value) is float:
                    owner = group_of.get(element.name) if section == "events" else None
                    number = f"{section}.{owner or element.name}", key
                    names.setdefault(number, []).append(f"{element.name}.{key}")
    return map(tuple, names.values())


def _most_critical_first(
    project: Project, evaluator: Evaluator, numbers: list[tuple[str, ...]]
) -> list[tuple[str, ...]]:
    """By the largest share of any figure that the events which have the number account for."""
    users = {name: {path[-1] for path in paths} for name, paths in parameter_uses(project).items()}
    events, shares = evaluator.solver.tree.events, defaultdict[str, float](float)
    for top in {subject.top for subject in evaluator.subjects}:
        for entry in evaluator.solver.analyze(top, _IMPORTANCE).importance:
            event = events[entry.event]
            # A common failure is named after its group, and supplied data after their source.
            for name in (event.part_of or event.name.partition("[")[0], event.data_from or ""):
                shares[name] = max(shares[name], abs(entry.criticality or 0))

    def share(together: tuple[str, ...]) -> float:
        owners = users.get(together[0]) or {name.rpartition(".")[0] for name in together}
        return sum(shares[name] for name in owners)

    return sorted(numbers, key=share, reverse=True)


def _left_out(project: Project, tree: FaultTree) -> list[str]:
    """The events whose data come from a Weibull law or a calculation."""
    calculations = supplier_names(project)
    # A model that a gate or diagram names directly is an event of the tree alone.
    events = [*project.events.values(), *(e for n, e in tree.events.items() if n in calculations)]
    return list(dict.fromkeys(e.name for e in events if e.weibull or e.data_from in calculations))


def _ends(
    project: Project, together: Sequence[str], factor: float, notes: list[Text]
) -> Iterator[tuple[float, Project]]:
    """The lower and the higher variant. An end that is not valid stays at the present value."""
    variation, target = Variation(project, together), ", ".join(together)
    present = variation.addresses[0].value_in(project)
    if not isinstance(present, float):
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "bad-argument",
                    "{target} is not a number now. Give it one first.",
                    target=target,
                ),
            )
        )
    for value in (present / factor, present * factor):
        problems: list[Problem] = []
        try:
            variant = variation.apply([value] * len(together))
            fault_tree(variant, problems)
        except InputError as error:
            problems += error.problems
        if has_errors(problems):
            notes.append(_not_moved(target, value))
            yield float(present), project
        else:
            yield value, variant
