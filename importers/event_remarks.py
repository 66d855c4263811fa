"""The labels and extra keys of events, in the formats where everything else is a known key."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from fha.model.project import Project
from fta.foundation.spelling import caseless
from fta.foundation.text import Text
from fta.foundation.wording import quoted
from fta.model.events import Event
from importers.reading import Reading


def watched(parts: Iterable[Project], reading: Reading) -> Iterator[Project]:
    """The same parts. What they say of their events is judged once all the files are joined."""
    for part in parts:
        events = [e for e in part.events.values() if e.label or e.extra or e.attributes]
        if events:
            reading.reviews.append(partial(_review, events, reading))
        yield part


def _review(events: Sequence[Event], reading: Reading, project: Project) -> Project:
    from importers.vocabulary.wording import speaks_of_checks, speaks_of_latency

    def needs_judging(event: Event) -> bool:
        is_timed = speaks_of_latency(event.label) or speaks_of_checks(event.label, in_a_name=True)
        return is_timed or bool(event.extra or event.attributes)

    # Most projects have no such event, and start sooner without the judge.
    if not (events := list(filter(needs_judging, events))):
        return project
    from importers.remarks import Kind, Remark, record_doubts

    # A saved project has the texts that were settled when it was first read.
    settled = [caseless(key) for key in project.settled]
    remarks = []
    for event in events:
        about, label = (event.name,), caseless(event.label)
        if caseless(event.name) in settled:
            continue
        if label and not any(label in key for key in settled):
            title = Text("the label {text} of {title}", text=quoted(event.label), title=event.title)
            remarks.append(Remark(event.at("label"), title, Kind.PROSE, (event.label,), "", about))
        attributes = {key: ", ".join(values) for key, values in event.attributes.items()}
        for section, pairs in (("extra", event.extra), ("attributes", attributes)):
            for key in (key for key in pairs if caseless(key) not in settled):
                text = quoted(f"{key} = {pairs[key]}")
                title = Text("the property {text} of {title}", text=text, title=event.title)
                remarks.append(
                    Remark(event.at(section), title, Kind.EXTRA, (pairs[key],), key, about)
                )
    record_doubts(remarks, project, reading)
    return project
