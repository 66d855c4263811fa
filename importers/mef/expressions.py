"""The values of expressions and parameters, and how each depends on the mission time."""

import math
from collections.abc import Container, Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple

from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.problems import InputError, Message
from fta.foundation.records import Named
from fta.foundation.spelling import did_you_mean
from fta.foundation.text import Text
from fta.foundation.wording import either
from importers.mef.definitions import CONSTANTS, Definition, Definitions, content, truth_of
from importers.mef.operations import DEVIATES, OPERATIONS, AmbiguityError
from importers.xml_document import Element

_OTHER_UNITS = ("years", "years-1", "fit")
_OUT_OF_REACH = {
    "extern-function": Text("calls an external function, and ssakit runs no code from a model"),
    "test-initiating-event": Text("depends on an event tree, which is not read"),
    "test-functional-event": Text("depends on an event tree, which is not read"),
}


class Growth(Enum):
    """How a value depends on the mission time."""

    NONE = auto()
    PROPORTIONAL = auto()
    OTHER = auto()


class Value(NamedTuple):
    """A number at the mission time. It is ``Named`` where it is just a parameter."""

    number: float
    growth: Growth = Growth.NONE
    operation: str = ""
    """The tag that gave the number, from ``arguments``."""
    arguments: tuple["Value", ...] = ()
    random: bool = False
    """Whether a deviate went into it."""
    units: frozenset[str] = frozenset()
    """The units other than hours that went into it."""
    folded: tuple["Value", ...] = ()
    """The values that the number was computed from or chosen by, and no longer names."""

    @property
    def is_own_number(self) -> bool:
        """Whether it can be a project's parameter: it follows neither the time nor another."""
        fixed = self.growth is Growth.NONE
        return fixed and not isinstance(self.number, Named)


def parameters_behind(values: Iterable[Value]) -> frozenset[str]:
    """The parameters that these values are, or were computed from."""
    names, seen, pending = set(), set(), list(values)
    while pending:
        value = pending.pop()
        if isinstance(value.number, Named):
            names.add(value.number.parameter)
        if id(value.folded) not in seen:
            seen.add(id(value.folded))
            pending += value.folded
    return frozenset(names)


