"""Small random projects that combine every feature, and the edits that the properties make.

A design is the sections of a project, with each gate as ``[operator, inputs, number]`` so that
it is easy to edit. Its last gate is TOP. The draws favour the corners: full coverage, shared and
mutual monitors, a group across a function and its monitor, and no life. High rates are common,
since an error of the second order hides behind realistic ones.
"""

import copy
import random
import re

LAWS = ("rate", "probability", "weibull", "phase_rates")
TIMES = ("exposure", "phases")
PHASES = ("climb", "cruise", "landing")


def sections_of(design):
    """The design as plain data of the project format."""

    def logic(operator, inputs, number):
        if operator in "&|":
            return f" {operator} ".join(inputs)
        arguments = {"atleast": [str(number), *inputs], "pand": [*inputs, f"factor={number}"]}
        return f"{operator}({', '.join(arguments.get(operator, inputs))})"

    return design | {"gates": {name: logic(*gate) for name, gate in design["gates"].items()}}


def is_coherent(design):
    gates = design["gates"].values()
    return not any(
        operator == "xor" or any(n.startswith("~") or n.endswith(".detected") for n in inputs)
        for operator, inputs, _ in gates
    )


def random_design(seed):
    return _Drawing(seed).design


class _Drawing:
    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.hours = draw.choice([0.5, 1, 2, 3, 5])
        self.rates = draw.choice([(-7, -4), (-6, -3.5), (-4, -2), (-2.5, -0.7)])
        self.intervals = [self.hours * n for n in draw.sample([2, 2.5, 3, 4, 6, 10, 100], 3)]
        self.negates, self.flight = self.chance(0.3), {"hours": self.hours}
        if self.chance(0.5):
            self.flight["life_hours"] = self.hours * draw.choice([3, 7.5, 12, 40, 250])
            self.intervals.append("life")
        if self.chance(0.3):
            shares = zip(PHASES, (0.25, 0.625, 0.125), strict=True)
            self.flight["phases"] = {phase: share * self.hours for phase, share in shares}
        self.events = {f"E{n}": self.event() for n in range(draw.choice([2, 3, 3, 4, 4, 5]))}
        self.failures, self.gates = list(self.events), {}
        self.design = {"flight": self.flight, "events": self.events, "gates": self.gates}
        for feature, share in (
            (self.group, 0.5),
            (self.modes, 0.25),
            (self.standby, 0.1),
            (self.monitors, 0.75),
            (self.other_event, 0.3),
            (self.slow_check, 0.004),
        ):
            if self.chance(share):
                feature()
        self.logic()
        self.condition()

    def chance(self, share):
        return self.draw.random() < share

    def some(self, names, *counts):
        return self.draw.sample(list(names), min(len(names), self.draw.choice(counts)))

    def rate(self):
        return float(f"{10 ** self.draw.uniform(*self.rates):.2g}")

    def event(self):
        draw, phased = self.draw, "phases" in self.flight
        if self.chance(0.1):
            return {"probability": draw.choice([self.rate(), 1e-3, 0.05, 0.3])}
        event = {"rate": self.rate()}
        if self.chance(0.05):
            law = {"shape": draw.choice([0.7, 2, 3]), "scale": round(0.3 / event["rate"] ** 0.7, 2)}
            event = {"weibull": law | {"replacement_interval": self.hours * draw.choice([2, 3, 4])}}
        elif phased and self.chance(0.2):
            event["phase_rates"] = {phase: self.rate() for phase in self.some(PHASES, 1, 2)}
        if "phase_rates" not in event and self.chance(0.4 if phased else 0.12):
            exposure = {"exposure": self.hours * draw.choice([0.1, 0.5])}
            event |= {"phases": self.some(PHASES, 1, 2)} if phased else exposure
        if self.chance(0.6):
            event["check_interval"] = draw.choice(self.intervals)
        return event

    def group(self):
        members = self.some(self.failures, 2, 2, 3)
        first, alike = self.events[members[0]], self.chance(0.6)
        for name in members[1:]:
            event = self.events[name] = copy.deepcopy(first)
            if not alike and "probability" not in event:
                event.pop("check_interval", None)
                if self.chance(0.6):
                    event["check_interval"] = self.draw.choice(self.intervals)
        models = [{"beta": 0.1}, {"beta": 0.01}, {"beta": self.draw.choice([0.5, 1])}]
        if len(members) == 3:
            models += [{"mgl": [0.2, 0.4]}, {"mgl": [0.1]}, {"alpha": [0.8, 0.15, 0.05]}]
        split = {"split": "probability"} if self.chance(0.1) else {}
        self.design["common_causes"] = {
            "CC": {"members": members} | self.draw.choice(models) | split
        }

    def modes(self):
        self.design["items"] = {"UNIT": {"exclusive_modes": True}}
        for name in self.some(self.failures, 2, 2, 3):
            self.events[name]["item"] = "UNIT"

    def standby(self):
        group = {
            "mode": self.draw.choice(["hot", "warm", "cold"]),
            "rate": self.rate(),
            "spares": 1,
        }
        group |= {"dormancy": 0.25} if group["mode"] == "warm" else {}
        group |= {"switch_failure": 0.01} if self.chance(0.2) else {}
        self.design["standby"], self.events["S"] = {"PAIR": group}, {"data_from": "PAIR"}
        if self.chance(0.4):
            self.events["S"]["check_interval"] = self.draw.choice(self.intervals[:3])
        elif self.chance(0.6):
            group["spare_check_interval"] = self.draw.choice(self.intervals[:3])

    def monitors(self):
        draw, group = self.draw, self.design.get("common_causes", {}).get("CC")
        watched = self.some(self.failures, 1, 1, 2, 2, 3)
        watched = group["members"] if group and self.chance(0.5) else watched
        usual = draw.choice([1, 1, 0.9, 0.5])
        for name in watched:
            event = self.events[name]
            event["coverage"] = usual if self.chance(0.8) else draw.choice([1, 0.99, 0.3, 0])
            if "monitor" in event or self.chance(0.1):
                continue
            others = [n for n in self.events if n != name and not self.are_rivals(n, name)]
            if not others or (len(self.events) < 5 and self.chance(0.4)):
                others = [f"M{len(self.events)}"]
                self.events[others[0]] = self.event()
            event["monitor"] = monitor = draw.choice(others)
            if len(others) > 1 and self.chance(0.2):
                event["monitor"] = f"W{len(self.gates)}"
                self.gates[event["monitor"]] = [draw.choice("&|"), self.some(others, 2), None]
            elif monitor != "S" and self.chance(0.2):
                self.events[monitor] |= {"monitor": name, "coverage": usual}

    def are_rivals(self, one, other):
        return "item" in self.events[one] and "item" in self.events[other]

    def other_event(self):
        self.events["C"] = self.draw.choice(
            [
                {"kind": "condition", "probability": 0.2},
                {"kind": "house", "state": self.chance(0.5)},
                {"probability": self.draw.choice([0.01, 1])},
                {"kind": "undeveloped", "mtbf": round(1 / self.rate())},
            ]
        )

    def slow_check(self):
        """Checks that take more than 100,000 hours to line up."""
        self.flight.pop("life_hours", None)
        for event in self.events.values():
            if event.get("check_interval") == "life":
                event["check_interval"] = self.intervals[0]
        self.events["L"] = {"rate": 1e-6, "check_interval": self.hours * 14_001}

    def input(self, name):
        if "coverage" in self.events.get(name, ()):
            name += self.draw.choice(["", ".undetected", *[".detected"] * self.negates])
        return "~" * (self.negates and self.chance(0.1)) + name

    def logic(self):
        draw, names = self.draw, list(self.events)
        count = draw.choice([0, 1, 1, 2, 2, 3])
        for gate in (*(f"G{n}" for n in range(count)), "TOP"):
            chosen = self.some(names, 2, 2, 2, 3)
            if names[-1] not in self.events and names[-1] not in chosen:
                chosen[0] = names[-1]
            if chosen[0] in self.events and self.chance(0.1):
                chosen[1] = chosen[0]
            inputs = [self.input(name) for name in chosen]
            operator = draw.choice([*"&&&&&|||", "atleast", "pand", "pand", "inhibit", "diagram"])
            operator = "xor" if self.negates and self.chance(0.1) else operator
            names.append(gate)
            if operator == "diagram" and gate != "TOP" and "~" not in "".join(inputs):
                self.diagram(gate, chosen)
            elif operator in ("xor", "inhibit"):
                self.gates[gate] = [operator, inputs[:2], None]
            elif operator == "atleast":
                self.design["parameters"] = {"K": 2}
                self.gates[gate] = [operator, inputs, draw.choice([2, "K"])]
            elif operator == "pand":
                self.gates[gate] = [operator, inputs, draw.choice([0.5, 0.1, 1])]
            else:
                self.gates[gate] = ["|" if operator == "|" else "&", inputs, None]

    def diagram(self, name, blocks):
        a, b, c = (*blocks, blocks[0])[:3]
        shape = {"blocks": f"parallel({a}, series({b}, {c}))"}
        if len({a, b, c}) == 3:
            shape = {"links": [f"in -> {a} -> {b} -> out", f"in -> {c} -> out", f"{b} <-> {c}"]}
        shows = self.draw.choice(["success", "failure", "failure-paths"])
        self.design.setdefault("diagrams", {})[name] = {"shows": shows} | shape

    def condition(self):
        """With a lax objective, passing turns on the other rules."""
        draw = self.draw
        row = {"severity": draw.choice(["catastrophic"] * 4 + ["hazardous", "major"]), "top": "TOP"}
        row |= {"phase": "all", "effect": "Bad"}
        row |= {"objective": draw.choice([0.5, 0.5, 1e-4])} if self.chance(0.6) else {}
        row |= {"per_flight": True} if self.chance(0.15) else {}
        if "phases" in self.flight and self.chance(0.3):
            tops = {"climb": draw.choice(self.failures), "landing": "TOP"}
            row["by_phase"] = {p: {"severity": row["severity"], "top": t} for p, t in tops.items()}
        self.design["conditions"] = {"FC": row}
        self.design["basis"] = draw.choice(["faa-25", "faa-25", "easa-25"])


