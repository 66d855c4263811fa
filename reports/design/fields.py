"""What the typed results of the design tools share, and how their JSON is made from them."""

from dataclasses import dataclass, fields, is_dataclass, replace
from typing import Any, Generic, TypedDict, TypeVar

from fha.review.findings import Finding
from reports.assessment_json import finding_json

T = TypeVar("T")


class Change(TypedDict, Generic[T]):
    old: T
    new: T


@dataclass(frozen=True)
class FindingEntry:
    """A finding that is not accepted, in English, as the JSON of ``check`` gives it."""

    rule: str
    level: str
    condition: str | None
    events: tuple[str, ...]
    message: str
    subject: str | None
    figure: float | None
    limit: float | None
    paragraph: str | None
    remedy: str | None


def finding_entries(findings: tuple[Finding, ...]) -> tuple[FindingEntry, ...]:
    plain = (replace(finding, acceptance=None) for finding in findings)
    return tuple(replace(FindingEntry(**finding_json(f)), events=f.events) for f in plain)


def as_json(value: object) -> Any:
    """Dictionaries, lists and scalars. Fields that start with _ are left out."""
    if is_dataclass(value):
        names = (field.name for field in fields(value) if not field.name.startswith("_"))
        return {name: as_json(getattr(value, name)) for name in names}
    if isinstance(value, dict):
        return {key: as_json(item) for key, item in value.items()}
    return [as_json(item) for item in value] if isinstance(value, tuple) else value
