"""The formulas of gates."""

from collections.abc import Sequence

from fha.serialization.numbers import is_count
from fta.foundation.problems import Message
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.model.events import Event, EventKind
from fta.model.formula import Formula, Operation, Operator, Reference, negation
from fta.model.formula_parser import MAX_NESTING
from fta.model.tree import Gate
from importers.mef.definitions import CONSTANTS, Definition, Definitions, truth_of
from importers.xml_document import Element

_REFERENCES = {
    "gate": ("gate",),
    "basic-event": ("basic-event",),
    "house-event": ("house-event",),
    "event": ("gate", "basic-event", "house-event"),
}
_PLAIN = {"and": Operator.AND, "or": Operator.OR, "not": Operator.NOT}
_NEGATED = {"nand": Operator.AND, "nor": Operator.OR}
_OPERATORS = (*_PLAIN, *_NEGATED, "xor", "iff", "imply", "atleast", "cardinality")


def _odd(inputs: Sequence[Formula]) -> Formula:
    """True where an odd number of the inputs are. Halving keeps a long list shallow."""
    if len(inputs) == 1:
        return inputs[0]
    half = len(inputs) // 2
    return Operation(Operator.XOR, (_odd(inputs[:half]), _odd(inputs[half:])))


class Formulas:
    """Reads formulas. ``added`` collects the house events and gates that they need besides."""

    def __init__(self, definitions: Definitions) -> None:
        self._definitions = definitions
        self.added: dict[str, Gate | Event] = {}
        self.not_basic: set[str] = set()
        """The names that some formula uses as a gate or a house event."""

    def read(self, element: Element, gate: Definition, depth: int = 0) -> Formula:
        tag = element.tag
        if tag in _REFERENCES:
            name = element.get("name").strip()
            if not name:
                raise gate.fault(
                    element,
                    Message(
                        "missing-value", 'uses a <{tag}> with no name. Add name="...".', tag=tag
                    ),
                )
            kinds = _REFERENCES.get(element.get("type"), _REFERENCES[tag])
            name = self._definitions.resolve(name, gate.container, kinds)
            if "basic-event" not in kinds:
                self.not_basic.add(name)
            return Reference(name)
        if tag in CONSTANTS:
            return self._constant(truth_of(element, gate), gate)
        if tag not in _OPERATORS:
            remedy = did_you_mean(tag, [*_OPERATORS, *_REFERENCES])
            remedy = remedy or Text("Use one of: {operators}.", operators=", ".join(_OPERATORS))
            raise gate.fault(
                element,
                Message("unsupported", "uses <{tag}>, which is not a static gate of MEF.", tag=tag)
                + remedy,
            )
        if depth >= MAX_NESTING:
            raise gate.fault(
                element,
                Message(
                    "over-limit",
                    "is nested over {most} deep. Name its inner parts.",
                    most=MAX_NESTING,
                ),
            )
        inputs = tuple([self.read(child, gate, depth + 1) for child in element.children])
        if not inputs:
            raise gate.fault(
                element,
                Message(
                    "bad-logic", "has an <{tag}> with no inputs. Give it at least one.", tag=tag
                ),
            )
        if tag in _PLAIN:
            return Operation(_PLAIN[tag], inputs)
        return self._derived(element, inputs, gate)

    def _derived(self, element: Element, inputs: tuple[Formula, ...], gate: Definition) -> Formula:
        tag = element.tag
        if tag in _NEGATED:
            return negation(Operation(_NEGATED[tag], inputs))
        if tag == "xor":
            return _odd(inputs)
        if tag == "iff":
            # The format makes it associative, so it holds where an even number of inputs do not.
            return _odd(inputs) if len(inputs) % 2 else negation(_odd(inputs))
        if tag == "imply":
            if len(inputs) != 2:
                raise gate.fault(
                    element,
                    Message(
                        "bad-logic",
                        "has an <imply> of {count} inputs. Give it two.",
                        count=len(inputs),
                    ),
                )
            return Operation(Operator.OR, (negation(inputs[0]), inputs[1]))
        least = _count(element, "min", gate)
        most = _count(element, "max", gate) if tag == "cardinality" else len(inputs)
        if most < least and tag == "cardinality":
            raise gate.fault(
                element,
                Message(
                    "bad-logic",
                    "has min {least} above max {most}. Correct one of them.",
                    least=least,
                    most=most,
                ),
            )
        if least and most < len(inputs):
            # Both limits use each input, and nested copies would double at every level.
            inputs = tuple(self._named(item, gate) for item in inputs)
        limits: list[Formula] = [Operation(Operator.ATLEAST, inputs, least)] if least else []
        if most < len(inputs):
            limits.append(negation(Operation(Operator.ATLEAST, inputs, most + 1)))
        if not limits:
            return Operation(Operator.OR, (self._constant(True, gate), *inputs))
        return limits[0] if len(limits) == 1 else Operation(Operator.AND, tuple(limits))

    def _constant(self, state: bool, gate: Definition) -> Formula:
        name = "[true]" if state else "[false]"
        self.added[name] = Event(name=name, kind=EventKind.HOUSE, state=state, location=gate.at())
        return Reference(name)

    def _named(self, formula: Formula, gate: Definition) -> Formula:
        if isinstance(formula, Reference):
            return formula
        name = f"{gate.name}[{len(self.added) + 1}]"
        self.added[name] = Gate(name=name, logic=formula, location=gate.at())
        return Reference(name)


def _count(element: Element, attribute: str, gate: Definition) -> int:
    text = element.get(attribute).strip()
    if not is_count(text):
        message = Message(
            "bad-number",
            'has an <{tag}> with {attribute}="{text}". Give a whole number.',
            tag=element.tag,
            attribute=attribute,
            text=text,
        )
        raise gate.fault(element, message)
    return int(text)
