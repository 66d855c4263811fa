"""Times this checkout beside another, such as an earlier release.

    python benchmarks/side_by_side.py OTHER
    python benchmarks/side_by_side.py OTHER --systems 5 --seed 7 --only check again

OTHER is a checkout whose engine is compiled in place. The two take turns, and each figure is the
least CPU time of ``--runs`` runs.
"""

import argparse
import json
import math
import sys
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from processes import ROOT, Run, Ssakit, print_head, print_row, run
from programme import SYSTEMS, Programme

_CPU_LIMIT = 3000
_WORK = ["check", "uncompiled", "again", "copies", "report", "small"]
_AGAIN = """
import json, sys, time, warnings, ssakit
warnings.simplefilter("ignore")
project, seconds = ssakit.load(sys.argv[1]), []
ssakit.check(project)
for edits in json.loads(sys.argv[2]):
    start = time.process_time()
    for values in edits:
        ssakit.check(project.with_values(values))
    seconds.append(time.process_time() - start)
print(json.dumps(seconds))
"""
_EDITS = {
    "rate": {"S00_L1_COMPUTER_2.rate": 3e-6},
    "interval": {"S00_L2_MONITOR_3.check_interval": 500},
    "gate": {"S00_L3_UNCHECKED.logic": "S00_L3_RUNAWAY & S00_L3_MONITOR"},
}
_SMALL_TREE = """format: 1
gates: {TOP: "A & B | atleast(2, B, C, D)"}
events: {A: {rate: 1e-5}, B: {rate: 2e-5}, C: {rate: 3e-5}, D: {probability: 0.01}}
"""


class Pair:
    """Runs Python in the other checkout, and in a copy of this one."""

    def __init__(self, other: Path, own: Path, runs: int) -> None:
        self._folders, self._runs = (other, own), runs

    def __call__(self, *arguments: str | Path, times: int = 1) -> list[Run]:
        command = [sys.executable, *arguments]
        rounds = [
            [run(command, _CPU_LIMIT, folder=folder) for folder in self._folders]
            for _ in range(times * self._runs)
        ]
        if any(each.output is None for both in rounds for each in both):
            raise SystemExit(f"A run failed: {arguments}")
        return [min(own, key=lambda each: each.cpu_seconds) for own in zip(*rounds, strict=True)]


def show(work: str, runs: Sequence[Run]) -> None:
    other, own = runs
    ratio = other.cpu_seconds / own.cpu_seconds
    sizes = (round(each.megabytes) for each in runs)
    print_row(work, other.cpu_seconds, own.cpu_seconds, ratio, *sizes)


def figures(result: Any) -> Iterator[float]:
    """The conditions' figures, and their chances under each scenario, from ``check --json``."""
    for condition in result["conditions"]:
        yield condition["per_flight_hour"]
    for scenario in result["scenarios"]:
        yield from (each["probability"] for each in scenario["conditions"])


def check(pair: Pair, work: str, programme: Path) -> None:
    runs = pair("-m", "ssakit", "check", programme, "--json")
    pairs = zip(*(figures(json.loads(each.output)) for each in runs), strict=True)
    if not all(math.isclose(one, other, rel_tol=1e-9) for one, other in pairs):
        raise SystemExit("The figures differ.")
    show(work, runs)


def edit(pair: Pair, project: Path, edits: dict[str, list[Any]]) -> None:
    runs = pair("-c", _AGAIN, project, json.dumps(list(edits.values())))
    for work, *seconds in zip(edits, *(json.loads(each.output) for each in runs), strict=True):
        show(work, [r._replace(cpu_seconds=s) for r, s in zip(runs, seconds, strict=True)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("other", type=Path)
    parser.add_argument("--only", nargs="+", choices=_WORK, default=_WORK)
    parser.add_argument("--systems", type=int, default=SYSTEMS, help="each has 10 conditions")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--copies", type=int, default=1000)
    parser.add_argument("--runs", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, only = Path(name), arguments.only
        programme, small = folder / "programme.yaml", folder / "small.yaml"
        programme.write_text(Programme(arguments.systems, arguments.seed).text(), "utf-8")
        small.write_text(_SMALL_TREE, "utf-8")
        Ssakit(folder / "own")
        pair = Pair(arguments.other, folder / "own", arguments.runs)
        print_head("work", "other, s", "this, s", "ratio", "other, MB", "this, MB")
        if "check" in only:
            check(pair, "`check --json`", programme)
        if "uncompiled" in only:
            Ssakit(folder / "plain", compiled=False)
            plain = Pair(arguments.other, folder / "plain", arguments.runs)
            check(plain, "`check --json`, this one without a compiler", programme)
        if "again" in only:
            edit(pair, programme, {f"one {k}, and `check` again": [v] for k, v in _EDITS.items()})
        if "copies" in only:
            rates = [{"BUS_RATE": step * 1e-7} for step in range(1, arguments.copies + 1)]
            work = f"{len(rates):,} copies of the brakes, each checked"
            edit(pair, ROOT / "examples" / "brakes.yaml", {work: rates})
        if "small" in only:
            show("`analyze` of a small tree", pair("-m", "ssakit", "analyze", small, times=5))
        if "report" in only:
            show("`report`", pair("-m", "ssakit", "report", programme, "-o", folder / "out"))


if __name__ == "__main__":
    main()