class Expressions:
    """Evaluates expressions. A parameter's fault is raised where the parameter is used.

    The ``unnamed`` parameters give plain numbers, and no distribution.
    """

    def __init__(
        self, definitions: Definitions, mission_time: float, unnamed: Container[str] = ()
    ) -> None:
        self._mission_time = mission_time
        self._unnamed = unnamed
        self._definitions = definitions
        self._parameters: dict[str, Definition] = {}
        self._known: dict[str, Value | InputError] = {}
        for parameter in (d for d in definitions if d.kind == "parameter"):
            first = self._parameters.setdefault(parameter.name, parameter)
            if first is not parameter and _wording(first) != _wording(parameter):
                message = Message(
                    "duplicate-name",
                    "is also defined at {location}, differently. Rename or remove one.",
                    location=first.at(),
                )
                self._known[parameter.name] = parameter.fault(parameter.element, message)
        for name in self._parameters:
            if name not in self._known:
                self._settle(name)

    def _settle(self, first: str) -> None:
        """Evaluate a parameter after all that it uses, without recursion: chains may be long."""
        path = {first: iter(self._uses(self._parameters[first]))}
        while path:
            name = next(reversed(path))
            used = next((other for other in path[name] if other not in self._known), None)
            definition = self._parameters[name]
            if used is not None and used not in path:
                path[used] = iter(self._uses(self._parameters[used]))
                continue
            try:
                if used is not None:
                    cycle = " -> ".join([name, *list(path)[list(path).index(used) :]])
                    message = Message(
                        "cycle",
                        "depends on itself through {cycle}. Remove one of these links.",
                        cycle=cycle,
                    )
                    raise definition.fault(definition.element, message)
                self._known[name] = self.of_parameter(definition)
            except InputError as error:
                self._known[name] = error
            del path[name]

    def _uses(self, parameter: Definition) -> list[str]:
        uses = (e for e in parameter.element.walk() if e.tag == "parameter")
        names = (self._name(use, parameter) for use in uses)
        return [name for name in names if name in self._parameters]

    def _name(self, use: Element, owner: Definition) -> str:
        return self._definitions.resolve(use.get("name").strip(), owner.container, ("parameter",))

    def of_parameter(self, parameter: Definition) -> Value:
        if parameter is self._definitions.flight:
            return Value(self._mission_time, Growth.PROPORTIONAL)
        value = self.inside(parameter.element, parameter)
        unit = parameter.element.get("unit")
        return value._replace(units=value.units | {unit}) if unit in _OTHER_UNITS else value

    def inside(self, parent: Element, owner: Definition) -> Value:
        """The value of the one expression that ``parent`` holds."""
        found = content(parent)
        if len(found) != 1:
            message = Message(
                "syntax",
                "has {count} expressions in <{tag}>. Give exactly one.",
                count=len(found),
                tag=parent.tag,
            )
            raise owner.fault(parent, message)
        return self._value(found[0], owner)

    def _value(self, element: Element, owner: Definition) -> Value:
        tag = element.tag
        if tag in ("float", "int"):
            try:
                return Value(parse_number(element.get("value")))
            except NumberError as error:
                raise owner.fault(
                    element, error.message.after(Text("has '{value}'", value=element.get("value")))
                ) from None
        if tag in CONSTANTS:
            return Value(float(truth_of(element, owner)))
        if tag == "parameter":
            return self._parameter(element, owner)
        if tag in ("system-mission-time", "mission-time"):
            if element.get("unit", "hours") != "hours":
                message = Message(
                    "bad-unit",
                    "takes the mission time in {value}. Convert it to hours.",
                    value=element.get("unit"),
                )
                raise owner.fault(element, message)
            return Value(self._mission_time, Growth.PROPORTIONAL)
        if tag in ("ite", "switch"):
            return self._choice(element, owner)
        if tag in _OUT_OF_REACH:
            raise owner.fault(
                element,
                Message(
                    "unsupported",
                    "{out_of_reach}. Give a number instead.",
                    out_of_reach=_OUT_OF_REACH[tag],
                ),
            )
        if tag not in OPERATIONS:
            remedy = did_you_mean(tag, ["float", "parameter", *OPERATIONS]) or Text(
                "Give a number."
            )
            raise owner.fault(
                element,
                Message("unknown-key", "uses <{tag}>, which is not an expression of MEF.", tag=tag)
                + remedy,
            )
        return self._operation(element, owner)

    def _parameter(self, use: Element, owner: Definition) -> Value:
        name = self._name(use, owner)
        value = self._known.get(name)
        if value is None:
            remedy = did_you_mean(name, self._parameters) or Text(
                "Also give the MEF file that has it."
            )
            raise owner.fault(
                use,
                Message("undefined-name", "uses parameter {name}, which is not defined.", name=name)
                + remedy,
            )
        if isinstance(value, InputError):
            raise InputError(*value.problems)
        unit = self._parameters[name].element.get("unit")
        if unit and use.get("unit", unit) != unit:
            message = Message(
                "bad-unit",
                "takes {name} in {value}, but it is in {unit}. Use one unit.",
                name=name,
                value=use.get("unit"),
                unit=unit,
            )
            raise owner.fault(use, message)
        if not value.is_own_number:
            return value
        if name in self._unnamed:
            return value._replace(operation="") if value.operation in DEVIATES else value
        return value._replace(number=Named(value.number, name))

    def _operation(self, element: Element, owner: Definition) -> Value:
        tag = element.tag
        parts = _unwrapped(element, "bin") if tag == "histogram" else element.children
        arguments = tuple([self._value(part, owner) for part in parts])
        counts, compute = OPERATIONS[tag]
        if len(arguments) not in counts:
            takes = either(map(str, counts)) if isinstance(counts, tuple) else Text("more")
            message = Message(
                "syntax",
                "has <{tag}> with {count} arguments. Give it {takes}.",
                tag=tag,
                count=len(arguments),
                takes=takes,
            )
            raise owner.fault(element, message)
        try:
            number = float(compute(*(float(argument.number) for argument in arguments)))
            if not math.isfinite(number):
                raise OverflowError
        except AmbiguityError as error:
            raise owner.fault(
                element,
                error.message.inside(Text("has a <{tag}> {rest}", tag=tag, rest=error.message)),
            ) from None
        except (ValueError, ArithmeticError) as error:
            cause = _cause(error)
            given = ", ".join(f"{argument.number:g}" for argument in arguments)
            message = Message(
                "out-of-range",
                "has <{tag}> of {given}, which has no value: {cause}. Correct it.",
                tag=tag,
                given=given,
                cause=cause,
            )
            raise owner.fault(element, message) from None
        if tag == "sub" and len(arguments) == 2 and _is_one_less_exp(*arguments):
            number = -math.expm1(arguments[1].arguments[0].number)
        return _made(number, tag, arguments)

    def _choice(self, element: Element, owner: Definition) -> Value:
        """Only the branch that is taken is evaluated, since another may divide by zero."""
        parts = _unwrapped(element, "case")
        if len(parts) % 2 == 0 or (element.tag == "ite" and len(parts) != 3):
            message = Message(
                "syntax",
                "has an incomplete <{tag}>. Give conditions, values and a default.",
                tag=element.tag,
            )
            raise owner.fault(element, message)
        tests, chosen = [], parts[-1]
        for test, branch in zip(parts[:-1:2], parts[1::2], strict=True):
            tests.append(self._value(test, owner))
            if tests[-1].number:
                chosen = branch
                break
        value = self._value(chosen, owner)
        if all(test.growth is Growth.NONE and not test.random for test in tests):
            return value._replace(folded=(*tests, Value(0, folded=value.folded)))
        return _made(float(value.number), element.tag, (*tests, value))


