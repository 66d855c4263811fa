"""What a calculation can ask of the rest of the project."""

from dataclasses import replace
from functools import partial

from fta.foundation.records import Record
from fta.model.flight import Flight
from fta.model.tree import FaultTree
from rams.methods.scheme import Life, StructuralScheme
from rams.methods.survival import exponential
from rams.models import exact_group, model_of
from rams.rates import Rates
from rams.records.redundancy import Markov, Scheme, Standby
from rams.references import SUPPLIERS, located, named
from rams.sections import RamsSections


class Context:
    """``tree`` is the project's, with its diagrams spelt out and its events' data filled in."""

    def __init__(self, sections: RamsSections, tree: FaultTree, flight: Flight) -> None:
        self.sections, self.tree, self.flight = sections, tree, flight
        self.rates = Rates(sections)

    def hours(self, given: float | None) -> float:
        """A calculation's own time, or else one flight."""
        return float(given or self.flight.length)

    def life(self, user: Record, key: str) -> Life:
        """The reliability, at any time, of the calculation that ``key`` of ``user`` names."""
        source = named(self.sections, user, key)
        if isinstance(source, Standby):
            return exact_group(source, self.rates).reliability
        if isinstance(source, Markov):
            return model_of(source, self.rates, self.flight).reliability
        if isinstance(source, Scheme):
            with located(source, "top"):
                return self.scheme(source.top or source.name).reliability
        return partial(exponential, self.rates.given_by(source))

    def scheme(self, top: str) -> StructuralScheme:
        """An element that stands for a model follows that model, without its checks."""
        lives: dict[str, Life] = {}
        for name in self.tree.under(top):
            event = self.tree.events.get(name)
            if event and event.computed_law and event.data_from and not event.part_of:
                source = named(self.sections, event, "data_from", SUPPLIERS)
                if isinstance(source, Standby):
                    lives[name] = exact_group(source, self.rates).reliability
                elif isinstance(source, Markov):
                    model = model_of(source, self.rates, self.flight)
                    lives[name] = replace(model, checks=()).reliability
        return StructuralScheme(self.tree, top, lives)
