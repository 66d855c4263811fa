"""A verification record as a table and typed fields."""

from dataclasses import dataclass

from fha.design.verify.record import Agreement, Verification
from fta.foundation.figures import Figure
from fta.foundation.text import Text
from reports.table import Cell, Column, Status, Table, Tone, table

_STATUS = {
    Agreement.CONFIRMED: Status(Text("Confirmed"), Tone.GOOD),
    Agreement.DISAGREES: Status(Text("Disagrees"), Tone.BAD),
    Agreement.NOT_CONFIRMED: Status(Text("Not confirmed"), Tone.CAUTION),
}
_QUANTITIES = {
    "figures": Text("Probabilities"),
    "probability": Text("Probability per flight"),
    "average": Text("Average per hour"),
    "worst": Text("Worst per hour"),
    "onset": Text("Onset per hour"),
    "bounds": Text("Bounds per hour"),
    "rare_event": Text("Rare-event sum per hour"),
    "cut_sets": Text("Minimal cut sets"),
    "cut_set_figures": Text("Listed cut sets, their figures and rank"),
    "diagram": Text("Decision diagram, built again with PyEDA"),
    "findings": Text("Single failures and latent pairs"),
    "single_failures": Text("Single failures"),
    "residual_risk": Text("Findings on residual risk"),
    "limit_latency": Text("Findings on limit latency"),
    "result": Text("Result of the condition"),
    "verdict": Text("Verdict"),
}


def tables(record: Verification) -> list[Table]:
    titles = (
        Text("Name"),
        Text("What is compared"),
        Text("Reported"),
        Text("Recomputed"),
        Text("Outcome"),
    )
    rows: list[list[Cell]] = []
    for entry in record.confirmations:
        values: list[Cell] = [getattr(v, "text", v) for v in (entry.reported, entry.recomputed)]
        one, other = values
        if entry.agreement is Agreement.DISAGREES and type(one) is type(other) is float:
            values = [Figure(one, other), Figure(other, one)]
        quantity = _QUANTITIES[entry.quantity]
        rows.append([entry.subject, quantity, *values, _STATUS[entry.agreement], entry.remark])
    outcome = Text(
        "Confirmed: {confirmed}. In disagreement: {disagrees}. Not confirmed: {open}.",
        confirmed=record.count(Agreement.CONFIRMED),
        disagrees=record.count(Agreement.DISAGREES),
        open=record.count(Agreement.NOT_CONFIRMED),
    )
    columns = [*map(Column, titles), Column(Text("Notes"), optional=True)]
    return [table("verification", Text("Verification"), columns, rows, (*record.notes, outcome))]


@dataclass(frozen=True)
class ConfirmationEntry:
    name: str
    quantity: str
    outcome: str
    reported: float | str | None
    recomputed: float | str | None
    remark: str | None


@dataclass(frozen=True)
class VerificationFields:
    agrees: bool
    complete: bool
    results: tuple[ConfirmationEntry, ...]
    notes: tuple[str, ...]


def fields(record: Verification) -> VerificationFields:
    results = (
        ConfirmationEntry(
            name=entry.subject,
            quantity=entry.quantity,
            outcome=entry.agreement.value,
            reported=entry.reported,
            recomputed=entry.recomputed,
            remark=str(entry.remark) if entry.remark else None,
        )
        for entry in record.confirmations
    )
    complete = record.count(Agreement.NOT_CONFIRMED) == 0
    return VerificationFields(
        record.agrees, complete, tuple(results), tuple(map(str, record.notes))
    )
