import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from mef_files import TIME, define, model, tag, uses
from models import project_of
from outcomes import cut_sets, probability, refusal, warnings_of
from peer import SIX_DIGITS, answers, needs_scram, scram

import ssakit
from fta.foundation.problems import InputError
from fta.model.common_cause import CommonCauseGroup


def grouped(logic, data, members="AB", flight=1, **factors):
    return project_of(
        flight=flight,
        gates={"TOP": logic},
        events=dict.fromkeys(members, data),
        common_causes={"G": {"members": list(members), **factors}},
    )


def test_a_beta_factor_adds_a_single_failure_that_is_stated():
    project = grouped("A & B", {"probability": 0.01}, beta=0.1)
    assert cut_sets(project) == {frozenset(["G[A, B]"]), frozenset(["A[alone]", "B[alone]"])}
    assert probability(project) == pytest.approx(1e-3 + (1 - 1e-3) * 0.009**2)
    (note,) = ssakit.analyze(project).tops["TOP"].notes
    assert str(note) == "Common cause group G (A, B): beta factor 0.1, of the probability."


def test_the_common_failure_breaks_the_single_failure_rule():
    project = project_of(
        gates={"TOP": "A & B"},
        events={name: {"rate": 1e-9} for name in "AB"},
        common_causes={"G": {"members": ["A", "B"], "beta": 0.01}},
        conditions={"FC": {"severity": "catastrophic", "top": "TOP"}},
    )
    found = [f.events for f in ssakit.check(project).findings if f.rule == "single-failure"]
    assert found == [("G[A, B]",)]


@pytest.mark.parametrize(
    ("factors", "expected"),
    [
        ({"mgl": (0.1, 0.3)}, {1: 0.9, 2: 0.1 * 0.7 / 2, 3: 0.03}),
        ({"mgl": (0.1,)}, {1: 0.9, 2: 0.05}),
        ({"alpha": (0.95, 0.04, 0.01)}, {1: 0.95 / 1.06, 2: 0.04 / 1.06, 3: 0.03 / 1.06}),
        ({"beta": 0.0}, {1: 1}),
        ({"beta": 1.0}, {3: 1}),
    ],
)
def test_the_shares_of_three_members(factors, expected):
    group = CommonCauseGroup(name="G", members=("A", "B", "C"), **factors)
    assert group.shares() == pytest.approx(expected)


LAWS = [
    {"rate": 0.05},
    {"mtbf": 30, "exposure": 0.5},
    {"rate": 0.01, "check_interval": 20},
    {"weibull": {"shape": 2, "scale": 40, "replacement_interval": 30}, "check_interval": 10},
]
FACTORS = st.lists(st.floats(0.01, 0.99), min_size=1, max_size=3)


@given(st.sampled_from(LAWS), st.sampled_from(["mgl", "alpha"]), FACTORS)
def test_splitting_the_rate_keeps_each_members_total_and_is_never_lower(data, key, factors):
    def figure(logic, **split):
        return probability(grouped(logic, data, "ABCD", flight=2, **{key: factors}, **split))

    alone = probability(project_of(flight=2, events={"A": data}, gates={"TOP": "A"}))
    assert figure("A") == pytest.approx(alone, rel=1e-12)
    vote = "atleast(3, A, B, C, D)"
    assert figure(vote) >= figure(vote, split="probability") * (1 - 1e-12)


@pytest.mark.parametrize("split", ["rate", "probability"])
def test_a_latent_group_is_right_flight_by_flight(split):
    project = grouped(
        "A & B", {"rate": 1e-3, "check_interval": 100}, flight=5, beta=0.1, split=split
    )

    def part(share, hours):
        if split == "rate":
            return 1 - math.exp(-share * 1e-3 * hours)
        return share * (1 - math.exp(-1e-3 * hours))

    ends = [1 - (1 - part(0.1, t)) * (1 - part(0.9, t) ** 2) for t in range(5, 101, 5)]
    figures = ssakit.analyze(project).tops["TOP"].per_flight_hour
    assert (figures.average, figures.worst) == pytest.approx((sum(ends) / 100, max(ends) / 5))


def test_a_beta_group_may_be_large():
    members = [f"E{index}" for index in range(300)]
    project = grouped(" & ".join(members), {"probability": 0.01}, members, beta=0.1)
    assert probability(project) == pytest.approx(1e-3)
    assert frozenset(["G[all]"]) in cut_sets(project)


def test_alpha_factors_that_do_not_add_up_get_a_warning():
    assert "add up to 0.05" in warnings_of(grouped("A & B", {"rate": 1e-3}, alpha=[0.04, 0.01]))


RATE = {"rate": 1e-3}
MANY = [f"E{index}" for index in range(1200)]


