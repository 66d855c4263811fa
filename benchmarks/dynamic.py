"""Checks and times dynamic gates against Storm, and against the second route of verify.

    python benchmarks/dynamic.py corpus FOLDER
    python benchmarks/dynamic.py storm 0 2000
    python benchmarks/dynamic.py flights 0 2000

FOLDER holds Galileo files and expected.csv, with the columns file, hours and probability. Each time
is the CPU time of a whole process. Storm is stormpy, with symmetry reduction off, in the faster of
its two modes. The status is 1 if an answer of ours is wrong.
"""

import argparse
import csv
import math
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))

from processes import Ssakit, print_head, print_row, run

STORM_SECONDS = 15
_STORM = """
import sys, stormpy, stormpy.dft as dft

def storm(path, hours, modules=False, relevant=()):
    setting = dft.DftEnvironment()
    setting.model_builder_environment.use_symmetry_reduction = False
    setting.analysis_environment.use_modularisation = modules
    tree = dft.prepare_for_analysis(dft.load_dft_galileo_file(str(path)))
    (wanted,) = stormpy.parse_properties(f'Pmax=? [F<={hours} "failed"]')
    events = dft.compute_relevant_events([wanted], additional_relevant_names=relevant)
    return dft.analyze_dft(tree, [wanted], relevant_events=events, environment=setting)[0]
"""


def corpus(folder: Path) -> int:
    script = _STORM + "print(storm(sys.argv[1], sys.argv[2], sys.argv[3] == 'True'))"
    totals, wrong = [0.0, 0.0], 0
    print_head("tree", "probability", "right", "ssakit, s", "Storm, s")
    with tempfile.TemporaryDirectory() as scratch, (folder / "expected.csv").open() as lines:
        ssakit = Ssakit(Path(scratch))
        for row in csv.DictReader(lines):
            path, expected = folder.resolve() / row["file"], float(row["probability"])
            ours = ssakit("analyze", path, "--time", row["hours"], "--json")
            found = ours.output["tops"][0]["probability"]["exact"] if ours.output else None
            digits = len(row["probability"].partition("e")[0].replace(".", "").lstrip("0"))
            right = found is not None and (
                math.isclose(found, expected, rel_tol=1e-6)
                or float(f"{found:.{digits}g}") == expected
            )
            command = [sys.executable, "-c", script, path, row["hours"]]
            solved: list[float] = []
            for modules in ("True", "False"):
                theirs = run([*command, modules], math.ceil(min(solved, default=STORM_SECONDS)))
                solved += [theirs.cpu_seconds] if _is_number(theirs.output) else []
            if solved:
                totals = [totals[0] + ours.cpu_seconds, totals[1] + min(solved)]
            wrong += not right
            print_row(path.stem, f"{found:.9e}", right, ours.cpu_seconds, min(solved, default="-"))
    print_row("those that Storm solves", "", "", *totals)
    return int(bool(wrong))


def _is_number(output: str | None) -> bool:
    try:
        return float((output or "").split()[-1]) >= 0
    except (ValueError, IndexError):
        return False


def against_storm(first: int, end: int) -> int:
    """Storm keeps every event, since what it drops can still act through a spare or a sequence."""
    from dynamic_trees import galileo_text

    import ssakit

    exec(_STORM, peer := {})
    outcomes = Counter[str]()
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "tree.dft")
        for seed in range(first, end):
            path.write_text(galileo_text(seed), encoding="utf-8")
            (top,) = ssakit.analyze(ssakit.load(path), cut_sets=False).tops.values()
            low, high = top.probability.bounds
            try:
                theirs = peer["storm"](path, 1, relevant=["all"])
            except Exception:
                outcomes["Storm refuses"] += 1
                continue
            outcome = "agree" if top.probability.exact is not None else "within our bounds"
            if not low - 2e-6 <= theirs <= high + 2e-6:
                outcome = "ours is higher" if theirs < low else "ours is lower"
                print(f"seed {seed}: {low} to {high}, and Storm {theirs}", flush=True)
            outcomes[outcome] += 1
    print(dict(outcomes))
    return int("ours is lower" in outcomes)


def against_the_second_route(first: int, end: int) -> int:
    from dynamic_trees import tangled_sections, verified

    outcomes = Counter[str]()
    for seed in range(first, end):
        if (found := verified(tangled_sections(seed))) is None:
            outcomes["refused by name"] += 1
            continue
        for entry in found[1]:
            if entry.quantity in ("average", "bounds", "figures", "cut_sets"):
                outcomes[f"{entry.quantity} {entry.agreement}"] += 1
                if entry.agreement == "disagrees":
                    print(f"seed {seed}: {entry}", flush=True)
    print(dict(sorted(outcomes.items())))
    return int(any("disagrees" in outcome for outcome in outcomes))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    modes = parser.add_subparsers(dest="mode", required=True)
    modes.add_parser("corpus").add_argument("folder", type=Path)
    for name in ("storm", "flights"):
        modes.add_parser(name).add_argument("seeds", type=int, nargs=2, help="first and end")
    given = parser.parse_args()
    warnings.simplefilter("ignore")  # Random trees have unused events.
    if given.mode == "corpus":
        return corpus(given.folder)
    return (against_storm if given.mode == "storm" else against_the_second_route)(*given.seeds)


if __name__ == "__main__":
    sys.exit(main())
