"""After any edit, checking again gives what a project that was built afresh gives."""

import copy
import random
import re

import pytest
from random_projects import random_design, sections_of, worsened

import ssakit
from fha.rules import latent_pairs
from fta.engine.tops.evaluation import Evaluation

pytestmark = pytest.mark.filterwarnings("ignore::ssakit.InputWarning")

SEVERITIES = ["catastrophic", "catastrophic", "hazardous", "major"]
NAMED = ("events", "gates", "diagrams", "common_causes", "items", "standby", "parameters")


def aircraft(seed):
    """Three random systems, with a condition on most gates and events, so that tops overlap."""
    draw = random.Random(seed)
    phases = {"climb": 1.25, "cruise": 3.125, "landing": 0.625}
    whole = {"flight": {"hours": 5, "life_hours": 300, "phases": phases}, "basis": "faa-25"}
    for system in range(3):
        design = random_design(3 * seed + system)
        names = "|".join(name for section in NAMED for name in design.get(section, ()))
        for section in NAMED:
            text = re.sub(rf"\b({names})\b", rf"S{system}_\1", repr(design.get(section, {})))
            whole[section] = whole.get(section, {}) | eval(text)
    for event in whole["events"].values():
        event["attributes"] = {"zone": draw.choice(["bay", "wing", "tail"])}
    whole["events"] |= {f"BUS{n}": {"rate": 1e-6, "check_interval": 50} for n in range(4)}
    whole["events"]["ERROR"] = {"kind": "development-error", "item": "CODE"}
    whole["items"]["CODE"] = {"dal": "B"}
    whole["gates"]["SUPPLY"] = ["|", [f"BUS{n}" for n in range(4)], None]
    whole["gates"]["LEFT"] = ["&", ["S0_TOP", "SUPPLY"], None]
    whole["gates"]["RIGHT"] = ["atleast", ["S1_TOP", "SUPPLY", "ERROR"], 2]
    tops = list(whole["gates"])
    for name, event in list(whole["events"].items()):
        if "coverage" in event:  # A top with one part of a failure, and not the others.
            whole["gates"][f"{name}_ALONE"] = ["&", [f"{name}.undetected", "BUS0"], None]
            tops.append(f"{name}_ALONE")
    whole["conditions"] = {
        f"FC-{top}": {"severity": draw.choice(SEVERITIES), "top": top} for top in tops
    }
    whole["scenarios"] = {"Fire": {"attributes": {"zone": "bay"}}}
    return whole


def edited(design, draw):
    """A copy with one edit of any kind, which may well make it invalid."""
    if draw.random() < 0.35:
        return worsened(design, draw.random())[1]
    design = copy.deepcopy(design)

    def one(section):
        return draw.choice(list(design[section].values()) or [{}])

    def put(section, key, *values):
        one(section)[key] = draw.choice(values)

    def any_name():
        return draw.choice([*design["events"], *design["gates"]])

    edits = [
        lambda: put("events", "rate", 0, 1e-3, -1, "S0_K"),
        lambda: put("events", "check_interval", 5, 40, "life", "3 flights"),
        lambda: put("events", "attributes", {"zone": "BAY"}, {"Zone": "wing"}, {}),
        lambda: put("events", "assumption", "Assumed."),
        lambda: put("events", "kind", "condition", "undeveloped"),
        lambda: put("events", "monitor", any_name()),
        lambda: put("events", "coverage", 0, 0.5, 1),
        lambda: put("events", "item", *design["items"]),
        lambda: (event := one("events")).pop(draw.choice(list(event) or [""]), None),
        lambda: [e.update(state=not e["state"]) for e in design["events"].values() if "state" in e],
        lambda: put("items", "exclusive_modes", True, False),
        lambda: put("items", "attributes", {"zone": "bay"}, {"supply": "DC"}),
        lambda: put("items", "dal", "A", "D"),
        lambda: put("common_causes", "beta", 0.3),
        lambda: put("standby", "rate", 1e-3),
        lambda: put("conditions", "severity", *SEVERITIES),
        lambda: put("conditions", "top", any_name()),
        lambda: put("conditions", "objective", 0.5),
        lambda: put("conditions", "per_flight", True),
        lambda: put("conditions", "contributes_to", [draw.choice(list(design["conditions"]))]),
        lambda: put("scenarios", "events", [any_name()]),
        lambda: one("gates")[1].append(any_name()),
        lambda: draw.shuffle(one("gates")[1]),
        lambda: one("gates").__setitem__(0, draw.choice(["&", "|", "por"])),
        lambda: design["gates"].update(LINK=["fdep", ["BUS1", any_name()], None]),
        lambda: design["gates"].pop("LINK", None),
        lambda: design["parameters"].update(dict.fromkeys(design["parameters"], 1)),
        lambda: design["flight"].update(life_hours=draw.choice([100, 600])),
        lambda: design["flight"].update(hours=draw.choice([5, 10])),
        lambda: design.update(basis=draw.choice(["faa-25", "easa-25", "armak-25"])),
        lambda: design.update(use_allowance=True),
        lambda: (section := design[draw.choice(NAMED)]) and section.pop(draw.choice(list(section))),
    ]
    draw.choice(edits)()
    return design