@pytest.mark.parametrize(
    ("events", "group", "message"),
    [
        ({}, {}, "has no factors"),
        ({}, {"beta": 0.1, "mgl": [0.1]}, "has both beta and mgl"),
        ({}, {"beta": 1.5}, "must be from 0 to 1"),
        ({}, {"beta": "unknown"}, "no parameter has that name"),
        ({}, {"mgl": [0.1, 0.2]}, "factors for 3 members, but only 2"),
        ({}, {"alpha": [0, 0]}, "only factors of 0"),
        ({}, {"phi": [0.5, 0.2]}, "add up to 0.7"),
        ({}, {"beta": 0.1, "members": ["A"]}, "two or more members"),
        ({}, {"beta": 0.1, "members": ["A", "B", "A"]}, "each named once"),
        ({}, {"beta": 0.1, "members": ["A", "X"]}, "uses X, which is not defined"),
        ({}, {"beta": 0.1, "members": ["A", "TOP"]}, "not a plain failure"),
        ({"B": {"kind": "house", "state": True}}, {"beta": 0.1}, "not a plain failure"),
        ({"B": {"rate": 2e-3}}, {"beta": 0.1}, "A and B differ"),
        ({"B": RATE | {"phases": ["climb"]}}, {"beta": 0.1}, "phase climb, which is not defined"),
        ({"B": {"rate": -1}}, {"beta": 0.1}, "must be 0 or more"),
        (dict.fromkeys(MANY[:13], RATE), {"mgl": [0.5] * 12, "members": MANY[:13]}, "over 5,000"),
        (dict.fromkeys(MANY, RATE), {"mgl": [0.5] * 1199, "members": MANY}, "over 5,000"),
    ],
)
def test_a_bad_group_gets_one_error(events, group, message):
    with pytest.raises(InputError, match=message) as caught:
        project_of(
            gates={"TOP": "A & B"},
            events={"A": RATE, "B": RATE, **events},
            common_causes={"G": {"members": ["A", "B"], **group}},
        )
    assert len(caught.value.problems) == 1


def test_an_event_is_in_one_group_at_most():
    groups = {"G": {"members": ["A", "B"], "beta": 0.1}, "H": {"members": ["B", "C"], "beta": 0.1}}
    with pytest.raises(InputError, match="B is in both G and H"):
        project_of(events=dict.fromkeys("ABC", RATE), common_causes=groups)


def mef_group(kind, levels, distribution=0.1):
    factors = (tag("factor", value, **{"level": level} if level else {}) for level, value in levels)
    parts = tag("members", uses("ABCD", "basic-event")), tag("distribution", distribution)
    return model(
        *(define("gate", f"K{k}", tag("atleast", uses("ABCD"), min=k)) for k in (2, 3)),
        define("gate", "MIXED", tag("or", tag("and", uses("AB")), tag("xor", uses("CD")))),
        define("CCF-group", "G", *parts, tag("factors", *factors), model=kind),
    )


@needs_scram
@pytest.mark.parametrize("distribution", [0.1, tag("exponential", 1e-3, TIME)])
@pytest.mark.parametrize(
    ("kind", "levels"),
    [
        ("beta-factor", [(4, 0.2)]),
        ("beta-factor", [(None, 0.2)]),
        ("MGL", [(2, 0.2), (3, 0.3), (4, 0.4)]),
        ("MGL", [(None, 0.2), (None, 0.3)]),
        ("alpha-factor", [(1, 0.7), (2, 0.2), (3, 0.06), (4, 0.04)]),
        ("alpha-factor", [(2, 0.2), (1, 0.7)]),
        ("phi-factor", [(1, 0.7), (2, 0.2), (3, 0.06), (4, 0.04)]),
    ],
)
def test_groups_agree_with_scram(write, kind, levels, distribution):
    path = write(mef_group(kind, levels, distribution), "m.xml")
    ours, theirs = (
        answers(ssakit.load(path, time=500)),
        scram(path, "--ccf", "true", "--mission-time", 500),
    )
    assert ours == {name: pytest.approx(answer, **SIX_DIGITS) for name, answer in theirs.items()}


def test_a_beta_factor_may_have_level_two(write):
    last, second = (write(mef_group("beta-factor", [(k, 0.2)]), f"{k}.xml") for k in (4, 2))
    assert answers(ssakit.load(second)) == answers(ssakit.load(last))


def test_a_member_may_also_be_defined_but_not_with_other_data(write):
    def with_member(*content):
        member = tag("model-data", define("basic-event", "A", *content))
        text = mef_group("beta-factor", [(4, 0.2)]).replace("</opsa-mef>", member + "</opsa-mef>")
        return write(text, "m.xml")

    pump = ssakit.load(with_member("<label>Pump</label>")).events["A"]
    assert (pump.label, pump.probability) == ("Pump", 0.1)
    assert "event A has a different probability" in refusal(with_member(0.3))


@pytest.mark.parametrize(
    ("kind", "levels", "message"),
    [
        ("beta", [(4, 0.2)], "Use one of: beta-factor"),
        ("beta-factor", [(3, 0.2)], "one factor, of level 4"),
        ("MGL", [(2, 0.2), (4, 0.2)], "each level in turn from 2"),
        ("MGL", [(2, 0.2), (2, 0.2)], "each level once"),
    ],
)
def test_a_bad_mef_group_gets_one_error(write, kind, levels, message):
    (line,) = refusal(write(mef_group(kind, levels), "m.xml")).splitlines()
    assert message in line


def test_a_standby_group_cannot_be_a_member():
    with pytest.raises(InputError, match="member A, which stands for a standby group"):
        project_of(
            standby={name: {"mode": "cold", "rate": 1e-4, "spares": 1} for name in "AB"},
            gates={"TOP": "A & B"},
            common_causes={"G": {"members": ["A", "B"], "beta": 0.1}},
        )


def test_many_large_groups_are_refused_before_any_is_expanded():
    members = {f"G{group}": [f"E{group}-{n}" for n in range(12)] for group in range(30)}
    with pytest.raises(InputError, match="G24 takes the groups over 100,000") as caught:
        project_of(
            events={name: RATE for names in members.values() for name in names},
            common_causes={g: {"members": m, "mgl": [0.5] * 11} for g, m in members.items()},
        )
    assert len(caught.value.problems) == 1
