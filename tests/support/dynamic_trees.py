"""Random trees with dynamic gates, and their comparison with the second route of verify."""

import random

from models import project_of
from random_projects import random_design, sections_of

from fha.analysis.tops import analyze
from fha.assessment import assess
from fha.design.verify import comparison
from fta.foundation.problems import InputError
from fta.results import Options

_CALLS = {"pand": "pand({}, order=exact)", "pdep": "pdep({}, probability=0.3)"}


def _logic(kind, inputs):
    if kind == "vote":
        return f"atleast(2, {', '.join(inputs)})"
    return _CALLS.get(kind, kind + "({})").format(", ".join(inputs))


def tangled_sections(seed):
    """Anything may be shared, triggered, latent or restricted. The top is TOP."""
    draw = random.Random(seed)
    latent = draw.random() < 0.7

    def event():
        own = {
            "rate": draw.choice([0.3, 0.3, 0.05, 1e-5, 0]),
            "dormancy": draw.choice([0, 0.25, 1]),
        }
        if latent and draw.random() < 0.5:
            own["check_interval"] = draw.choice([2, 3, 4, 2.5])
        return {"probability": draw.choice([0.2, 0.7])} if draw.random() < 0.1 else own

    events = {f"E{index}": event() for index in range(draw.randint(3, 6))}
    names, gates = list(events), {}
    kinds = ["and", "or", "or", "vote", "pand", "pand", "por", "spare", "spare", "spare"]
    for name in [*(f"G{index}" for index in range(draw.randint(0, 4))), "TOP"]:
        inputs = draw.sample(names, draw.randint(2, 3))
        if gates and names[-1] not in inputs and draw.random() < 0.7:
            inputs[draw.randrange(len(inputs))] = names[-1]
        kind = draw.choice(kinds)
        if name == "TOP" and kind in ("and", "or") and draw.random() < 0.3:
            inputs[0] = f"~{inputs[0]}"
        gates[name] = _logic(kind, inputs)
        names.append(name)
    for index in range(draw.choice([0, 0, 1, 1, 2, 3])):
        kind = draw.choice(["fdep", "fdep", "fdep", "pdep", "seq", "mutex"])
        inputs = draw.sample(list(events), draw.randint(2, 3))
        if draw.random() < 0.3 and (other := draw.choice(names[:-1])) not in inputs:
            inputs[draw.choice([0, 0, 1])] = other
        gates[f"C{index}"] = _logic(kind, inputs)
    flight = {"hours": 1} | ({"life_hours": 9} if draw.random() < 0.3 else {})
    return {"flight": flight, "events": events, "gates": gates, "tops": ["TOP"]}


def beside_other_methods(seed):
    """A random design with monitors, groups and phases, and one of its gates made dynamic."""
    draw, sections = random.Random(seed), sections_of(random_design(seed))
    failures = [name for name, event in sections["events"].items() if "state" not in event]
    new = {name: {"rate": 0.01, "dormancy": 0.5} for name in ("D0", "D1")}
    inputs = draw.sample([*new, draw.choice(failures)], 2)
    kind = draw.choice(["pand", "por", "spare", "fdep", "pdep", "seq", "mutex"])
    gates = {"DYNAMIC": _logic(kind, inputs)}
    name = draw.choice(list(sections["gates"]))
    added = "D0" if kind in ("fdep", "pdep", "mutex") else "DYNAMIC"
    gates[name] = f"({sections['gates'][name]}) {draw.choice('&|')} {added}"
    return sections | {"events": sections["events"] | new, "gates": sections["gates"] | gates}


def verified(sections):
    """The result for TOP and what the second route says of it, or None if it is refused."""
    try:
        project = project_of(**sections)
    except InputError:
        return None
    assessment = assess(analyze(project, Options(listed=0)))
    entries = comparison.verify(assessment, 5, with_pyeda=False).confirmations
    return assessment.analysis, entries


def galileo_text(seed):
    """A tree that Storm takes too: each spare is a module, and only spares are shared as such."""
    draw, lines = random.Random(seed), []
    events, gates, spares = [], [], []

    def event(dormancy=1):
        events.append(name := f"E{len(events)}")
        rate = draw.choice([0.1, 0.3, 0.5, 1, 2])
        lines.append(f'"{name}" lambda={rate} dorm={dormancy};')
        return name

    def gate(kind, inputs):
        gates.append(name := f"G{len(gates)}")
        kind = f"2of{len(inputs)}" if kind == "vote" else kind
        lines.append(f'"{name}" {kind} {" ".join(f"{chr(34)}{n}{chr(34)}" for n in inputs)};')
        return name

    def module():
        parts = [event(draw.choice([0, 0.3, 1])) for _ in range(draw.choice([1, 1, 1, 2]))]
        return gate(draw.choice(["and", "or", "wsp"]), parts) if parts[1:] else parts[0]

    names = [event() for _ in range(draw.randint(2, 4))]
    for _ in range(draw.choice([0, 1, 2, 2])):
        spares += [module()] if not spares or draw.random() < 0.4 else []
        names.append(gate("wsp", [event(), *draw.sample(spares, draw.randint(1, len(spares)))]))
    unused = list(names)
    while len(unused) > 1:
        inputs = draw.sample(unused, min(len(unused), draw.randint(2, 3)))
        unused = [name for name in unused if name not in inputs]
        if draw.random() < 0.4 and (shared := draw.choice(names)) not in inputs:
            inputs.insert(draw.randint(0, len(inputs)), shared)
        names.append(gate(draw.choice(["and", "or", "or", "vote", "pand", "pand", "por"]), inputs))
        unused.append(names[-1])
    kind = draw.choice(["", "fdep", "fdep", "pdep=0.3", "seq", "mutex"])
    for _ in range(draw.randint(1, 2) if "dep" in kind else len(kind[:1])):
        inputs = draw.sample(events, min(len(events), draw.randint(2, 3)))
        gate(kind, inputs)
    return "\n".join([f'toplevel "{names[-1]}";', *lines, ""])
