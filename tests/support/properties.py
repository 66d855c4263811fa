"""One trial of the properties that no project may break, and the shrinking of one that does."""

import re
import tempfile
from pathlib import Path
from typing import NamedTuple

from models import project_of
from random_projects import disguised, is_coherent, random_design, sections_of, simpler, worsened

import ssakit
from fha.analysis.tops import analyze
from fha.assessment import assess
from fha.check import check
from fha.design.verify import comparison
from fha.design.verify.record import TOLERANCE, Agreement
from fta.foundation.problems import InputError
from fta.results import Options
from reports.export import save

STATE_MODEL, NAMES = "the state model", "names and order"
FORMATS = {".yaml": 40, ".xlsx": 400}
"""Each is tried on one seed in so many, since a file costs more than all the rest."""


class Trial(NamedTuple):
    """What was tried, and each property that did not hold with how."""

    tried: list[str]
    broken: dict[str, str]


class _Score(NamedTuple):
    figures: list[float]
    passed: bool
    errors: set[str]


def _score(assessment):
    results = sorted(assessment.conditions, key=lambda result: sorted(result.condition.phase))
    errors = {finding.rule for finding in assessment.findings if finding.level == "error"}
    return _Score([result.figure for result in results], assessment.passed, errors)


def _falls(before, after):
    pairs = zip(before.figures, after.figures, strict=True)
    return any(new < old * (1 - TOLERANCE) for old, new in pairs)


def _assessed(design):
    project = project_of(**sections_of(design))
    return assess(analyze(project, Options(listed=3), project.condition_tops()))


def _against_the_state_model(assessment):
    entries = comparison.verify(assessment, 60, with_pyeda=False).confirmations
    averages = [entry for entry in entries if entry.quantity == "average"]
    solved = averages and not any("Too many" in str(entry.remark) for entry in averages)
    wrong = [entry for entry in entries if entry.agreement is Agreement.DISAGREES]
    how = [f"{e.quantity}: {e.reported} for {e.recomputed}. {e.remark or ''}" for e in wrong]
    return Trial(
        [STATE_MODEL if solved else "beyond the state model"],
        {STATE_MODEL: how[0]} if how else {},
    )


def _known_fall(edit, design, worse):
    """Why this edit may lower a figure, for the three kinds that docs/method.md explains."""
    events, gates = design["events"], design["gates"]
    changed = [name for name in events if events[name] != worse["events"][name]]
    if edit == "a lower coverage":
        return "the margin of a monitor"
    if any("item" in events[name] for name in changed):
        return "competing modes"
    ordered = [n for operator, inputs, _ in gates.values() if operator == "pand" for n in inputs]
    for name in (used.removesuffix(".undetected") for used in ordered):
        below = gates[name][1] if name in gates else [events.get(name, {}).get("monitor", name)]
        if name in design.get("diagrams", ()):
            below = re.findall(r"[A-Z]\d*", str(design["diagrams"][name]))
        ordered += [each for each in below if each not in ordered]
        if name in gates and gates[name] != worse["gates"][name]:
            return "logic under an order factor"
    return None


def _made_worse(design, seed, score):
    edit, worse = worsened(design, seed)
    try:
        after = _score(check(project_of(**sections_of(worse))))
    except InputError:
        return Trial([], {})  # A refusal is no better score.
    tried = [edit] + ["a failing project made worse"] * (not score.passed)
    falls, passes = _falls(score, after), after.passed and not score.passed
    kind = _known_fall(edit, design, worse) if falls else None
    if kind and not _against_the_state_model(_assessed(worse)).broken:
        tried += [f"fell: {kind}"] + [f"fell and passed: {kind}"] * passes
        # Only the figure is excused. No other rule may be cured.
        falls, passes = False, passes and score.errors != {"probability"}
    how = f"{score} becomes {after} in {sections_of(worse)}"
    return Trial(tried, {edit: how} if falls or passes else {})


def _in_other_forms(design, seed, project, score):
    copies = {NAMES: project_of(**sections_of(disguised(design, seed)))} if seed % 8 == 1 else {}
    for suffix in (suffix for suffix, every in FORMATS.items() if seed % every == 0):
        with tempfile.TemporaryDirectory() as folder:
            save(project, path := Path(folder, "project" + suffix))
            copies[suffix] = ssakit.load(path)
    broken = {}
    for name, same in copies.items():
        other = _score(check(same))
        if _falls(score, other) or _falls(other, score) or score[1:] != other[1:]:
            broken[name] = f"{score} becomes {other}"
    return Trial(list(copies), broken)


def trial(design, seed):
    try:
        assessment = _assessed(design)
    except InputError:
        return Trial(["refused"], {})
    score = _score(assessment)
    parts = [_against_the_state_model(assessment)]
    parts += [_made_worse(design, seed, score)] if is_coherent(design) else []
    parts += [_in_other_forms(design, seed, assessment.project, score)]
    broken = {name: how for part in parts for name, how in part.broken.items()}
    return Trial([name for part in parts for name in part.tried], broken)


def trial_of(seed):
    return trial(random_design(seed), seed)


def shrunk(seed, name):
    """The least design found that still breaks this property, and how it does."""
    design = random_design(seed)
    how = trial(design, seed).broken[name]
    while True:
        for smaller in simpler(design):
            try:
                found = trial(smaller, seed).broken.get(name)
            except (LookupError, TypeError):
                continue  # It has lost something that a trial needs, such as its condition.
            if found:
                design, how = smaller, found
                break
        else:
            return sections_of(design), how
