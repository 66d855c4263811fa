import itertools

import pytest
from brute_force import holds
from models import random_project, tree_of

from fha.expansion.tree import fault_tree
from fta.model.formula import Reference
from ssakit import load, paths


@pytest.mark.parametrize("coherent", [True, False])
def test_path_sets_agree_with_brute_force(coherent):
    for seed in range(30):
        project = random_project(seed, coherent=coherent, most_events=6)
        tree = fault_tree(project, [])
        names = {name for name, event in tree.events.items() if event.state is None}
        enough = [
            set(working)
            for size in range(len(names) + 1)
            for working in itertools.combinations(sorted(names), size)
            if not holds(project, Reference("TOP"), names - set(working))
        ]
        least = [tuple(sorted(s)) for s in enough if not any(other < s for other in enough)]
        found = paths(project, "TOP", listed=100).tops["TOP"]
        assert (list(found.listed), found.count) == (least, len(least)), seed


def test_path_sets_are_counted_without_being_listed():
    events = {f"{side}{n}": 0.1 for side in "AB" for n in range(40)}
    found = paths(tree_of(" | ".join(f"A{n} & B{n}" for n in range(40)), **events), listed=2).tops[
        "TOP"
    ]
    assert (found.by_order, len(found.listed)) == ({40: 2**40}, 2)


def test_assumptions_are_stated():
    found = paths(tree_of("pand(A, B, factor=0.5) & ~C", A=0.1, B=0.1, C=0.1)).tops["TOP"]
    assert [word in " ".join(map(str, found.notes)) for word in ("NOT", "priority")] == [True] * 2


def test_the_command_gives_the_four_paths_of_a_bridge(cli, write):
    file = write("""
        events: [A, B, C, D, E]
        diagrams:
          BRIDGE:
            shows: success
            junctions: [x, y]
            links: [in -> A -> x -> C -> out, in -> B -> y -> D -> out, x <-> E <-> y]
    """)
    (top,) = cli("paths", file, "--json").json["tops"]
    assert top["path_sets"] == {
        "count": 4,
        "by_order": {"2": 2, "3": 2},
        "listed": [{"events": list(names)} for names in ("AC", "BD", "ADE", "BCE")],
        "complete": True,
    }
    result = paths(load(file))
    assert (result.to_json(), len(result.table())) == ({"tops": [top]}, 4)
    assert "BRIDGE: 2 of 4 path sets are listed." in cli("paths", file, "--list", 2).out
    assert "Did you mean BRIDGE?" in cli("paths", file, "--top", "BRIGE").err
    assert cli("paths", file, "--list", -1).status == 2