def _wording(parameter: Definition) -> list[object]:
    elements = (inner for outer in content(parameter.element) for inner in outer.walk())
    return [(element.tag, element.attributes, len(element.children)) for element in elements]


def _is_one_less_exp(first: Value, second: Value) -> bool:
    """The format's own example writes 1 - exp(-rate * time), which loses a small value."""
    return first.number == 1 and second.operation == "exp"


def _unwrapped(element: Element, wrapper: str) -> list[Element]:
    """The children, with those of each ``wrapper`` in its place."""
    groups = (child.children if child.tag == wrapper else [child] for child in element.children)
    return [part for group in groups for part in group]


def _made(number: float, tag: str, arguments: tuple[Value, ...]) -> Value:
    random = tag in DEVIATES or any(argument.random for argument in arguments)
    units = frozenset(unit for argument in arguments for unit in argument.units)
    growth = _growth(tag, [argument.growth for argument in arguments])
    return Value(number, growth, tag, arguments, random, units, folded=arguments)


def _growth(tag: str, growths: Sequence[Growth]) -> Growth:
    varying = [growth for growth in growths if growth is not Growth.NONE]
    if not varying:
        return Growth.NONE
    scaled = tag == "mul" or (tag == "div" and growths[0] is Growth.PROPORTIONAL)
    return Growth.PROPORTIONAL if scaled and varying == [Growth.PROPORTIONAL] else Growth.OTHER


def _cause(error: ValueError | ArithmeticError) -> Text:
    """Our own laws say what is wrong, and Python's arithmetic does not."""
    if error.args and isinstance(error.args[0], Text):
        return error.args[0]
    if isinstance(error, OverflowError):
        return Text("the result is too large")
    if isinstance(error, ZeroDivisionError):
        return Text("division by zero")
    return Text("an argument is outside its domain")
