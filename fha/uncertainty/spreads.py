"""The mean and percentiles of each top, and each condition's chance of meeting its objective."""

import math
from collections.abc import Iterator, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from typing import TYPE_CHECKING

from fha.analysis.tops import Analysis
from fha.assessment import judged
from fha.uncertainty.batches import Batch, Figures, Job
from fha.uncertainty.sources import sources_of
from fta.foundation import progress
from fta.foundation.problems import InputError, Message, Problem, raise_errors
from fta.foundation.records import FrozenMap, check_records
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.results import Sampling, Spread

if TYPE_CHECKING:
    from fta.model.laws import Series

_SAMPLES_IN_A_BATCH = 1000


def with_uncertainty(
    analysis: Analysis, sampling: Sampling, executor: Executor | None = None
) -> Analysis:
    """The analysis with a spread for each top that has an exact figure."""
    import numpy as np

    raise_errors(check_records(sampling))
    project, sources = analysis.project, sources_of(analysis.project)
    if not sources:
        message = Message(
            "nothing-to-do",
            "no number has an uncertainty, so there is nothing to sample. Give one to an event or "
            "a parameter, such as uncertainty: {{error_factor: 3}}.",
        )
        raise InputError(Problem(project.whole_file, message))
    tops = [name for name, top in analysis.tops.items() if top.probability.exact is not None]
    job = Job(project, tops, sources, sampling.seed, analysis.solver.limits)
    try:
        found = list(_figures(job, sampling.samples, analysis, executor))
    except InputError as error:
        cause = Text(
            "This holds for a random sample, not for the data as given: narrow the uncertainty."
        )
        problems = (replace(each, text=each.text + cause) for each in error.problems)
        raise type(error)(*problems) from None
    notes = []
    if clipped := sorted({name for figures in found for name in figures.clipped}):
        notes.append(
            Text(
                "Some draws of {names} were out of range, and were set to its end.",
                names=some_of(clipped),
            )
        )
    hourly = {top: np.concatenate([f.per_flight_hour[top] for f in found]) for top in tops}
    per_flight = {top: np.concatenate([f.per_flight[top] for f in found]) for top in tops}
    chances = _chances_of_meeting(analysis, hourly, per_flight)
    results = {}
    for name, top in analysis.tops.items():
        if name in hourly and not np.isnan(hourly[name]).any():
            spread = _spread(hourly[name], sampling, chances[name], tuple(notes))
            results[name] = replace(top, uncertainty=spread)
        else:
            warning = Text("{top} is not sampled, because it has no exact figure.", top=name)
            results[name] = replace(top, warnings=(*top.warnings, warning))
    return replace(analysis, tops=FrozenMap(results))


def _figures(
    job: Job, samples: int, analysis: Analysis, executor: Executor | None
) -> Iterator[Figures]:
    starts = range(0, samples, _SAMPLES_IN_A_BATCH)
    batches = [Batch(n, min(_SAMPLES_IN_A_BATCH, samples - at)) for n, at in enumerate(starts)]
    if executor is None:
        for number, batch in enumerate(batches, 1):
            with progress.working_on(
                Text("batch {number} of {count}", number=number, count=len(batches))
            ):
                progress.report(Text("sampling"))
                figures = job.run(batch, analysis.solver)
            yield figures
        return
    yield from executor.map(job.run, batches)


def _chances_of_meeting(
    analysis: Analysis, hourly: Mapping[str, "Series"], per_flight: Mapping[str, "Series"]
) -> dict[str, dict[str, float]]:
    chances: dict[str, dict[str, float]] = {top: {} for top in hourly}
    conditions = [
        condition for condition in analysis.project.judged_conditions() if condition.top in hourly
    ]
    basis = analysis.project.resolved_basis()
    for result in (judged(condition, analysis, basis) for condition in conditions):
        if result.top and result.limit is not None and result.per_flight_hour is not None:
            figures = (per_flight if result.condition.per_flight else hourly)[result.top.name]
            chances[result.top.name][result.id] = float((figures <= result.limit).mean())
    return chances


def _spread(
    figures: "Series", sampling: Sampling, chances: Mapping[str, float], notes: tuple[Text, ...]
) -> Spread:
    import numpy as np

    low, median, high = np.percentile(figures, [5, 50, 95]).tolist()
    # Scaled, as the square of a very small figure would underflow.
    scale = float(figures.max()) or 1.0
    return Spread(
        samples=sampling.samples,
        seed=sampling.seed,
        mean=float(figures.mean()),
        standard_error=scale * float((figures / scale).std(ddof=1)) / math.sqrt(len(figures)),
        percentile_5=low,
        median=median,
        percentile_95=high,
        chance_of_meeting=FrozenMap(chances),
        notes=notes,
    )
