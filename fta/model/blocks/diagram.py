"""A block diagram as it is written."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from fta.foundation.problems import Message
from fta.foundation.records import EMPTY, Prose, Record
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import excerpt
from fta.model.blocks.structure import (
    END,
    START,
    Block,
    DiagramError,
    Link,
    Network,
    Shows,
    names_in,
)

T = TypeVar("T")

SHOWS_CHOICES = Text(
    "success (a reliability block diagram: the system works while a path of working blocks is "
    "left), failure (a dependence diagram: failures in series are an OR, in parallel an AND) or "
    "failure-paths (the system fails once a path of failed blocks joins the ends)"
)


@dataclass(frozen=True, kw_only=True)
class BlockDiagram(Record):
    """Nested ``blocks``, or a network of ``links``. Its name stands for the system's failure."""

    NOUN = Text("diagram")
    TOGETHER = ("blocks", "links", "junctions", "votes", "places")

    name: str
    label: Prose = ""
    shows: Shows | None = None
    blocks: str = ""
    links: tuple[str, ...] = ()
    junctions: tuple[str, ...] = ()
    """Places in the network that never fail."""
    votes: Mapping[str, int] = EMPTY
    """Junctions that count the links that lead into them, each with its k."""
    places: Mapping[str, str] = EMPTY
    """Places that hold a group, or a block that is also somewhere else in the network."""
    extra: Mapping[str, str] = EMPTY

    @cached_property
    def structure(self) -> Block | Network:
        """The diagram, parsed. Raises ``DiagramError``, but never in a validated project."""
        from fta.model.blocks.syntax import parse_block

        if self.links and not self.blocks:
            return self._network()
        if not self.blocks:
            raise DiagramError(
                Message(
                    "missing-value",
                    "it is empty. Give blocks, such as series(A, parallel(B, C)), or links, such "
                    "as in -> A -> out.",
                )
            )
        for key in self.TOGETHER[1:]:
            if getattr(self, key):
                raise DiagramError(
                    Message("conflict", "it has both blocks and {key}. Keep one of them.", key=key)
                )
        return parse_block(self.blocks)

    def names(self) -> tuple[str, ...]:
        """The events, gates and diagrams that are its blocks, each once."""
        structure = self.structure
        blocks = structure.places.values() if isinstance(structure, Network) else [structure]
        return tuple(dict.fromkeys(name for block in blocks if block for name in names_in(block)))

    def _network(self) -> Network:
        from fta.model.blocks.syntax import parse_block, parse_links

        declared: dict[str, Block | None] = {START: None, END: None}
        for name in (*dict.fromkeys((*self.junctions, *self.votes)), *self.places):
            if name in declared:
                role = Text("an end of the network") if name in (START, END) else Text("a junction")
                raise DiagramError(
                    Message(
                        "duplicate-name",
                        "{name} is already {role}. Give the place another name.",
                        name=name,
                        role=role,
                    )
                )
            is_block = name not in self.junctions and name not in self.votes
            declared[name] = _parsed(parse_block, self.places[name]) if is_block else None
        links: list[Link] = [link for text in self.links for link in _parsed(parse_links, text)]
        linked = dict.fromkeys(name for link in links for name in (link.source, link.target))
        for name in declared:
            if name not in linked:
                remedy = did_you_mean(name, linked) or Text(
                    "Links must lead from {start} to {end}.", start=START, end=END
                )
                raise DiagramError(
                    Message("bad-logic", "no link touches {name}.", name=name) + remedy
                )
        places = {name: declared.get(name, name) for name in linked}
        return Network(places, tuple(links), self.votes)


def _parsed(parse: Callable[[str], T], text: str) -> T:
    try:
        return parse(text)
    except DiagramError as error:
        raise DiagramError(error.message.after(Text("in '{text}'", text=excerpt(text)))) from None
