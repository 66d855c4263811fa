"""Gives events their data from the project's reliability calculations."""

from collections.abc import Collection

from fta.foundation.problems import Problem
from fta.model.flight import Flight
from fta.model.tree import FaultTree
from rams.references import SUPPLIERS
from rams.sections import RamsSections


def supplier_names(sections: RamsSections) -> frozenset[str]:
    """The calculations that an event's ``data_from`` can name."""
    return frozenset(name for section in SUPPLIERS for name in getattr(sections, section))


def with_rams_data(
    tree: FaultTree,
    sections: RamsSections,
    flight: Flight,
    problems: list[Problem],
    also_used: Collection[str] = (),
) -> FaultTree:
    """Fill in the events that name a calculation.

    A standby group or Markov model that a gate uses becomes an event, as does one that is
    ``also_used`` as a top or a block.
    """
    if not sections.has_calculations:
        return tree
    from rams.event_laws import with_calculated_data

    return with_calculated_data(tree, sections, flight, problems, also_used)
