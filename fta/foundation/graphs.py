"""Walks over graphs that are too small to be worth loading NetworkX for."""

from collections.abc import Callable, Iterable
from typing import TypeVar

T = TypeVar("T")


def reached(starts: Iterable[T], following: Callable[[T], Iterable[T]]) -> set[T]:
    """The starts, and all that can be reached from them."""
    found = set(starts)
    pending = list(found)
    while pending:
        for item in following(pending.pop()):
            if item not in found:
                found.add(item)
                pending.append(item)
    return found


def depth_first(
    starts: Iterable[str], following: Callable[[str, tuple[()]], Iterable[str]]
) -> list[str]:
    """The same in order, each once and after all that follow it.

    ``following`` is called as the ``get`` of a dictionary is.
    """
    order: list[str] = []
    seen: set[str] = set()
    path = [("", iter(starts))]
    while path:
        for name in path[-1][1]:
            if name not in seen:
                seen.add(name)
                if rest := following(name, ()):
                    path.append((name, iter(rest)))
                    break
                order.append(name)
        else:
            order.append(path.pop()[0])
    return order[:-1]


def overlapping(groups: Iterable[Iterable[T]]) -> list[set[T]]:
    """The unions of the groups that share a member, directly or through others."""
    union_of: dict[T, set[T]] = {}
    for group in groups:
        union: set[T] = set()
        for member in group:
            other = union_of.setdefault(member, {member})
            if other is not union:
                union, other = (union, other) if len(union) > len(other) else (other, union)
                union |= other
                union_of.update(dict.fromkeys(other, union))
    return list({id(union): union for union in union_of.values()}.values())
