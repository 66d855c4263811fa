"""An AND whose own text describes an OR, in any format."""

import re
from collections.abc import Iterator, Sequence

from fha.model.doubts import Choice
from fha.model.project import Project
from fta.foundation.patterns import pattern
from fta.foundation.problems import Location
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from fta.model.formula import Formula, Operation, Operator, Reference
from importers.answers import EXTRA
from importers.reading import Reading

_OR = r"or|или|либо|/"
_ANY = r"either|any|люб(?:о\w{1,2}|ая)|хотя бы"
_ONE = r"one|single|один|одн\w{1,3}"
_CHOICE = pattern(rf"\b(?:{_OR}|{_ANY}|{_ONE})\b")
_JOINED = pattern(
    r"[&+]|\b(?:and|with|plus|while|when|after|then|both|all|no|not|neither|without|unable|than"
    r"|и|при|со?|после|об[ае]|об[ое]их|все\w?|нет?|ни|без|более)\b"
)
"""With one of these, the choice is only a part of the text, or is negated."""
_SAYS_NOTHING = pattern(r"fail.?|fault|loss|lost|of|the|to|in|on|отказ|потер|из|в|на")
_PART = r"(?!(?:in|on|at|during|of|в|на)\b)[\w-]+"
_PARTS = rf"{_PART}(?: {_PART}){{0,2}}(?:,? (?:or|или|либо) {_PART}(?: {_PART}){{0,2}})+"
_PARTS_THAT_FAIL = pattern(
    rf"(?:failure of|отказ\w*) {_PARTS}|{_PARTS} (?:fails?|failure|failed|отказ\w+)"
)
"""A choice among as many things as the gate has inputs, whatever those are called."""
_STEM = 5
_WORDS_AFTER_ONE = 3
_LONGEST_KEY = 120


def doubt_gate_wording(project: Project, reading: Reading) -> None:
    """A text that was doubted or settled for another reason is not asked about again."""
    known = [*project.settled, *reading.answers.applied, *(d.subject for d in reading.doubts)]
    for name, text, location, title in _texts(project):
        words, key = caseless(text.replace("_", " ")), " ".join(text.split())[:_LONGEST_KEY].strip()
        if not _CHOICE.search(words) or _JOINED.search(words):
            continue
        inputs = [_stems_of(item, project) for item in _inputs_of_an_and(name, project)]
        is_known = any(caseless(key) in caseless(other) for other in known)
        if len(inputs) > 1 and not is_known and _chooses_among(words, inputs):
            known.append(key)
            reading.doubt(
                location,
                Text(
                    "{title} needs all its inputs to fail, but its text {text} reads as if one "
                    "were enough.",
                    title=title,
                    text=quoted(text),
                ),
                Choice(key, EXTRA, Text("the AND is right")),
                advice=Text("If one is enough, make the gate an OR."),
            )


def _texts(project: Project) -> Iterator[tuple[str, str, Location, Text]]:
    """A gate drawn with no code has its text as its name."""
    for gate in project.gates.values():
        if gate.label or " " in gate.name:
            yield gate.name, gate.label or gate.name, gate.location, gate.title
    for condition in project.conditions.values():
        yield condition.top, condition.description, condition.location, condition.title


def _inputs_of_an_and(name: str, project: Project) -> Sequence[Formula]:
    logic: Formula = Reference(name)
    seen = set()
    while isinstance(logic, Reference) and logic.name in project.gates and logic.name not in seen:
        seen.add(logic.name)
        logic = project.gates[logic.name].logic
    return logic.inputs if isinstance(logic, Operation) and logic.operator is Operator.AND else ()


def _stems(text: str) -> list[str]:
    """Without their endings, so that "pumps" is "pump" and «насоса» is «насос»."""
    words = re.findall(r"[^\W_]+", caseless(text))
    stems = (re.sub(r"(?<=\w{3})(?:s|[аеиоуыьюяй]+)$", "", word)[:_STEM] for word in words)
    return [stem for stem in stems if not _SAYS_NOTHING.fullmatch(stem)]


def _stems_of(item: Formula, project: Project) -> set[str]:
    elements = (project.gates.get(name) or project.events.get(name) for name in item.names())
    return {stem for each in elements if each for stem in _stems(f"{each.name} {each.label}")}


def _chooses_among(words: str, inputs: list[set[str]]) -> bool:
    """Whether the choice is among the inputs, and not among phases or effects."""
    shared = set.intersection(*inputs)
    if re.search(rf"\b(?:{_ANY})\b(?! (?:flight|phase|time|condition|этап|режим|фаз))", words):
        return True
    one = re.search(rf"\b(?:{_ONE})\b(.*)", words)
    if one and shared.intersection(_stems(one[1])[:_WORDS_AFTER_ONE][-1:]):
        return True
    sides = [{*_stems(side)} - shared for side in re.split(rf"\b(?:{_OR})\b", words)]
    named = [{n for n, stems in enumerate(inputs) if stems & side} for side in sides]
    if len(sides) > 1 and all(named):
        return not set.intersection(*named)
    return len(sides) == len(inputs) and bool(_PARTS_THAT_FAIL.fullmatch(words))
