"""Random trees with several tops and shared subtrees, set against a truth table."""

import itertools
import math
import random

import brute_force
import numpy as np
from models import project_of

from fta.model.tree import FaultTree
from fta.results import Options
from fta.solver import Solver

TOPS = ("T0", "T1", "T2")
_EVERYTHING = Options(listed=10_000, gates=True, importance=True, prime_implicants=True)


def forest(seed, numbers=0):
    """A project and its tree. With other ``numbers`` the logic stays the same."""
    draw, data = random.Random(seed), random.Random(f"{seed} {numbers}")
    negating = draw.choice([0, 0, 0.1, 0.3])

    def formula(names):
        names = ["~" * (draw.random() < negating) + name for name in names]
        if negating and len(names) == 2 and draw.random() < 0.2:
            return f"xor({', '.join(names)})"
        if len(names) > 2 and draw.random() < 0.3:
            return f"atleast({draw.randint(2, len(names) - 1)}, {', '.join(names)})"
        return draw.choice([" & ", " | "]).join(names)

    def grown(pool, names, gates):
        for name in names:
            gates[name] = formula(draw.sample(pool, draw.randint(2, min(4, len(pool)))))
            pool = [*pool, name, name]
        return gates

    own = [f"E{n}" for n in range(draw.randint(2, 4))]
    inner = [f"A{n}" for n in range(draw.randint(2, 4))]
    outer = [f"B{n}" for n in range(2)]
    gates = grown(inner, ["a0", "a1"], {})
    gates["SA"] = formula(["a0", "a1"])
    gates["SB"] = formula(outer + ["SA"] * (nested := draw.random() < 0.3))
    grown([*own, "H", "SB", "SB", *["SA"] * (not nested)], ["G0", "G1", "G2"], gates)
    for top in TOPS:
        gates[top] = formula(draw.sample(["G0", "G1", "G2", "SB", *own], draw.randint(2, 4)))

    modes = draw.choice([[], [], own[:3], inner[:2], [own[0], inner[0], outer[0]]])

    def event(name):
        rate = 10 ** data.uniform(-9, -2.3)
        chances = [1e-12, 1e-3, 0.2] + [0.9, 1 - 1e-9] * (name not in modes)
        return data.choice(
            [
                {"rate": rate},
                {"probability": data.choice(chances)},
                {"rate": rate, "check_interval": data.choice([5, 12, 20, 30])},
            ]
        )

    events = {name: event(name) for name in (*own, *inner, *outer)}
    events["H"] = {"kind": "house", "state": draw.random() < 0.5}
    flight = {"hours": data.choice([0.5, 2, 3])}
    if data.random() < 0.5:
        flight["life_hours"] = data.choice([17, 131])
    project = project_of(flight=flight, events=events, gates=gates)
    return project, FaultTree(project.events, project.gates, (tuple(modes),) * bool(modes))


class Table:
    """Every state of the events under a gate, with its chance in every flight."""

    def __init__(self, project, tree, top):
        self.names = names = brute_force.events_under(project, top)
        self.modes = [name for group in tree.exclusive for name in group if name in names]
        flights = brute_force.flight_count(project, names)
        self.ends = {name: brute_force.chances(project, name, flights)[1] for name in names}
        self.starts = {name: brute_force.chances(project, name, flights)[0] for name in names}
        self.ones = np.ones(flights)
        self.true = brute_force.true_states(project, top)
        self.possible = [state for state in self.true if len(state & {*self.modes}) < 2]
        self.cut_sets = [s for s in self.possible if not any(t < s for t in self.possible)]

    def chance(self, chances, having=()):
        total = 0 * self.ones
        for state in (state for state in self.possible if state.issuperset(having)):
            absent = (1 - chances[n] for n in self.names if n not in state and n not in self.modes)
            term = math.prod(absent, start=self.product(state, chances))
            if state.isdisjoint(self.modes):
                term = term * (1 - sum(chances[name] for name in self.modes))
            total = total + term
        return total

    def product(self, events, chances=None):
        return math.prod(((chances or self.ends)[name] for name in events), start=self.ones)

    def given(self, name, failed):
        others = self.modes if failed and name in self.modes else ()
        chances = self.ends | dict.fromkeys(others, 0 * self.ones) | {name: failed * self.ones}
        return self.chance(chances).mean()

    def prime_implicants(self):
        """By Quine and McCluskey: a term is prime if it merges with no other."""
        terms = {(state, frozenset(self.names) - state) for state in self.true}
        primes = set()
        while terms:
            merged, used = set(), set()
            for (occurs, absent), name in itertools.product(terms, self.names):
                if name in occurs and (twin := (occurs - {name}, absent | {name})) in terms:
                    merged.add((occurs - {name}, absent))
                    used |= {twin, (occurs, absent)}
            primes, terms = primes | (terms - used), merged
        return {term for term in primes if len(term[0] & {*self.modes}) < 2}


