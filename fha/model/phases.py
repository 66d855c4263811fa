"""What the phases that a condition names stand for."""

from collections.abc import Iterable

from fta.foundation.spelling import folded

_EVERY_PHASE = {"all", "any", "all phases", "все", "любой", "все этапы"}


def means_every_phase(phases: Iterable[str]) -> bool:
    """Whether they name none, or say "all"."""
    names = set(map(folded, phases))
    return not names or not names.isdisjoint(_EVERY_PHASE)
