"""The results of the design tools that a report includes on request."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple, assert_never, get_args

from fha.assessment import Assessment
from fha.design.budget.fitting import allocate
from fha.design.dispatch import dispatch
from fha.design.verify import comparison
from fha.design.verify.record import Agreement
from fha.model.document import Study
from fta.foundation.problems import NOWHERE, InputError, Message, Problem
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from reports.authority.actions import ERROR, WARNING, Action
from reports.design import budget as budget_view
from reports.design import dispatch as dispatch_view
from reports.design import verify as verify_view
from reports.table import Table

_VERIFY_SECONDS = 20.0


class Studies(NamedTuple):
    """The name of each table starts with that of its study."""

    tables: list[Table]
    actions: list[Action]


def studies_named(names: Iterable[object]) -> tuple[Study, ...]:
    known: tuple[Study, ...] = get_args(Study)
    wanted = list(names)
    if unknown := [name for name in wanted if name not in known]:
        message = Message(
            "bad-argument", "a report cannot include {name}.", name=str(unknown[0])
        ) + Text("Use one of: {choices}.", choices=", ".join(known))
        raise InputError(Problem(NOWHERE, message))
    return tuple(study for study in known if study in wanted)


def studies(wanted: Iterable[Study], assessment: Assessment) -> Studies:
    found = Studies([], [])
    for study in dict.fromkeys(wanted):
        tables, actions = _study(study, assessment)
        found.tables.extend(replace(t, name=f"{study}:{t.name}") for t in tables if t.rows)
        found.actions.extend(actions)
    return found


def _study(study: Study, assessment: Assessment) -> Studies:
    project, limits = assessment.project, assessment.analysis.solver.limits
    actions = []
    match study:
        case "budget":
            allocation = allocate(project, [], [], {}, False, limits)
            if not allocation.confirmed:
                about = Text("These budgets do not meet every objective.")
                actions.append(
                    Action(WARNING, about, Text("Change the design, or the requirement."))
                )
            return Studies(list(map(_at_the_budgets, budget_view.tables(allocation))), actions)
        case "dispatch":
            return Studies(dispatch_view.tables(dispatch(project, limits=limits)), actions)
        case "verify":
            comparison.require_second_route(project, _VERIFY_SECONDS)
            record = comparison.verify(assessment, _VERIFY_SECONDS)
            for agreement, level, text in (
                (Agreement.DISAGREES, ERROR, Text("Disagrees")),
                (Agreement.NOT_CONFIRMED, WARNING, Text("Not confirmed")),
            ):
                subjects = (c.subject for c in record.confirmations if c.agreement is agreement)
                if names := some_of(dict.fromkeys(subjects)):
                    about = Text("Verification, {outcome}: {names}.", outcome=text, names=names)
                    actions.append(Action(level, about, Text("Confirm these by other means.")))
            return Studies(verify_view.tables(record), actions)
        case _:
            assert_never(study)


def _at_the_budgets(table: Table) -> Table:
    """No reader may take these for the project's own results."""
    if table.name == "findings":
        return replace(table, title=Text("Findings at the budgets"))
    return table.brief() if table.name == "fha" else table
