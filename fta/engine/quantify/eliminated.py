"""The probability of a top by elimination, where some of its modules have no BDD.

Those modules and all that use them become one circuit. The others feed it with their chances.

Invariant: the work starts only if its plan fits the time, and the figure is exact or None.
"""

from collections.abc import Callable, Mapping

from fta.engine.diagrams.cache import Solved
from fta.engine.effort import Effort, OverLimitError
from fta.engine.elimination.planning import plan
from fta.engine.preprocess.modules import Module, merged, modules_under
from fta.engine.quantify.linking import linked_function
from fta.engine.quantify.polynomial import Polynomial
from fta.model.laws import Steady


def end_and_start(
    solved: Solved,
    laws: Mapping[str, Steady],
    means_of: Callable[[Polynomial], tuple[list[float], list[float]]],
    effort: Effort,
) -> tuple[float, float] | None:
    """The top's probability at the end and the start of a flight. ``means_of`` gives the same
    for each root of a polynomial over the events of ``laws``."""
    ((hard, root),) = merged(solved.places, lambda module: module not in solved.diagrams)
    modules = [source for source in hard.sources if isinstance(source, Module)]
    diagrams = {m: solved.diagrams[m] for m in modules_under((m, 0) for m in modules)}
    ends, starts = means_of(
        linked_function(diagrams, list(laws), [(m, 0) for m in modules], modules)
    )
    at_end: dict[str | Module, tuple[float, float]] = {
        name: (law.survival, law.end) for name, law in laws.items()
    }
    at_start: dict[str | Module, tuple[float, float]] = {
        name: (1 - law.start, law.start) for name, law in laws.items()
    }
    for chances, found in ((at_end, ends), (at_start, starts)):
        chances.update(zip(modules, zip(found[len(modules) :], found, strict=False), strict=True))
    circuit = hard.circuit._replace(roots=(hard.circuit.roots[root],))
    end, start = ([chances[s] for s in hard.sources] for chances in (at_end, at_start))
    at_rest = not any(occurs for _, occurs in start)
    passes = 1 if at_rest or start == end else 2
    try:
        chosen = plan(circuit, effort)
        if chosen is None or passes * chosen.seconds > effort.seconds_left:
            return None
        from fta.engine.elimination.contraction import probability

        figure = probability(chosen, end, effort)
        if at_rest:
            return figure, circuit.at_rest()[circuit.roots[0] >> 1] ^ (circuit.roots[0] & 1)
        return figure, figure if start == end else probability(chosen, start, effort)
    except (OverLimitError, MemoryError):
        return None
