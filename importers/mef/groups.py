"""Common cause groups, which in MEF also define their members."""

from collections.abc import Iterator
from dataclasses import replace

from fha.serialization.numbers import is_count
from fta.foundation.problems import Message
from fta.foundation.text import Text
from fta.model.common_cause import CommonCauseGroup
from importers.mef.definitions import Definition, label_of
from importers.mef.expressions import Expressions, Value
from importers.xml_document import Element

_FIRST_LEVEL = {"beta-factor": 2, "MGL": 2, "alpha-factor": 1, "phi-factor": 1}


def section(group: Definition, tag: str) -> Element:
    found = group.element.find(tag)
    if found is None:
        raise group.fault(
            group.element, Message("missing-value", "has no <{tag}>. Add it.", tag=tag)
        )
    return found


def read_group(
    group: Definition, members: tuple[str, ...], expressions: Expressions, folded: list[Value]
) -> CommonCauseGroup:
    """MEF divides the members' probability, even where that comes from a rate."""
    model = group.element.get("model")
    if model not in _FIRST_LEVEL:
        message = Message(
            "unknown-value",
            "has the model '{model}'. Use one of: {first_level}.",
            model=model,
            first_level=", ".join(_FIRST_LEVEL),
        )
        raise group.fault(group.element, message)
    record = CommonCauseGroup(
        name=group.name,
        label=label_of(group.element),
        members=members,
        split="probability",
        location=group.at(),
    )
    first = len(members) if model == "beta-factor" else _FIRST_LEVEL[model]
    by_level = dict(_factors(group, first, expressions))
    if model == "beta-factor" and list(by_level) == [_FIRST_LEVEL[model]]:
        first = _FIRST_LEVEL[model]  # The format does not say which level a beta factor has.
    levels = range(first, first + len(by_level))
    if sorted(by_level) != list(levels) or (model == "beta-factor" and len(levels) != 1):
        wanted = (
            Text("one factor, of level")
            if model == "beta-factor"
            else Text("each level in turn from")
        )
        message = Message(
            "conflict",
            "has factors of levels {by_level}. Give {wanted} {first}.",
            by_level=str(sorted(by_level)),
            wanted=wanted,
            first=first,
        )
        raise group.fault(group.element, message)
    factors = tuple(by_level[level].number for level in levels)
    folded += (part for value in by_level.values() for part in value.folded)
    if model == "beta-factor":
        return replace(record, beta=factors[0])
    if model == "MGL":
        return replace(record, mgl=factors)
    return (
        replace(record, alpha=factors) if model == "alpha-factor" else replace(record, phi=factors)
    )


def _factors(
    group: Definition, first: int, expressions: Expressions
) -> Iterator[tuple[int, Value]]:
    """Each factor with its level, which if not stated follows the one before."""
    level, seen = first - 1, set()
    for factor in (element for element in group.element.walk() if element.tag == "factor"):
        stated = factor.get("level", str(level + 1)).strip()
        if not is_count(stated) or int(stated) in seen:
            raise group.fault(
                factor,
                Message(
                    "conflict",
                    "has a factor of level '{stated}'. Number each level once.",
                    stated=stated,
                ),
            )
        level = int(stated)
        seen.add(level)
        yield level, expressions.inside(factor, group)
