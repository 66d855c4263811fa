"""The captions of shapes, read as the user has said that their properties and numbers are meant."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from fha.model.doubts import Choice
from fta.foundation.problems import Message, Problem
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from fta.model.events import Event
from importers.reading import Reading
from importers.sketch.captions import Caption, caption_of
from importers.sketch.model import Shape
from importers.sketch.typed_data import data_key

_BARE_NUMBERS = "bare numbers"
_MEANINGS = {
    "probability": Text("all such numbers are probabilities per flight"),
    "rate": Text("all are rates per hour"),
}


def answered_caption(shape: Shape, reading: Reading) -> Caption:
    answers = reading.answers
    properties = {}
    for written, value in shape.properties.items():
        key, unit = _key_and_unit(answers.about(written))
        if key and key not in shape.properties and value.strip():
            answers.use(written)
            properties[key] = f"{value} {unit}".strip()
        else:
            properties[written] = value
    meaning = answers.about(_BARE_NUMBERS).casefold()
    caption = caption_of(
        replace(shape, properties=properties), meaning if meaning in _MEANINGS else "probability"
    )
    if caption.bare_number and meaning in _MEANINGS:
        answers.use(_BARE_NUMBERS)
        caption.bare_number = ""
    return caption


def _key_and_unit(answer: str) -> tuple[str, str]:
    """``rate per million hours`` as the key of an event, and what follows it."""
    words = answer.replace(",", " ").split()
    for size in range(len(words), 0, -1):
        key = "_".join(words[:size]).casefold()
        if key != "extra" and (key in keys_of(Event) or data_key(key)):
            return data_key(key) or key, " ".join(words[size:])
    return "", ""


def bare_number_fault(captions: Iterable[tuple[Shape, Caption]]) -> Iterator[Problem]:
    """One error for all the numbers that could be rates or probabilities."""
    for shape, caption in captions:
        if caption.bare_number:
            probabilities, rates = (Choice(_BARE_NUMBERS, *pair) for pair in _MEANINGS.items())
            message = Message(
                "ambiguous",
                "{title} has the number {line}, which could be a rate or a probability. Write "
                "rate= or p= ahead of each such number. {one}. {other}.",
                title=shape.title,
                line=caption.bare_number,
                one=probabilities,
                other=rates,
            )
            yield Problem(shape.location, message)
            return
