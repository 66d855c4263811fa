"""The texts and extra keys of the formats in which everything else is a known key."""

from collections.abc import Iterable, Iterator
from functools import partial

from fha.model.project import Project
from fta.foundation.problems import Location
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from fta.model.events import Event
from fta.model.tree import Gate
from importers.reading import Reading
from importers.remarks import Kind, Remark, record_doubts
from importers.stated_results import StatedResult, doubt_higher_results, stated_results
from importers.vocabulary.hints import WORKED_OUT
from importers.vocabulary.wording import plain_words


def watched(parts: Iterable[Project], reading: Reading) -> Iterator[Project]:
    """The same parts. What they say in words is judged once all the files are joined."""
    for part in parts:
        reading.reviews.append(partial(_review, part, reading))
        yield part


def _review(part: Project, reading: Reading, project: Project) -> Project:
    # A saved project has the texts that were settled when it was first read.
    settled = [caseless(key) for key in project.settled]
    remarks, results = list[Remark](), list[StatedResult]()
    elements: list[Event | Gate] = [*part.events.values(), *part.gates.values()]
    for element in elements:
        if not settled or caseless(element.name) not in settled:
            remarks += _of_an_element(element, settled)
    for gate in part.gates.values():
        typed = (v for key, v in gate.extra.items() if WORKED_OUT.fullmatch(plain_words(key)))
        if (text := "; ".join([gate.label, *typed])) and not _was_settled(gate, settled):
            results += stated_results(gate.location, gate.title, gate.name, text, {})
    said = [(part.at("assumptions"), text) for text in part.assumptions]
    said += [(part.at("description"), part.description)]
    for name, parameter in part.parameters.items():
        if caseless(name) not in settled:
            words = (name.replace("_", " "), parameter.label)
            remarks.append(Remark(parameter.location, parameter.title, Kind.STATEMENT, words, name))
    for location, text in (pair for pair in said if pair[1]):
        if not any(key and caseless(text).startswith(key) for key in settled):
            title = Text("the text {text}", text=quoted(text))
            remarks.append(Remark(location, title, Kind.STATEMENT, (text,)))
    record_doubts(remarks, project, reading)
    doubt_higher_results(results, project, reading)
    return project


def _was_settled(gate: Gate, settled: list[str]) -> bool:
    return caseless(f"{gate.name} / figure") in settled


def _of_an_element(element: Event | Gate, settled: list[str]) -> Iterator[Remark]:
    def is_open(text: str) -> bool:
        return bool(text) and not (settled and any(caseless(text) in key for key in settled))

    def titled(key: str, value: str) -> Text:
        text = quoted(f"{key} = {value}")
        return Text("the property {text} of {title}", text=text, title=element.title)

    about = (element.name,)
    pairs: list[tuple[Location, str, str]] = [
        (element.at("extra"), key, value) for key, value in element.extra.items()
    ]
    kind = Kind.PROSE if isinstance(element, Event) else Kind.HEADING
    if is_open(element.label):
        title = Text("the label {text} of {title}", text=quoted(element.label), title=element.title)
        yield Remark(element.at("label"), title, kind, (element.label,), "", about)
    if isinstance(element, Event):
        if is_open(element.name):
            yield Remark(element.location, element.title, Kind.NAME, about, "", about)
        for key, value in (("source", element.source), ("assumption", element.assumption)):
            # A probability may well have been worked out from the interval that these name.
            if is_open(value) and element.arises_over_time:
                yield Remark(element.at(key), titled(key, value), kind, (value,), "", about)
        at = element.at("attributes")
        pairs += ((at, key, ", ".join(values)) for key, values in element.attributes.items())
    for location, key, value in pairs:
        if caseless(key) not in settled:
            yield Remark(location, titled(key, value), Kind.EXTRA, (value,), key, about)