# Each edit changes the design in place, and is false where it finds nothing to change.


def _pick(design, draw, test):
    names = [name for name, event in design["events"].items() if test(event)]
    return draw.choice(names) if names else None


def _higher_rate(design, draw):
    name = _pick(design, draw, lambda event: any(key in event for key in LAWS))
    groups = (group["members"] for group in design.get("common_causes", {}).values())
    times = draw.choice([1.01, 2, 10])
    for member in next((members for members in groups if name in members), [name]):
        event = design["events"][member]
        if "weibull" in event:
            event["weibull"]["scale"] /= times
        elif "probability" in event:
            event["probability"] = min(1, event["probability"] * times)
        elif "phase_rates" in event:
            event["phase_rates"][min(event["phase_rates"])] *= times
        else:
            event["rate"] *= times
    return True


def _lower_coverage(design, draw):
    if name := _pick(design, draw, lambda event: event.get("coverage")):
        design["events"][name]["coverage"] *= draw.choice([0.99, 0.5, 0])
    return name


def _made_latent(design, draw):
    def evident(event):
        return ("rate" in event or "weibull" in event) and "check_interval" not in event

    if name := _pick(design, draw, evident):
        flights = draw.choice([1.5, 2, 4, 30])
        design["events"][name]["check_interval"] = design["flight"]["hours"] * flights
    return name


