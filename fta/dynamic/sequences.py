"""The cut sets of a dynamic top: real events, each set with the order that it needs.

They come from the envelope, less what needs one spare in two places or two events that exclude
each other. An event in a sequence comes with those before it.

Invariant: every set of failures that can cause the top contains one of them.
"""

from collections.abc import Collection, Iterator

from fta.dynamic.envelope import Envelope
from fta.dynamic.figures import Engine, Setting
from fta.dynamic.logic import Logic, Step, in_order
from fta.engine.sets.cut_sets import CutSets
from fta.model.formula import Operator

_MOST_REWRITTEN = 5000


def family_of(
    logic: Logic, envelope: Envelope, plain: Engine, setting: Setting, given: Collection[str] = ()
) -> tuple[Engine, str]:
    """An engine, and a top of it that has these cut sets. No sequence holds ``given`` back."""
    marked = Envelope(logic, for_cut_sets=True, given=given)
    exclusions = [r.inputs for r in logic.restrictions if r.operator is Operator.EXCLUSION]
    groups = [[*gates.values()] for gates in marked.holders.values()]
    # What an event leaves failed after its own repair can meet an event that it excludes.
    if not envelope.lingering(setting.flight) and not envelope.outlasting(setting.flight):
        groups += ([name for name in inputs if name in logic.events] for inputs in exclusions)
    if not groups:
        return (
            (setting.engine(marked.tree), marked.top)
            if logic.restrictions
            else (plain, envelope.top)
        )
    family: CutSets = setting.engine(marked.tree).cut_sets(marked.top)
    for group in groups:
        family = family.having(group, at_most=1)
    if not family.complete or family.count > _MOST_REWRITTEN:
        return plain, envelope.top
    real = sorted({tuple([name for name in events if name in logic.events]) for events in family})
    steps = {logic.new_name(logic.top): Step(Operator.AND, events) for events in real}
    top = logic.new_name(logic.top)
    steps[top] = Step(Operator.OR, tuple(steps))
    return setting.engine(logic.as_tree(steps, [top])), top


def orders_in(logic: Logic, events: Collection[str]) -> tuple[str, ...]:
    """For each priority gate that the set needs, its events in that gate's order."""
    gates = logic.of_kind(Operator.ORDERED_AND, Operator.PRIORITY_OR)
    failed = logic.failed_with(events) if gates else set()
    found = []
    for name, step in gates.items():
        if name in failed and logic.top not in logic.failed_with(events, but=name):
            stages = [tuple(_causes(logic, item, failed, events)) for item in step.inputs]
            if len(distinct := list(dict.fromkeys(filter(None, stages)))) > 1:
                found.append(" → ".join(", ".join(stage) for stage in distinct))
    return tuple(dict.fromkeys(found))


def drawn_too_early(logic: Logic) -> list[str]:
    """The fixed probabilities that a priority AND wants after a failure with a rate.

    They are drawn as the flight begins, so no failure of the same flight comes before them.
    """
    gates = logic.of_kind(Operator.ORDERED_AND)
    if not gates:
        return []
    fixed = {name for name, event in logic.events.items() if event.probability}
    timed = {name for name, event in logic.events.items() if event.arises_over_time}
    failed, always = logic.failed_with(fixed), logic.failed_with(())
    everything, found = {*logic.steps}, set[str]()
    for step in gates.values():
        follows = False
        for item in (item for item in step.inputs if item not in always):
            if follows and item in failed:
                found.update(_causes(logic, item, failed, fixed))
            follows = follows or not timed.isdisjoint(_below(logic, item, everything, ()))
    return sorted(found.difference(coin for _, coin in logic.coins))


def _causes(logic: Logic, name: str, failed: set[str], events: Collection[str]) -> Iterator[str]:
    return (item for item in _below(logic, name, failed, events) if item in events)


def _below(logic: Logic, name: str, failed: set[str], events: Collection[str]) -> list[str]:
    """Through the ``failed`` gates, and the triggers of all but ``events``."""
    links = {n: step for n, step in logic.steps.items() if n in failed}
    links |= {e: Step(Operator.OR, (*own,)) for e, own in logic.triggers.items() if e not in events}
    return in_order(links, [name])
