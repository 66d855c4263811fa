"""Tries the properties of the method on random projects.

    python benchmarks/properties.py 0 100000
    python benchmarks/properties.py --shrink SEED

A seed always gives the same project, so a run can be split, or resumed from its last line of
totals. The status is 1 if a property is broken.
"""

import argparse
import gc
import json
import sys
import time
import warnings
from collections import Counter
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests" / "support"))

from properties import Trial, shrunk, trial_of

import ssakit

warnings.simplefilter("ignore", ssakit.InputWarning)  # Random trees have unused events.
REPORT_EVERY = 1000


def run(first: int, end: int) -> int:
    tried, broken, started = Counter[str](), Counter[str](), time.process_time()
    gc.set_threshold(100_000)
    for seed in range(first, end):
        try:
            found = trial_of(seed)
        except Exception as error:
            found = Trial([], {"no crash": repr(error)})
        tried.update(found.tried)
        broken.update(list(found.broken))
        for name, how in found.broken.items():
            print(f"seed {seed} breaks {name}: {how[:150]}", flush=True)
        if (seed + 1) % REPORT_EVERY == 0 or seed + 1 == end:
            seconds = time.process_time() - started
            totals = f"broken {dict(broken)}, tried {dict(sorted(tried.items()))}"
            print(f"seeds {first} to {seed}, {seconds:.0f} CPU s: {totals}", flush=True)
    return int(bool(broken))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("first", type=int, nargs="?", default=0)
    parser.add_argument("end", type=int, nargs="?", default=100_000, help="the first seed not run")
    parser.add_argument("--shrink", type=int, nargs="+", metavar="SEED", help="show why it fails")
    arguments = parser.parse_args()
    for seed in arguments.shrink or ():
        for name in trial_of(seed).broken:
            sections, how = shrunk(seed, name)
            print(f"seed {seed} breaks {name}: {how}\n{json.dumps(sections)}")
    return 0 if arguments.shrink else run(arguments.first, arguments.end)


if __name__ == "__main__":
    sys.exit(main())
