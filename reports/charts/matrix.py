"""The conditions by their class and their probability."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from fha.assessment import Assessment
from fha.model.categories import class_term
from fha.model.severity import Severity
from fha.review.verdicts import ConditionResult, Verdict
from fta.foundation.text import Text
from reports.charts.chart import LEADING, SIZE, Chart, Key, Picture
from reports.language import Language
from reports.style import palette
from reports.style.lettering import shortened, width, wrap
from reports.table import Tone
from reports.tables.units import per_hour

_MOST_LINES = 5
_PAD = 5.0


def matrix_charts(assessment: Assessment, language: Language, room: float) -> Iterator[Picture]:
    """The bands of probability are set by the basis's objectives. No figures give no chart."""
    results, classes = assessment.conditions, assessment.basis.classes
    edges = sorted({criteria.objective for criteria in classes.values()})
    if not edges or all(result.per_flight_hour is None for result in results):
        return
    titles = list(_band_titles(edges))
    cells: dict[tuple[Severity, int], list[ConditionResult]] = defaultdict(list)
    for result in results:
        figure = result.per_flight_hour
        band = len(titles) if figure is None else bisect_left(edges, figure)
        cells[result.severity, band].append(result)
    if any(band == len(titles) for _, band in cells):
        bounded = any(result.bounds for result in results)
        titles.append(Text("No exact figure") if bounded else Text("No figure"))
    used = {severity for severity, _ in cells}
    rows = [severity for severity in Severity if severity in classes or severity in used]

    title = Text("Classification and probability {unit}", unit=per_hour(assessment.project))
    canvas = Chart(language(title), room)
    terms = {severity: language(class_term(severity, assessment.basis)) for severity in rows}
    left = 2 * _PAD + max(width(term, SIZE, True) for term in terms.values())
    wide = (room - left) / len(titles)
    canvas.y += LEADING
    for band, heading in enumerate(titles):
        canvas.text(left + (band + 0.5) * wide, canvas.y - 4, language(heading), "middle")
    for severity in rows:
        texts = [
            _listed(cells[severity, band], wide - 2 * _PAD, language) for band in range(len(titles))
        ]
        high = 2 * _PAD + LEADING * max(1, *map(len, texts))
        canvas.label(0, canvas.y + high / 2, [terms[severity]], bold=True)
        for band, lines in enumerate(texts):
            tone = Tone.NEUTRAL
            if severity in classes and band <= len(edges):
                within = band < len(edges) and edges[band] <= classes[severity].objective
                tone = Tone.GOOD if within else Tone.BAD
            x = left + band * wide
            canvas.box(x + 1, canvas.y + 1, wide - 2, high - 2, palette.TONE_FILL[tone])
            if tone is Tone.BAD:  # The edge shows on a black-and-white print.
                canvas.box(x + 1, canvas.y + 1, wide - 2, high - 2, "none", palette.TONE_INK[tone])
            canvas.label(x + _PAD, canvas.y + high / 2, lines, bold=True)
        canvas.y += high
    canvas.y += 2
    keys = {
        Tone.GOOD: Text("Within the objective of the class"),
        Tone.BAD: Text("Above it (framed)"),
        Tone.NEUTRAL: Text("No objective or no figure"),
    }
    canvas.legend(Key("square", palette.TONE_FILL[t], language(key)) for t, key in keys.items())
    usual = {severity: criteria.objective for severity, criteria in classes.items()}
    if any(result.limit != usual.get(result.severity) for result in results):
        note = Text(
            "Some conditions have their own objective or an allowance, so a verdict may differ "
            "from the colour of its cell."
        )
        canvas.notes([language(note)])
    yield canvas.picture()


def _band_titles(edges: Sequence[float]) -> Iterator[Text]:
    yield Text("≤ {limit}", limit=edges[0])
    for low, high in pairwise(edges):
        yield Text("{low} … {high}", low=low, high=high)
    yield Text("> {limit}", limit=edges[-1])


def _listed(results: Sequence[ConditionResult], room: float, language: Language) -> list[str]:
    """The IDs that fit, those that are not met first, and the number of the others."""
    ordered = sorted(results, key=lambda result: result.verdict is not Verdict.NOT_MET)
    names = [shortened(r.id, room - 5, SIZE, bold=True) for r in ordered[: 20 * _MOST_LINES]]
    while names:
        rest = len(results) - len(names)
        more = f" {language(Text('and {count} more', count=rest))}" if rest else ""
        lines = wrap(", ".join(names) + more, room, SIZE, True)
        if len(lines) <= _MOST_LINES:
            return list(lines)
        names.pop()
    return []
