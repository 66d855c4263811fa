"""Trees that transfer into each other, and their databases, as one part of a project."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from fha.model.project import Project
from fta.foundation.problems import InputError, Location, Message, Problem
from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference, negation
from fta.model.tree import Gate
from importers.elements import Elements
from importers.linked_files import linked_path
from importers.openfta.database import parse_database, primary_event
from importers.openfta.symbols import Drawing, Symbol, parse_drawing
from importers.reading import Reading, Source

_PRIMARY = "BUECND"
_CONDITIONS = "CN"
_GATES = {
    "A": Operator.AND,
    "O": Operator.OR,
    "X": Operator.XOR,
    "P": Operator.PRIORITY_AND,
    "H": Operator.INHIBIT,
}


def read_model(trees: Sequence[Source], databases: Sequence[Source], reading: Reading) -> Project:
    return _Model(trees, databases, reading).project([*trees, *databases][0].at())


class _Model:
    def __init__(
        self, trees: Sequence[Source], databases: Sequence[Source], reading: Reading
    ) -> None:
        self._reading = reading
        self._elements = Elements(reading.problems)
        self._databases = {s.path.resolve(): parse_database(s, reading) for s in databases}
        self._named_databases: set[Path] = set()
        self._drawings = {source.path.resolve(): parse_drawing(source) for source in trees}
        self._transfers: dict[Symbol, Symbol] = {}
        self._names: dict[Symbol, str] = {}
        pending = [(drawing, drawing.source.path.parent) for drawing in self._drawings.values()]
        while pending:
            drawing, folder = pending.pop()
            self._add_events(drawing, folder)
            pending += ((linked, folder) for linked in self._follow_transfers(drawing, folder))

    def _follow_transfers(self, drawing: Drawing, folder: Path) -> list[Drawing]:
        """The drawings that this one is the first to bring in."""
        new = []
        for symbol in drawing.symbols:
            if symbol.kind == "I":
                path = linked_path(symbol.name or "NULL", symbol.location, folder, self._reading)
                if path.resolve() not in self._drawings:
                    new.append(parse_drawing(self._reading.open(path)))
                    self._drawings[path.resolve()] = new[-1]
                self._transfers[symbol] = self._drawings[path.resolve()].symbols[0]
        return new

    def _database(self, drawing: Drawing, folder: Path) -> dict[str, Event]:
        if not drawing.database:
            return {}
        try:
            path = linked_path(drawing.database, drawing.source.at(1), folder, self._reading)
        except InputError as error:
            # The logic is whole without it, and a table may bring the rates.
            self._reading.problems += (replace(p, level="warning") for p in error.problems)
            return {}
        key = path.resolve()
        if key not in self._databases:
            self._databases[key] = parse_database(self._reading.open(path), self._reading)
        self._named_databases.add(key)
        return self._databases[key]

    def _add_events(self, drawing: Drawing, folder: Path) -> None:
        """Only the events in use are taken, since one database serves many trees."""
        database = self._database(drawing, folder)
        for symbol in drawing.symbols:
            if symbol.kind in _PRIMARY and symbol.name in database:
                self._elements.add(database[symbol.name])

    def project(self, location: Location) -> Project:
        for path, database in self._databases.items():
            if path not in self._named_databases:
                for event in database.values():
                    self._elements.add(event)
        transferred = set(self._transfers.values())
        drawings = sorted(
            self._drawings.values(), key=lambda d: (d.symbols[0] in transferred, d.source.path)
        )
        self._name_symbols(drawings)
        for symbol, name in self._names.items():
            self._add(symbol, name)
        return replace(self._elements.project(location), name=drawings[0].note if drawings else "")

    def _name_symbols(self, drawings: Sequence[Drawing]) -> None:
        """An event's ID holds in every file, but a gate's only labels one symbol."""
        taken = {s.name for drawing in drawings for s in drawing.symbols if s.kind in _PRIMARY}
        for drawing in drawings:
            stem = drawing.source.path.stem
            inner = {gate for symbol in drawing.symbols if (gate := _gate_under(symbol))}
            for index, symbol in enumerate(drawing.symbols):
                if symbol.kind in "IT" or symbol in inner:
                    continue
                name = symbol.name
                if symbol.kind not in _PRIMARY or not name:
                    name = name or getattr(_gate_under(symbol), "name", "")
                    if not name:
                        name = f"{stem}.{symbol.location.line}" if index else stem
                    elif name in taken:
                        name = f"{stem}.{name}"
                    while name in taken:
                        name += "'"
                taken.add(name)
                self._names[symbol] = name

    def _add(self, symbol: Symbol, name: str) -> None:
        at, inputs = symbol.location, _inputs(symbol)
        if symbol.kind in _PRIMARY:
            event = primary_event(name, symbol.kind, symbol.dormant, at)
            self._elements.events.setdefault(name, event)
        elif symbol.kind == "M" and not inputs:
            kind = EventKind.UNDEVELOPED
            self._elements.add(Event(name=name, label=symbol.text, kind=kind, location=at))
        elif symbol.kind == "M" and len(inputs) > 1:
            message = Message(
                "bad-logic",
                "{name} has {count} inputs and no gate. Put a gate between them.",
                name=name,
                count=len(inputs),
            )
            raise InputError(Problem(at, message))
        else:
            gate = _gate_under(symbol) if symbol.kind == "M" else symbol
            logic = self._logic(gate, name) if gate else self._reference(inputs[0])
            self._elements.add(Gate(name=name, label=symbol.text, logic=logic, location=at))

    def _reference(self, symbol: Symbol) -> Reference:
        target = self._transfers.get(symbol, symbol)
        if target not in self._names:
            message = Message(
                "bad-logic",
                "{name} has only a transfer at its top. Put an event above that.",
                name=symbol.name,
            )
            raise InputError(Problem(symbol.location, message))
        return Reference(self._names[target])

    def _logic(self, gate: Symbol, name: str) -> Formula:
        """Any gate may have a condition, which must hold as well."""
        children = _inputs(gate)
        conditions = [self._reference(s) for s in children if s.kind in _CONDITIONS]
        inputs = tuple(self._reference(s) for s in children if s.kind not in _CONDITIONS)
        if not children:
            raise InputError(
                Problem(
                    gate.location,
                    Message("bad-logic", "gate {name} has no inputs. Give it some.", name=name),
                )
            )
        operator = _GATES[gate.kind]
        if operator is Operator.INHIBIT:
            return Operation(operator, (*inputs, *conditions))
        logic = Operation(operator, inputs)
        if operator is Operator.XOR:
            message = Message(
                "assumed",
                "gate {name} is computed as exactly one of its inputs. OpenFTA computes an "
                "exclusive OR as an OR, so its figures can be higher.",
                name=name,
            )
            self._reading.problems.append(Problem(gate.location, message, "warning"))
            logic = _exactly_one(inputs)
        return Operation(Operator.AND, (logic, *conditions)) if conditions else logic


def _inputs(symbol: Symbol) -> list[Symbol]:
    """A transfer out only says that other trees use this one."""
    return [child for child in symbol.children if child.kind != "T"]


def _gate_under(symbol: Symbol) -> Symbol | None:
    """The gate of an intermediate event. The two are one gate of the project."""
    inputs = _inputs(symbol) if symbol.kind == "M" else []
    return inputs[0] if inputs and inputs[0].kind in _GATES else None


def _exactly_one(inputs: tuple[Formula, ...]) -> Operation:
    if len(inputs) <= 2:
        return Operation(Operator.XOR if len(inputs) == 2 else Operator.OR, inputs)
    several = Operation(Operator.ATLEAST, inputs, 2)
    return Operation(Operator.AND, (Operation(Operator.OR, inputs), negation(several)))
