"""The words and signs by which people mark a gate."""

import re
from typing import NamedTuple

from fta.model.formula import Operator


class GateKind(NamedTuple):
    """``operator`` is None for a gate that depends on the order or time of failures."""

    operator: Operator | None
    negated: bool = False
    votes: int = 0
    out_of: int = 0
    """The number of inputs that a vote claims to have, or 0."""
    counts_working: bool = False
    """The vote is written like 2oo4, which by custom counts the channels that must work."""


_WORDS = {
    word: kind
    for words, kind in {
        "and,и,&,∧,*,·,•,×": GateKind(Operator.AND),
        "or,или,≥1,>=1,∨,+,|,buffer": GateKind(Operator.OR),
        "not,не,¬,inverter": GateKind(Operator.NOT),
        "xor,exclusiveor,исключающееили,=1,⊕": GateKind(Operator.XOR),
        "nand,ине": GateKind(Operator.AND, negated=True),
        "nor,илине": GateKind(Operator.OR, negated=True),
        "xnor": GateKind(Operator.XOR, negated=True),
        "inhibit,запрет": GateKind(Operator.INHIBIT),
        "pand,priorityand,приоритетноеи": GateKind(Operator.PRIORITY_AND),
        "atleast,vote,voting,kofn,k/n,m/n": GateKind(Operator.ATLEAST),
        "csp,wsp,hsp,fdep,pdep,seq,por,mutex,sparegate": GateKind(None),
    }.items()
    for word in words.split(",")
}
_COUNT = "([0-9]{1,6})"
_VOTE = re.compile(
    rf"(?:atleast|vote|voting|vot|≥|>=):?\(?{_COUNT}(?:(/|of|oo|outof|из){_COUNT})?\)?"
    rf"|{_COUNT}(/|of|oo|outof|из){_COUNT}(?:vote|voting)?"
)
_BRACKETED = re.compile(r"[(\[{<]([^()\[\]{}<>]{1,24})[)\]}>]")
_NUMBERED = re.compile(r"([^\W\d_]{2,7})[-_ ]?[0-9]{1,6}|\w*?_([^\W\d_]{2,7})[0-9]*")


def gate_kind(text: str) -> GateKind | None:
    """The gate that the whole of ``text`` names, if it does.

    >>> [gate_kind(text).operator.value for text in ("AND gate", "ИЛИ", "2 of 3")]
    ['and', 'or', 'atleast']
    """
    word = re.sub(r"""[\s_«»"-]""", "", text.casefold())
    bare = re.sub(r"^(?:gate|вентиль|оператор)|gate$", "", word)
    if vote := _VOTE.fullmatch(bare):
        votes, joint, out_of = vote.groups()[:3] if vote[1] else vote.groups()[3:]
        kind = GateKind(Operator.ATLEAST, False, int(votes), int(out_of or 0), joint == "oo")
        return _WORDS.get(bare, kind)
    return _WORDS.get(word) or _WORDS.get(bare)


def gate_in_name(name: str) -> GateKind | None:
    """The gate in a name such as ``AND2`` or ``G1_OR``."""
    match = _NUMBERED.fullmatch(name)
    kind = gate_kind(match[1] or match[2]) if match else None
    # SEQ1 and INVERTER2 are more often the names of parts.
    usual = (Operator.AND, Operator.OR, Operator.XOR, Operator.PRIORITY_AND)
    return kind if kind and kind.operator in usual else None


def split_gate(line: str) -> tuple[GateKind | None, str]:
    """The gate that a line names, as in ``AND: no power`` or ``G1 (OR)``, and the rest of it."""
    if kind := gate_kind(line):
        return kind, ""
    for match in _BRACKETED.finditer(line):
        if kind := gate_kind(match[1]):
            return kind, f"{line[: match.start()].strip()} {line[match.end() :].strip()}".strip()
    for mark in (":", " "):
        first, found, last = line.partition(mark)
        for word, rest in ((first, last.strip()), (last.strip(), first)):
            beside_a_name = word.isupper() and re.fullmatch(r"\w*[0-9]", rest)
            if found and (mark == ":" or beside_a_name) and (kind := gate_kind(word)):
                return kind, rest
    return None, line
