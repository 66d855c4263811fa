"""Asks the second route of verify for the probability of each Aralia tree.

    python benchmarks/verify_aralia.py FOLDER

FOLDER is that of aralia.py. Each tree has the usual time limit of verify. The answer is compared
with the one in expected.csv, which aralia.py holds the main route to, at the same tolerance. The
status is 1 if an answer is wrong.
"""

import argparse
import csv
import sys
import time
import warnings
from pathlib import Path

from processes import print_head, print_row

import ssakit
from fha.design.verify.deadline import Deadline, TooLargeError
from fha.design.verify.record import close
from fha.design.verify.route import Route
from fha.design.verify.written import Written
from fha.expansion.tree import fault_tree, top_names
from ssakit.design import VERIFY_SECONDS

warnings.simplefilter("ignore", ssakit.InputWarning)


def outcome_of(path: Path, expected: float) -> tuple[str, object, float]:
    project = ssakit.load(path)
    (top,) = top_names(project, fault_tree(project, []))
    started = time.process_time()
    try:
        route = Route(Written(project), top, Deadline(VERIFY_SECONDS))
        probability = route.figures.average * project.flight.length
    except TooLargeError:
        return "too large", "", time.process_time() - started
    outcome = "confirmed" if close(expected, probability) else "WRONG"
    return outcome, len(route.function.choices), time.process_time() - started


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--trees", nargs="+", metavar="NAME", help="only these")
    arguments = parser.parse_args()
    with (arguments.folder / "expected.csv").open(encoding="utf-8") as lines:
        rows = [row for row in csv.DictReader(lines) if row["file"].startswith("aralia/")]
    trees = {Path(row["file"]).stem: row for row in rows}
    outcomes = []
    print_head("tree", "outcome", "nodes", "CPU, s")
    for name in arguments.trees or trees:
        found = outcome_of(arguments.folder / trees[name]["file"], float(trees[name]["exact"]))
        outcomes.append(found[0])
        print_row(name, *found)
    print(f"\n{outcomes.count('confirmed')} of {len(outcomes)} confirmed.")
    return int("WRONG" in outcomes)


if __name__ == "__main__":
    sys.exit(main())
