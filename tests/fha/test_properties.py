"""A quick run of what benchmarks/properties.py tries on many more projects."""

from collections import Counter

import properties
from random_projects import WORSENINGS

PAIR = {
    "flight": {"hours": 1},
    "events": {"A": {"rate": 1e-5}, "B": {"rate": 1e-5}},
    "gates": {"TOP": ["&", ["A", "B"], None]},
    "conditions": {"FC": {"severity": "major", "top": "TOP"}},
}


def test_no_figure_is_below_the_state_model_and_worse_never_scores_better():
    trials = {seed: properties.trial_of(seed) for seed in range(250)}
    assert {seed: trial.broken for seed, trial in trials.items() if trial.broken} == {}
    tried = Counter(name for trial in trials.values() for name in trial.tried)
    assert tried[properties.STATE_MODEL] > 240
    assert all(tried[name] for name in (*WORSENINGS, *properties.FORMATS, properties.NAMES))


def test_a_trial_notices_a_main_route_that_scores_the_worse_design_better(monkeypatch):
    scores = (properties._Score([2e-9], passed, set()) for passed in (False, True))
    monkeypatch.setattr(properties, "_score", lambda _: next(scores))
    assert properties.trial(PAIR, 2).broken.keys() & WORSENINGS.keys()
