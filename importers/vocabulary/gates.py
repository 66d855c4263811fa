"""The words and signs by which people mark a gate, in a table or in a drawing."""

import re
import unicodedata
from typing import NamedTuple

from fta.foundation.problems import Message
from fta.model.formula import Operator


class GateKind(NamedTuple):
    """``operator`` is None for a word that suggests a dynamic gate, but does not settle it."""

    operator: Operator | None
    negated: bool = False
    votes: int = 0
    out_of: int = 0
    """The number of inputs that a vote claims to have, or 0."""
    counts_working: bool = False
    """The vote is written like 2oo4, which by custom counts the channels that must work."""

    @property
    def failures(self) -> int:
        """The failures that a vote needs. Of the two readings of 2oo4, that is the fewer."""
        by_custom = self.out_of - self.votes + 1
        return min(self.votes, by_custom) if self.counts_working and by_custom > 0 else self.votes

    @property
    def caution(self) -> Message | None:
        """How a vote with two readings was read, as the end of a sentence about it."""
        by_custom = self.out_of - self.votes + 1
        if not self.counts_working or by_custom == self.votes or by_custom < 1:
            return None
        return Message(
            "assumed",
            "could mean that {votes} inputs must work, or that {votes} must fail. It is taken to "
            "occur with {failures} failed, which gives the higher figure. Write the number that "
            "must fail: ≥{by_custom} or ≥{votes}.",
            votes=self.votes,
            failures=self.failures,
            by_custom=by_custom,
        )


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
        "atleast,vote,voting,kofn,koon,k/n,m/n": GateKind(Operator.ATLEAST),
        "exactpand,pandexact,pandorder=exact,точноеприоритетноеи": GateKind(Operator.ORDERED_AND),
        "porgate,priorityor,приоритетноеили": GateKind(Operator.PRIORITY_OR),
        "sparegate,cspgate,wspgate,резервированиезамещением": GateKind(Operator.SPARE),
        "fdep,functionaldependency": GateKind(Operator.DEPENDENCY),
        "pdep": GateKind(Operator.PROBABLE_DEPENDENCY),
        "seqgate,sequenceenforcer": GateKind(Operator.SEQUENCE),
        "mutexgate,mutualexclusion": GateKind(Operator.EXCLUSION),
        "csp,wsp,hsp,seq,por,mutex": GateKind(None),
    }.items()
    for word in words.split(",")
}
_ALSO_NOUNS = {
    **dict.fromkeys(("combination", "голосование"), GateKind(Operator.ATLEAST)),
    **dict.fromkeys(("spare", "csp", "wsp", "резерв"), GateKind(Operator.SPARE)),
    "por": GateKind(Operator.PRIORITY_OR),
    "seq": GateKind(Operator.SEQUENCE),
    "mutex": GateKind(Operator.EXCLUSION),
}
"""Alone in a box, such a word may begin a sentence. It is a gate only where one is expected."""
_COUNT = "([0-9]{1,6})"
_VOTE = re.compile(
    rf"(?:atleast|vote|voting|vot|≥|>=):?\(?{_COUNT}(?:(/|of|oo|outof|из){_COUNT})?\)?"
    rf"|{_COUNT}(/|of|oo|outof|из){_COUNT}(?:vote|voting)?"
)
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]{1,24})[)\]}]|<([^()\[\]{}<>]{1,24})>")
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


def gate_type(text: str) -> GateKind | None:
    """The same for a cell or a property that is there to give the type of a gate."""
    letters = re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", text).casefold())
    return _ALSO_NOUNS.get(letters) or gate_kind(text) or gate_kind(letters)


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
        if kind := gate_kind(match[1] or match[2]):
            return kind, f"{line[: match.start()].strip()} {line[match.end() :].strip()}".strip()
    for mark in (":", " "):
        first, found, last = line.partition(mark)
        for word, rest in ((first, last.strip()), (last.strip(), first)):
            beside_a_name = word.isupper() and re.fullmatch(r"\w*[0-9]", rest)
            if found and (mark == ":" or beside_a_name) and (kind := gate_kind(word)):
                return kind, rest
    return None, line