def _longer_interval(design, draw):
    if name := _pick(design, draw, lambda event: event.get("check_interval", "life") != "life"):
        design["events"][name]["check_interval"] *= draw.choice([2, 3, 5])
    return name


def _more_inputs_to_or(design, draw):
    gates = [name for name, gate in design["gates"].items() if gate[0] == "|"]
    if not gates:
        design["gates"] |= {"OLD": design["gates"]["TOP"], "TOP": ["|", ["OLD"], None]}
    name = draw.choice([*design["events"], "NEW", "NEW"])
    if name == "NEW":
        interval = {"check_interval": design["flight"]["hours"] * 7} if draw.random() < 0.7 else {}
        design["events"][name] = {"rate": draw.choice([1e-15, 1e-6])} | interval
    design["gates"][draw.choice(gates or ["TOP"])][1].append(name)
    return True


def _fewer_inputs_to_and(design, draw):
    gates = [g for g in design["gates"].values() if g[0] == "&" and len(g[1]) > 1]
    if gates:
        inputs = draw.choice(gates)[1]
        inputs.pop(draw.randrange(len(inputs)))
    return gates


WORSENINGS = {
    "a higher rate": _higher_rate,
    "a lower coverage": _lower_coverage,
    "an evident failure made latent": _made_latent,
    "a multiplied interval": _longer_interval,
    "one more input to an OR": _more_inputs_to_or,
    "one fewer input to an AND": _fewer_inputs_to_and,
}


def worsened(design, seed):
    """The name of one of the edits that apply, and a copy with it."""
    draw, worse = random.Random(f"worse {seed}"), copy.deepcopy(design)
    edits = draw.sample(list(WORSENINGS), len(WORSENINGS))
    return next(name for name in edits if WORSENINGS[name](worse, draw)), worse


def disguised(design, seed):
    """The same design with other names, and with its rows, members and inputs in another order."""
    draw = random.Random(f"disguise {seed}")
    sections = ("events", "gates", "diagrams", "common_causes", "items", "standby")
    old = [name for section in sections for name in design.get(section, ())]
    new = {name: f"Узел_{n}" for name, n in zip(old, draw.sample(range(99), len(old)), strict=True)}

    def changed(value, key=None):
        if isinstance(value, str):
            return re.sub(r"\w+", lambda word: new.get(word[0], word[0]), value)
        if isinstance(value, dict):
            rows = list(value.items())
            rows = rows if key == "phases" else draw.sample(rows, len(rows))
            return {changed(name): changed(item, name) for name, item in rows}
        if isinstance(value, list):
            items = [changed(item) for item in value]
            if value[0] in ("&", "|", "atleast", "xor"):
                draw.shuffle(items[1])
            return draw.sample(items, len(items)) if key in ("members", "links") else items
        return value

    return changed(design)


def simpler(design):
    """Copies with one thing less, for shrinking a counterexample. Some are not valid."""

    def paths(value, path):
        keys = range(len(value)) if isinstance(value, list) else value
        for key in keys if isinstance(value, list | dict) else ():
            yield (*path, key)
            yield from paths(value[key], (*path, key))

    for *path, last in sorted(paths(design, ()), key=len):
        if (path[:1] == ["gates"] and len(path) == 2) or last in (
            *LAWS,
            "hours",
            "gates",
            "flight",
        ):
            continue
        holder = smaller = copy.deepcopy(design)
        for key in path:
            holder = holder[key]
        del holder[last]
        if all(len(gate[1]) > (gate[0] == "pand") for gate in smaller["gates"].values()):
            yield smaller
