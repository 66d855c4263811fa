"""One trial of the properties that no project may break, and the shrinking of one that does."""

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
FORMATS = {".yaml": 20, ".xlsx": 200}
"""Each is tried on one seed in so many, since a file costs more than all the rest."""


class Trial(NamedTuple):
    """What was tried, and each property that did not hold with how."""

    tried: list[str]
    broken: dict[str, str]


def _score(assessment):
    return assessment.conditions[0].figure, assessment.passed


def _differs(score, other):
    return abs(score[0] - other[0]) > TOLERANCE * score[0] or score[1] != other[1]


def trial(design, seed):
    tried, broken = [], {}
    try:
        project = project_of(**sections_of(design))
    except InputError:
        return Trial(["refused"], {})
    assessment = assess(analyze(project, Options(listed=3), project.condition_tops()))
    score = _score(assessment)
    entries = comparison.verify(assessment, 60, with_pyeda=False).confirmations
    exact = [entry for entry in entries if entry.quantity == "average"]
    solved = exact and "Too many" not in str(exact[0].remark)
    tried.append(STATE_MODEL if solved else "too large for the state model")
    for entry in entries:
        if entry.agreement is Agreement.DISAGREES:
            how = f"{entry.reported} for {entry.recomputed}. {entry.remark or ''}"
            broken.setdefault(STATE_MODEL, f"{entry.quantity}: {how}")

    if is_coherent(design):
        edit, worse = worsened(design, seed)
        try:
            after = _score(check(project_of(**sections_of(worse))))
        except InputError:
            pass  # A refusal is no better score.
        else:
            tried += [edit] + ["a failing project made worse"] * (not score[1])
            if after[0] < score[0] * (1 - TOLERANCE) or after[1] > score[1]:
                broken[edit] = f"{score} becomes {after} in {sections_of(worse)}"

    copies = {NAMES: project_of(**sections_of(disguised(design, seed)))} if seed % 4 == 1 else {}
    for suffix in (suffix for suffix, every in FORMATS.items() if seed % every == 0):
        with tempfile.TemporaryDirectory() as folder:
            save(project, path := Path(folder, "project" + suffix))
            copies[suffix] = ssakit.load(path)
    for name, same in copies.items():
        tried.append(name)
        if _differs(score, other := _score(check(same))):
            broken[name] = f"{score} becomes {other}"
    return Trial(tried, broken)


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
