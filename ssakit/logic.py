"""Logic written in code: ``a & b | c``."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Literal, NoReturn, TypeAlias

from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.model.formula import Formula, Operation, Operator, Reference


@dataclass(frozen=True, eq=False)
class Logic:
    """An event, a gate or an expression over them. These combine with ``& | ~ ^``."""

    _formula: Formula
    _inputs: tuple["Logic", ...] = ()
    _section: str = ""
    _keys: Mapping[str, object] = field(default_factory=dict)

    def __and__(self, other: "Logic | str") -> "Logic":
        return _operation(Operator.AND, [self, other])

    def __rand__(self, other: str) -> "Logic":
        return _operation(Operator.AND, [other, self])

    def __or__(self, other: "Logic | str") -> "Logic":
        return _operation(Operator.OR, [self, other])

    def __ror__(self, other: str) -> "Logic":
        return _operation(Operator.OR, [other, self])

    def __xor__(self, other: "Logic | str") -> "Logic":
        return _operation(Operator.XOR, [self, other])

    def __rxor__(self, other: str) -> "Logic":
        return _operation(Operator.XOR, [other, self])

    def __invert__(self) -> "Logic":
        return _operation(Operator.NOT, [self])

    def __bool__(self) -> bool:
        # Python's own words would quietly drop one of the two inputs.
        raise TypeError(
            "write logic with &, | and ~, not with `and`, `or` and `not`. For a list, use "
            "ssakit.all_of or ssakit.any_of."
        )

    def __add__(self, other: object) -> NoReturn:
        raise TypeError("write | for OR and & for AND. For a list, use ssakit.any_of or all_of.")

    __radd__ = __mul__ = __rmul__ = __add__

    def __repr__(self) -> str:
        return str(self._formula)


Inputs: TypeAlias = Logic | str | Iterable[Logic | str]


def flattened(items: Iterable[object]) -> Iterator[object]:
    """The items, with those of any list, array or generator among them in its place."""
    for item in items:
        if (
            isinstance(item, Iterable)
            and not isinstance(item, str)
            and not hasattr(item, "columns")
        ):
            yield from item
        else:
            yield item


def name_of(item: object, role: str) -> str:
    """A name, or that of an event or gate."""
    if isinstance(item, Logic):
        if isinstance(item._formula, Reference):
            return item._formula.name
        raise InputError(
            Problem(
                NOWHERE,
                Message(
                    "missing-value", "{item} has no name. Give it one: gate('TOP', ...).", item=item
                ),
            )
        )
    if not isinstance(item, str):
        raise TypeError(f"{role} must be a name, an event or a gate, not {item!r}.")
    return str(item)


def _logic(item: object) -> Logic:
    return item if isinstance(item, Logic) else Logic(Reference(name_of(item, "an input")))


def _operation(
    operator: Operator, items: Iterable[object], votes: int = 0, factor: float = 1.0
) -> Logic:
    inputs: list[Logic] = []
    for item in map(_logic, items):
        chained = isinstance(item._formula, Operation) and item._formula.operator is operator
        # Logic from SymPy has a formula but no inputs of its own, so it must stay whole.
        flattens = chained and item._inputs and operator in (Operator.AND, Operator.OR)
        inputs += item._inputs if flattens else [item]
    if not inputs:
        raise InputError(
            Problem(
                NOWHERE, Message("bad-logic", "the list of inputs is empty. Give at least one.")
            )
        )
    if len(inputs) == 1 and operator in (Operator.AND, Operator.OR):
        return inputs[0]
    formulas = tuple(item._formula for item in inputs)
    return Logic(Operation(operator, formulas, votes, factor), tuple(inputs))


def _new_name(name: object) -> Reference:
    if not isinstance(name, str):
        raise TypeError(f"the name comes first, and must be a string, not {name!r}.")
    return Reference(str(name))


def event(name: str, **keys: object) -> Logic:
    """An event with the keys of the project format: ``event("PUMP", rate=1e-5)``.

    Its data is ``rate``, ``mtbf``, ``fit``, ``probability``, ``weibull`` or ``data_from``, and its
    time at risk is ``check_interval``, ``exposure`` or ``phases``. A string in place of a number
    names a parameter. The keys are checked by ``build``.
    """
    # A generator would be empty for the second project that the event is built into.
    kept = {key: list(v) if isinstance(v, Iterator) else v for key, v in keys.items()}
    return Logic(_new_name(name), (), "events", kept)


def gate(name: str, logic: Logic | str, **keys: object) -> Logic:
    """A named gate, with an optional ``label``. Its logic is an expression, or text."""
    reference = _new_name(name)
    if not isinstance(logic, Logic | str):
        raise TypeError(
            f"the logic of {name} must be an expression or text, not {logic!r}. For a list, use "
            "ssakit.any_of or ssakit.all_of."
        )
    inputs = (logic,) if isinstance(logic, Logic) else ()
    return Logic(reference, inputs, "gates", {**keys, "logic": str(logic)})


def any_of(*inputs: Inputs) -> Logic:
    """The OR of the inputs, given one by one or as a list. A string is a name."""
    return _operation(Operator.OR, flattened(inputs))


def all_of(*inputs: Inputs) -> Logic:
    """The AND of the inputs, given one by one or as a list. A string is a name."""
    return _operation(Operator.AND, flattened(inputs))


def atleast(count: int, *inputs: Inputs) -> Logic:
    """True when at least ``count`` of the inputs occur: it counts failures, not survivors."""
    if not isinstance(count, Integral):
        raise TypeError(f"the count comes first, and must be a whole number, not {count!r}.")
    return _operation(Operator.ATLEAST, flattened(inputs), votes=int(count))


def inhibit(failure: Logic | str, condition: Logic | str) -> Logic:
    """True when the failure occurs under the condition."""
    return _operation(Operator.INHIBIT, [failure, condition])


def pand(*inputs: Inputs, factor: float = 1.0, order: Literal["exact"] | None = None) -> Logic:
    """A priority AND. ``factor`` is the chance that the inputs occur in this order.

    With ``order="exact"``, that chance is worked out instead.
    """
    if order is not None:
        if order != "exact" or factor != 1:
            message = Message("syntax", "write order=exact last, and with no order factor.")
            raise InputError(Problem(NOWHERE, message))
        return _operation(Operator.ORDERED_AND, flattened(inputs))
    if not isinstance(factor, Real):
        raise TypeError(f"factor must be a number, not {factor!r}.")
    return _operation(Operator.PRIORITY_AND, flattened(inputs), factor=float(factor))


def por(*inputs: Inputs) -> Logic:
    """A priority OR: the first input occurs, and no other has before it."""
    return _operation(Operator.PRIORITY_OR, flattened(inputs))


def spare(main: Logic | str, *spares: Inputs) -> Logic:
    """True when ``main`` has failed and no spare is left. Other gates may share the spares."""
    return _operation(Operator.SPARE, [main, *flattened(spares)])


def fdep(trigger: Logic | str, *dependents: Inputs) -> Logic:
    """The trigger fails each dependent. Name it with ``gate``, and pass that to ``build``."""
    return _operation(Operator.DEPENDENCY, [trigger, *flattened(dependents)])


def pdep(trigger: Logic | str, *dependents: Inputs, probability: float) -> Logic:
    """As ``fdep``, but with this probability, which is drawn once for all the dependents."""
    if not isinstance(probability, Real):
        raise TypeError(f"probability must be a number, not {probability!r}.")
    inputs = [trigger, *flattened(dependents)]
    return _operation(Operator.PROBABLE_DEPENDENCY, inputs, factor=float(probability))


def seq(*inputs: Inputs) -> Logic:
    """No input can occur until the one before it has. As an input itself, it is their AND."""
    return _operation(Operator.SEQUENCE, flattened(inputs))


def mutex(*inputs: Inputs) -> Logic:
    """While one input has occurred, no other can."""
    return _operation(Operator.EXCLUSION, flattened(inputs))


def from_sympy(expression: object) -> Logic:
    """A SymPy Boolean expression as logic. Its symbols are names, to be defined elsewhere."""
    from fta.symbolic import from_sympy as formula_of

    return Logic(formula_of(expression))