def changed(project, old, new):
    """By ``with_values`` where one value of an event differs, and else by ``with_elements``."""
    sections = {}
    for key, section in new.items():
        if key != "flight" and isinstance(section, dict):
            names = {**old[key], **section}
            if own := {n: section.get(n) for n in names if section.get(n) != old[key].get(n)}:
                sections[key] = own
        elif section != old.get(key):
            sections[key] = section
    if list(sections) == ["events"] and len(sections["events"]) == 1:
        ((name, event),) = sections["events"].items()
        before = old["events"].get(name)
        if event and before and event.keys() == before.keys():
            keys = [key for key in ("rate", "check_interval") if event.get(key) != before.get(key)]
            if keys:
                return project.with_values({f"{name}.{key}": event[key] for key in keys})
    return project.with_elements(**sections)


def outcome(make):
    """The project and all that is found of it, or else its errors."""
    try:
        project = make()
        result = ssakit.check(project)
    except ssakit.InputError as error:
        return None, sorted(problem.code for problem in error.problems)
    found = result.to_json()
    found["notes"] = [n for n in found["notes"] if "for this run" not in n]
    return project, (found, result.conditions, result.findings)


def compare(seed, edits=8):
    draw, design = random.Random(seed), aircraft(seed)
    project, _ = outcome(lambda: ssakit.build(**sections_of(design)))
    done = 0
    for step in range(edits if project else 0):
        if "TOP" not in design["gates"]:  # Some of the edits look for one.
            design["gates"]["TOP"] = ["|", ["BUS0", "BUS1"], None]
            project = project.with_elements(gates={"TOP": "BUS0 | BUS1"})
        new = edited(design, draw)
        old_sections, new_sections = sections_of(design), sections_of(new)
        copied, again = outcome(lambda: changed(project, old_sections, new_sections))  # noqa: B023
        _, afresh = outcome(lambda: ssakit.build(**new_sections))  # noqa: B023
        assert again == afresh, (seed, step)
        done += copied is not None
        # Now and then the next edit starts from the project before, as after an undo.
        if copied and draw.random() < 0.8:
            project, design = copied, new
    return done


def test_random_edits_give_what_a_fresh_project_gives():
    assert sum(map(compare, range(3))) > 10


def test_an_edit_is_worked_out_only_for_the_tops_above_it(monkeypatch):
    project = ssakit.build(
        flight={"hours": 1, "life_hours": 1000},
        events={name: {"rate": 1e-5, "check_interval": 500} for name in "ABCD"},
        gates={"ONE": "A & B", "TWO": "C & D"},
        conditions={top: {"severity": "catastrophic", "top": top} for top in ("ONE", "TWO")},
    )
    ssakit.check(project)
    solved, judged = set(), set()
    figures_with, breaches = Evaluation.figures_with, latent_pairs.breaches
    monkeypatch.setattr(
        Evaluation, "figures_with", lambda e, *a, **k: solved.add(e.top) or figures_with(e, *a, **k)
    )
    monkeypatch.setattr(latent_pairs, "breaches", lambda *a: judged.add(a[2]) or breaches(*a))
    ssakit.check(project := project.with_values({"A.rate": 2e-5}))
    ssakit.check(project.with_elements(gates={"ONE": "A | B"}))
    assert solved == judged == {"ONE"}
