"""Times the engine on many flights, many events, many samples and models past a plain BDD.

    python benchmarks/scale.py FOLDER

FOLDER holds aralia/*.xml and cafta/LOOP-MFT.ftp. The other models are invented, from a seed.
Each figure is that of a whole process.
"""

import argparse
import json
import random
import re
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from processes import ROOT, Ssakit, print_head, print_row

Case = tuple[str, list[str | Path], Callable[[Any], str]]
"""A title, the arguments of ssakit, and what to show of its output."""

INTERVALS = (None, 100, 450, 750, 3000, 7000, 24000, "life")


def saved(path: Path, events: dict[str, Any], gates: dict[str, str], flight: str = "1") -> Path:
    lines = ["format: 1", f"flight: {flight}"]
    for title, section in (("events", events), ("gates", gates)):
        lines += [f"{title}:", *(f"  {name}: {json.dumps(item)}" for name, item in section.items())]
    path.write_text("\n".join(lines) + "\n", "utf-8")
    return path


def modular_gates(events: list[str]) -> dict[str, str]:
    """Units of eight events with some sharing inside, joined by ORs, ANDs and votes."""
    gates, level = {}, []
    for at in range(0, len(events) - 7, 8):
        a, b, c, d, e, f, g, h = events[at : at + 8]
        gates[f"U{at}"] = f"({a} | {b}) & ({c} | {d}) | {a} & {e} | atleast(2, {d}, {f}, {g}) | {h}"
        level.append(f"U{at}")
    level += events[len(events) // 8 * 8 :]
    for depth in range(len(events)):
        groups, level = [level[at : at + 5] for at in range(0, len(level), 5)], []
        for group in groups:
            level.append(f"G{len(gates)}")
            vote = f"atleast({min(2, len(group))}, {', '.join(group)})"
            gates[level[-1]] = vote if depth % 3 == 0 else " | ".join(group)
        if len(level) == 1:
            break
    return gates


def modular(path: Path, count: int, latent: bool = False) -> Path:
    draw, events = random.Random(count), {}
    for index in range(count):
        event: dict[str, Any] = {"rate": float(f"{10 ** draw.uniform(-7, -4):.3g}")}
        if interval := latent and draw.choice(INTERVALS):
            event["check_interval"] = interval
        events[f"E{index}"] = event
    flight = "{hours: 1, life_hours: 60000}" if latent else "1"
    return saved(path, events, modular_gates(list(events)), flight)


def deep(path: Path, depth: int) -> Path:
    gates = {
        f"G{n}": f"E{n} {'&|'[n % 2]} {f'G{n - 1}' if n > 1 else 'E0'}" for n in range(1, depth)
    }
    return saved(path, {f"E{n}": {"rate": 1e-5} for n in range(depth)}, gates)


def wide(path: Path, count: int, votes: int) -> Path:
    draw = random.Random(count)
    events = {
        f"E{n}": {"rate": 1e-6, "check_interval": draw.choice([100, 500])} for n in range(count)
    }
    return saved(path, events, {"TOP": f"atleast({votes}, {', '.join(events)})"})


def uncertain(source: Path, target: Path) -> Path:
    """The model with an error factor of 3 on every probability."""
    deviate = r'<lognormal-deviate>\g<0><float value="3"/><float value="0.95"/></lognormal-deviate>'
    target.write_text(re.sub(r"<float [^>]*/>", deviate, source.read_text("utf-8")), "utf-8")
    return target


def average(found: Any) -> str:
    return f"{found['tops'][0]['per_flight_hour']['average']:.4g}"


def kept_sets(found: Any) -> str:
    tops = (top for top in found["tops"] if top["name"] in ("LOSP-AC", "LOSP-AE"))
    exact = sum(top["probability"]["exact"] is not None for top in found["tops"])
    sums = (f"{t['cut_sets']['count']} sets, {t['probability']['rare_event']:.6g}" for t in tops)
    return f"{'; '.join(sums)}; {exact} tops exact"


def bounds(found: Any) -> str:
    return "{:.12g} to {:.12g}".format(*found["tops"][0]["probability"]["bounds"])


def cases(data: Path, folder: Path) -> Iterator[Case]:
    def analysis(title: str, path: Path, *flags: str, show: Callable[[Any], str] = average) -> Case:
        return title, ["analyze", path, "--json", *flags], show

    yield (
        "a small tree (chinese), as text",
        ["analyze", data / "aralia" / "chinese.xml"],
        lambda _: "",
    )
    yield "check of the brakes", ["check", ROOT / "examples" / "brakes.yaml"], lambda _: ""
    flights = modular(folder / "flights.yaml", 500, latent=True)
    yield analysis("60,000 flights, 500 events", flights)
    yield analysis("the same with importance", flights, "--importance")
    for count in (10_000, 100_000):
        yield analysis(f"modular, {count:,} events", modular(folder / f"{count}.yaml", count))
    both = "--gates", "--importance"
    yield analysis(
        "5,000 gates deep, with gates and importance", deep(folder / "d.yaml", 5000), *both
    )
    yield analysis(
        "10,000 latent inputs, with importance", wide(folder / "w.yaml", 10_000, 1), *both
    )
    yield analysis("at least 35 of 70 latent events", wide(folder / "v.yaml", 70, 35))
    baobab = uncertain(data / "aralia" / "baobab1.xml", folder / "baobab1.xml")
    yield analysis("10,000 samples of baobab1", baobab, "--samples", "10000")
    cafta = data / "cafta" / "LOOP-MFT.ftp"
    yield analysis("CAFTA, cut-off 1e-10", cafta, "--cut-off", "1e-10", show=kept_sets)
    yield analysis("nus9601", data / "aralia" / "nus9601.xml", "--no-cut-sets", show=bounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--skip", nargs="+", default=[], metavar="WORD", help="in a case's title")
    parser.add_argument("--uncompiled", action="store_true", help="as without a C compiler")
    arguments = parser.parse_args()
    print_head("work", "CPU, s", "wall, s", "MB", "result")
    with tempfile.TemporaryDirectory() as scratch:
        ssakit = Ssakit(Path(scratch), not arguments.uncompiled)
        for title, words, show in cases(arguments.folder.resolve(), Path(scratch)):
            if not any(word in title for word in arguments.skip):
                cpu_seconds, seconds, megabytes, output = ssakit(*words)
                result = show(output) if output else "failed"
                print_row(title, cpu_seconds, seconds, round(megabytes), result)


if __name__ == "__main__":
    main()
