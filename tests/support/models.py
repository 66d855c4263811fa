"""Small projects for tests: written out, or drawn at random from a seed."""

import random

from fha.editing.merging import merge
from fha.editing.validation import validated
from fha.serialization.nodes import node_of
from fta.foundation.problems import Location, raise_errors
from importers.reading import Reading, Settings


def project_of(**sections):
    """A validated project from the sections of the format, as plain data."""
    reading = Reading(Settings())
    project = merge([reading.bind(node_of(sections, Location("test")))], reading.problems)
    raise_errors(reading.problems)
    return validated(project)


def tree_of(logic, flight=1, **events):
    """A project whose one gate is TOP. A number in place of an event is its probability."""
    events = {n: {"probability": e} if isinstance(e, float) else e for n, e in events.items()}
    return project_of(flight=flight, gates={"TOP": logic}, events=events)


def random_sections(seed, coherent=False, latent=True, most_events=7):
    """The sections of a random project. Its last gate is TOP."""
    draw = random.Random(seed)
    hours = draw.choice([0.5, 1, 2, 3, 5])

    def event():
        rate = float(f"{10 ** draw.uniform(-7, -2):.3g}")
        return draw.choice(
            [
                {"rate": rate},
                {"rate": rate, "exposure": hours / 4},
                {"probability": draw.choice([1e-6, 0.01, 0.3, 0.9])},
                *[{"rate": rate, "check_interval": draw.choice([2, 10, 25, 40, 100])}] * 3 * latent,
            ]
        )

    events = {f"E{index}": event() for index in range(draw.randint(2, most_events))}
    if draw.random() < 0.2:
        events["H"] = {"kind": "house", "state": draw.random() < 0.5}
    names, gates = list(events), {}

    def formula(depth):
        inputs = [
            f"({formula(depth + 1)})" if depth < 1 and draw.random() < 0.2 else name
            for name in draw.sample(names, draw.randint(2, min(4, len(names))))
        ]
        if depth == 0 and gates and draw.random() < 0.8:
            inputs[0] = names[-1]
        if not coherent:
            inputs = ["~" * (draw.random() < 0.15) + item for item in inputs]
        kind = draw.choice(["&", "&", "|", "|", "atleast", *["xor"] * (not coherent)])
        if kind == "atleast":
            return f"atleast({draw.randint(1, len(inputs))}, {', '.join(inputs)})"
        return f"xor({inputs[0]}, {inputs[1]})" if kind == "xor" else f" {kind} ".join(inputs)

    for name in [*(f"G{index}" for index in range(draw.randint(0, 4))), "TOP"]:
        gates[name] = formula(0)
        names.append(name)
    flight = {"hours": hours}
    if draw.random() < 0.5:
        flight["life_hours"] = draw.choice([37, 150, 333])
    return {"flight": flight, "events": events, "gates": gates}


def random_project(seed, **choices):
    return project_of(**random_sections(seed, **choices))


def knotted_sections(seed, latent=True):
    """Overlapping ANDs and votes, which simplification cannot take apart. Odd seeds use NOT."""
    draw = random.Random(seed)
    data = [
        *({"probability": chance} for chance in (1e-6, 1e-4, 0.01, 0.3, 0.9)),
        {"rate": 3e-4},
        *({"rate": 1e-3, "check_interval": hours} for hours in (6, 9, 20) if latent),
    ]
    events = {f"E{index}": dict(draw.choice(data)) for index in range(8)}
    gates = {"M1": "E4 | E5", "M2": f"E6 {draw.choice('&|')} E7"}
    names = ["E0", "E1", "E2", "E3", "M1", "M2"]
    draw.shuffle(names)
    for index in range(6):
        used = [names[index], *draw.sample(names[:index] + names[index + 1 :], 3)]
        a, b, c, d = ("~" * (seed % 2 and draw.random() < 0.2) + name for name in used)
        shapes = [f"{a} & {b}", f"{a} & {b} & {c}", f"atleast(3, {a}, {b}, {c}, {d})"]
        gates[f"G{index}"] = draw.choice(shapes)
    gates["TOP"] = draw.choice(["G0 | G1 | G2 | G3 | G4 | G5", "(G0 | G1 | G2) & (G3 | G4) | G5"])
    flight = draw.choice([{"hours": 2}, {"hours": 2, "life_hours": 75}])
    return {"flight": flight, "events": events, "gates": gates}


def knotted_project(seed, latent=True):
    return project_of(**knotted_sections(seed, latent))
