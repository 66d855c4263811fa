"""A failure that the expansion splits into parts is still one failure to ``limit-latency``."""

import pytest
from assessing import assessed, found, latent


def test_a_common_cause_with_an_evident_twin_counts_in_the_last_flight_too():
    events = {"L": latent(6e-4, 2), "TWIN": 6e-4, "A": 1e-9}
    groups = {"G": {"members": ["L", "TWIN"], "beta": 0.5}}
    (finding,) = found(assessed("L & A", events, common_causes=groups), "limit-latency")
    assert (finding.subject, finding.figure) == ("A", pytest.approx(6e-4 * 2, rel=1e-3))


def test_the_partners_of_a_covered_failure_add_up_whether_it_is_detected_or_missed():
    events = {"X": latent(1e-9, 100, coverage=1, monitor="M")}
    events |= {"L": latent(6e-6, 100), "M": latent(6e-6, 100)}
    (finding,) = found(assessed("X & L | X.undetected", events), "limit-latency")
    assert finding.events == ("X.covered", "L", "M")
    assert finding.figure == pytest.approx(2 * 6e-6 * 100, rel=1e-3)
