"""Bounds still hold as they are printed."""

import random

from fta.foundation.figures import lower_bound, upper_bound


def test_bounds_round_outwards_and_stay_on_their_side_of_a_limit():
    draw = random.Random(1)
    for _ in range(500):
        limit = draw.choice([1e-9, 2.5e-5, 1.0, 123456.0])
        value = limit * (1 + draw.uniform(-1, 1) * 10 ** draw.uniform(-8, 0))
        low, high = (float(str(bound(value, limit))) for bound in (lower_bound, upper_bound))
        assert value * 0.999 < low <= value <= high < value * 1.001
        assert high < limit or limit < low


def test_a_bound_that_is_short_already_stays():
    for value, text in ((0.0, "0"), (1.0, "1"), (0.1 + 0.2, "0.3"), (1e-9, "1e-09")):
        assert str(lower_bound(value, 1e-9)) == str(upper_bound(value, 1e-9)) == text
