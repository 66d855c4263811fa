"""A certification basis: the objectives that an authority sets for each class."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Annotated, Literal

from fha.model.dal import Dal
from fha.model.severity import Severity
from fha.serialization.binding import Binder
from fha.serialization.nodes import Node, node_of
from fta.foundation.problems import NOWHERE, InputError, Location, Message, Problem, raise_errors
from fta.foundation.records import EMPTY, POSITIVE, PROBABILITY, Range, Record, check_records
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.parameters import bind_parameters

DEFAULT_BASIS = "faa-25"
OBJECTIVE = Range(POSITIVE.low, PROBABILITY.high, Text("above 0 and at most 1"))

_FOLDER = Path(__file__).with_name("bases")


@dataclass(frozen=True, kw_only=True)
class DalOptions(Record):
    """The levels of items whose development errors together cause a condition (ARP4754A).

    One of them has ``level``, or two have ``pair``. All have at least ``others``.
    """

    NOUN = Text("dal")
    SHORT_FORM = "level"

    level: Dal
    pair: Dal | None = None
    others: Dal | None = None

    @property
    def floor(self) -> Dal:
        return self.others or self.pair or self.level

    def check(self) -> Iterator[Problem]:
        levels = [level for level in (self.level, self.pair, self.others) if level]
        if levels != sorted(levels):
            message = Message(
                "conflict",
                "dal: level, pair and others must go from the highest level to the lowest.",
            )
            yield Problem(self.location, message)


@dataclass(frozen=True, kw_only=True)
class LatentLimits(Record):
    """The limits of 25.1309(b)(4) and (b)(5). Where they are not binding, they give notes."""

    NOUN = Text("latent")

    binding: bool = False
    exempt_if_met: bool = True
    """Whether (b)(4) excuses a failure with which the objective is still met, as the FAA's does."""
    probability: Annotated[float, OBJECTIVE] = 1e-3
    residual_risk: Annotated[float, OBJECTIVE] = 1e-5
    limit_latency: Annotated[float, OBJECTIVE] = 1e-3


@dataclass(frozen=True, kw_only=True)
class ClassCriteria(Record):
    """What a basis asks of one class of failure condition."""

    NOUN = Text("class")
    SHORT_FORM = "objective"

    objective: Annotated[float, OBJECTIVE]
    allowance: Annotated[float, Range(1, 10, Text("from 1 to 10"))] = 1.0
    """The factor by which a result may exceed the objective, where a project asks for that."""
    total: Annotated[float | None, OBJECTIVE] = None
    """The most that all the conditions of the class may add up to."""
    dal: DalOptions | None = None


@dataclass(frozen=True, kw_only=True)
class Basis(Record):
    """Objectives, with the document that they come from and how far they were confirmed."""

    NOUN = Text("basis")

    name: str
    document: str = ""
    standing: str = ""
    per: Literal["flight hour", "operating hour"] = "flight hour"
    terms: Literal["faa", "armak"] = "faa"
    """Whose names the classes and probability categories go by."""
    classes: Mapping[Severity, ClassCriteria]
    latent: LatentLimits = LatentLimits()
    paragraphs: Mapping[str, str] = EMPTY
    """Where the document states each rule, by the rule's id."""

    def check(self) -> Iterator[Problem]:
        if not self.name:
            yield Problem(
                self.at("name"),
                Message("missing-value", "the basis has an empty name. Give it one."),
            )

    @property
    def citation(self) -> str:
        """Its name and its document."""
        return " — ".join(filter(None, (self.name, self.document)))

    def dal_options(self, severity: Severity) -> DalOptions | None:
        """What the basis asks for this class, if it sets a level."""
        if severity in self.classes:
            return self.classes[severity].dal
        return DalOptions(level=Dal.E) if severity is Severity.NONE else None


def basis_names() -> list[str]:
    """The built-in bases."""
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


@cache
def built_in_basis(name: str, location: Location = NOWHERE) -> Basis:
    """The basis of this name. ``location`` is where it was asked for."""
    names = basis_names()
    if name.casefold() not in names:
        message = (
            Message("unknown-value", "the basis {name} is unknown.", name=name)
            + did_you_mean(name, names)
            + Text("Use one of: {names}.", names=", ".join(names))
        )
        raise InputError(Problem(location, message))
    import yaml

    path = _FOLDER / f"{name.casefold()}.yaml"
    data = yaml.load(
        path.read_text(encoding="utf-8"), getattr(yaml, "CBaseLoader", yaml.BaseLoader)
    )
    return basis_of(node_of(data, Location(path.name)))


def own_basis(basis: Basis) -> Basis:
    """A user's basis, unless a reader would take it for a built-in one that it differs from."""
    if basis.name.casefold() in basis_names() and basis != built_in_basis(basis.name):
        message = Message(
            "duplicate-name",
            "the basis differs from the built-in {name}. Give it another name.",
            name=basis.name,
        )
        raise InputError(Problem(basis.at("name"), message))
    return basis


def basis_of(document: Node) -> Basis:
    """The basis that a document describes, or an ``InputError``."""
    problems: list[Problem] = []
    basis = Binder(problems).bind(Basis, document)
    if basis is not None:
        problems += check_records(bind_parameters(basis, EMPTY, problems))
    raise_errors(problems)
    assert basis is not None
    return basis