def _near(found, expected, scale=0.0):
    return math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-12 * scale)


def _figure_faults(result, table, hours):
    end, (low, high) = table.chance(table.ends), result.probability.bounds
    mean, hourly = end.mean(), result.per_flight_hour
    if not low * (1 - 1e-9) <= mean <= high * (1 + 1e-9):
        yield f"the figure of {result.name}"
    if hourly.worst is not None and not _near(hourly.worst * hours, end.max()):
        yield f"the worst of {result.name}"
    onset = max(0, mean - table.chance(table.starts).mean())
    if hourly.onset is not None and not _near(hourly.onset * hours, onset, mean):
        yield f"the onset of {result.name}"


def _cut_set_faults(solver, result, table):
    listed = {frozenset(each.events): each.probability for each in result.cut_sets.listed}
    means = {members: table.product(members).mean() for members in table.cut_sets}
    if not all(s in means and _near(chance, means[s]) for s, chance in listed.items()):
        yield "a cut set"
    family = solver.cut_sets(result.name)
    for members in means.keys() - listed.keys():
        worst = math.prod(table.ends[name].max() for name in members)
        promised = family.complete or len(members) <= family.complete_failures
        if promised or worst >= (family.complete_from or math.inf):
            yield "a missing cut set"
    if not _near(result.probability.rare_event, sum(listed.values())):
        yield "the rare-event sum"
    if not family.complete:
        return
    first = solver.most_probable(result.name, family, 2)
    if not all(map(_near, (s.probability for s in first), sorted(means.values(), reverse=True))):
        yield "the ranking"
    if (bound := result.probability.min_cut_upper_bound) is not None:
        union = 0 * table.ones
        for members in means:
            union = union + (1 - union) * table.product(members)
        if not _near(bound, union.mean()):
            yield "the min-cut upper bound"


def _importance_faults(result, table, hours):
    whole = table.chance(table.ends).mean()
    sums = {members: table.product(members).mean() for members in table.cut_sets}
    for item in result.importance if whole else ():
        failed, working = table.given(item.event, True), table.given(item.event, False)
        own = sum(chance for members, chance in sums.items() if item.event in members)
        together = table.chance(table.ends, [item.event]).mean()
        checks = {
            "Birnbaum": (item.birnbaum * hours, failed - working, max(failed, working)),
            "criticality": (item.criticality, 1 - working / whole, 1 + working / whole),
            "diagnostic": (item.diagnostic, together / whole, 1),
            "RAW": (item.risk_achievement_worth, failed / whole),
            "RRW": (item.risk_reduction_worth, whole / working if working else math.inf),
        }
        if item.fussell_vesely is not None:
            checks["FV"] = item.fussell_vesely, own / sum(sums.values())
        yield from (f"{key} of {item.event}" for key, pair in checks.items() if not _near(*pair))


def faults_in_forest(seed):
    """What disagrees. The second solver has other numbers, and the third other logic too."""
    solver, faults = None, []
    for own_seed, numbers in ((seed, 0), (seed, 1), (seed + 1, 0)):
        project, tree = forest(own_seed, numbers)
        solver = Solver(tree, project.flight, like=solver)
        hours, top = project.flight.length, TOPS[(seed + numbers) % 3]
        result = [solver.analyze(name, _EVERYTHING) for name in TOPS][TOPS.index(top)]
        table = Table(project, tree, top)
        for name, gate in result.gates.items():
            faults += _figure_faults(gate, Table(project, tree, name), hours)
        faults += _figure_faults(result, table, hours)
        faults += _cut_set_faults(solver, result, table)
        faults += _importance_faults(result, table, hours)
        if primes := result.prime_implicants:
            found = {(frozenset(p.events), frozenset(p.absent)) for p in primes.listed}
            faults += ["the prime implicants"] * (found != table.prime_implicants())
    return faults
