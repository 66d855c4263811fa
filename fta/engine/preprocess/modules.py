"""The modules of a tree, and the links between them.

A module is a small circuit whose inputs are events or other modules. Where one is too hard to
solve, it is merged again with those above it, so that they are approximated together.

Invariant: the modules form a tree: each has one parent, and no event is in two of them.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass

from fta.engine.preprocess.circuit import Circuit, CircuitBuilder
from fta.engine.preprocess.decomposition import Split, split
from fta.engine.preprocess.simplification import simplified
from fta.foundation import progress
from fta.foundation.text import Text


@dataclass(frozen=True, eq=False, slots=True, repr=False)
class Module:
    """Logic whose inputs are events, by name, and the first roots of other modules."""

    circuit: Circuit
    sources: tuple["str | Module", ...]


Place = tuple[Module, int]
"""A module, and the number of one of its roots."""


Splits = dict[Circuit, Split]
"""The pieces of each circuit so far, and where its roots are in them."""


def modular(
    circuit: Circuit, sources: Sequence[str | Module], known: Splits | None = None
) -> list[Place]:
    """Simplify and split logic, and say where each of its roots is to be found."""
    known = {} if known is None else known
    if (found := known.get(circuit)) is None:
        progress.report(Text("simplifying"))
        found = known[circuit] = split(simplified(circuit))
    pieces, places = found
    modules: list[Module] = []
    for piece in pieces:
        own = [sources[source] if source >= 0 else modules[~source] for source in piece.sources]
        modules.append(Module(piece.circuit, tuple(own)))
    return [(modules[piece], root) for piece, root in places]


def modules_under(places: Iterable[Place], known: Collection[Module] = ()) -> list[Module]:
    """Each module that these places need beyond the ``known`` ones, after those that it uses."""
    found = dict.fromkeys(known)
    for head, _ in places:
        own = [] if head in found else [head]
        for module in own:
            own += [s for s in module.sources if isinstance(s, Module) and s not in found]
        found.update(dict.fromkeys(reversed(own)))
    return list(found)[len(known) :]


def merged(places: Sequence[Place], is_hard: Callable[[Module], bool]) -> list[Place]:
    """The same roots, with the hard modules and all that use them made into one."""
    joined: dict[Module, list[int]] = {}
    for module in modules_under(places):
        if is_hard(module) or any(source in joined for source in module.sources):
            joined[module] = []
    sources = [source for module in joined for source in module.sources if source not in joined]
    literals = {source: 2 * node for node, source in enumerate(sources, 1)}
    builder = CircuitBuilder(len(sources))
    for module in joined:
        joined[module] = builder.include(module.circuit, [literals[s] for s in module.sources])
        literals[module] = joined[module][0]
    inside = [place for place in dict.fromkeys(places) if place[0] in joined]
    whole = Module(
        builder.circuit([joined[module][root] for module, root in inside]), tuple(sources)
    )
    moved = {place: (whole, root) for root, place in enumerate(inside)}
    return [moved.get(place, place) for place in places]
