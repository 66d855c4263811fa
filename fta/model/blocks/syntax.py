"""The text of a diagram: ``series(A, parallel(B, C))``, and links such as ``in -> A <-> B``."""

import re

from fta.foundation.problems import Message
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.blocks.structure import Arrangement, Block, DiagramError, Group, Link
from fta.model.formula import QUOTED_NAME, in_quotes, unquoted
from fta.model.formula_parser import MAX_NESTING

_ARROW = r"<-+>|-+>|<-+|--+|[→←↔]"
_BARE_NAME = rf"""(?!')(?:(?!{_ARROW})[^\s(),;"&|])+"""
_TOKEN = re.compile(rf"""({QUOTED_NAME})|({_ARROW})|({_BARE_NAME})|(\S)""")


def quote(name: str) -> str:
    """A name as it is written in a diagram: in quotes where it could be misread."""
    return name if re.fullmatch(_BARE_NAME, name) else in_quotes(name)


def parse_block(text: str) -> Block:
    """Read a name, or nested groups.

    >>> parse_block("atleast(2, A, B, series(C, D))").votes
    2
    """
    parser = _Parser(text)
    block = parser.block()
    parser.expect("end", Text("nothing more"))
    return block


def parse_links(text: str) -> list[Link]:
    """Read chains of places, which commas or line ends separate.

    >>> [tuple(link) for link in parse_links("in -> A <-> B")]
    [('in', 'A', False), ('A', 'B', True)]
    """
    links: list[Link] = []
    for line in filter(str.strip, text.splitlines()):
        parser = _Parser(line)
        links += parser.chain()
        while parser.accept(","):
            links += parser.chain()
        parser.expect("end", Text("-> or <->"))
    return links


class _Parser:
    def __init__(self, text: str) -> None:
        # A token is its kind and its spelling. The kind of a sign is the sign itself.
        self._tokens: list[tuple[str, str]] = []
        for quoted, arrow, word, sign in _TOKEN.findall(text):
            if quoted:
                self._tokens.append(("name", unquoted(quoted)))
            elif sign:
                self._tokens.append((sign.replace(";", ","), sign))
            else:
                self._tokens.append(("arrow", arrow) if arrow else ("name", word))
        self._tokens.append(("end", ""))
        self._next = 0

    def accept(self, kind: str) -> bool:
        found = self._tokens[self._next][0] == kind
        self._next += found
        return found

    def expect(self, kind: str, wording: Text | str) -> str:
        found, spelling = self._tokens[self._next]
        if self.accept(kind):
            return spelling
        if found == "end":
            raise DiagramError(
                Message("syntax", "the text ends where {wording} should follow.", wording=wording)
            )
        hint = {
            "name": Text("Put a name with spaces in double quotes."),
            "arrow": Text("Arrows go under links, between the names of two places."),
            "(": Text("To put a group in a network, give it a name under places."),
        }.get(found, Text("Write series(A, B), parallel(A, B) or atleast(2, A, B, C)."))
        raise DiagramError(
            Message(
                "syntax",
                "expected {wording}, but found {spelling}.",
                wording=wording,
                spelling=spelling,
            )
            + hint
        )

    def chain(self) -> list[Link]:
        links: list[Link] = []
        here = self.expect("name", Text("a name"))
        while not links or self._tokens[self._next][0] == "arrow":
            arrow = self.expect("arrow", Text("-> or <->"))
            there = self.expect("name", Text("a name"))
            back, forth = arrow[0] in "<←", arrow[-1] in ">→"
            ends = (there, here) if back and not forth else (here, there)
            links.append(Link(*ends, two_way=back == forth))
            here = there
        return links

    def block(self, depth: int = 0) -> Block:
        word = self.expect("name", Text("a name"))
        if not self.accept("("):
            return word
        if depth >= MAX_NESTING:
            raise DiagramError(
                Message(
                    "over-limit",
                    "groups are nested more than {most} deep. Split it into several diagrams.",
                    most=MAX_NESTING,
                )
            )
        try:
            arrangement = Arrangement(word.casefold())
        except ValueError:
            remedy = did_you_mean(word, Arrangement) or Text("Use series, parallel or atleast.")
            raise DiagramError(
                Message("unknown-value", "{word}(...) is not a kind of group.", word=word) + remedy
            ) from None
        votes = self._votes() if arrangement is Arrangement.ATLEAST else 0
        blocks = [self.block(depth + 1)]
        while self.accept(","):
            blocks.append(self.block(depth + 1))
        self.expect(")", Text("a comma or )"))
        if arrangement is Arrangement.ATLEAST and not 1 <= votes <= len(blocks):
            raise DiagramError(
                Message(
                    "bad-logic",
                    "a vote of at least {votes} out of {count} is impossible. Give a number from 1 "
                    "to {count}.",
                    votes=votes,
                    count=len(blocks),
                )
            )
        return Group(arrangement, tuple(blocks), votes)

    def _votes(self) -> int:
        count = self.expect("name", Text("a number"))
        if not re.fullmatch(r"[0-9]{1,9}", count):
            raise DiagramError(
                Message(
                    "syntax",
                    "atleast starts with a whole number, not {count}: atleast(2, A, B, C).",
                    count=count,
                )
            )
        self.expect(",", Text("a comma"))
        return int(count)
