"""The result of a check. It stands apart so that an analysis starts without loading the rules."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self, SupportsIndex, overload

from fha import assessment
from fha.assessment import all_notes
from fha.review.verdicts import ConditionResult
from fta.foundation.text import Text
from ssakit.results import Result, noted

if TYPE_CHECKING:
    from reports.table import Table


class Conditions(tuple[ConditionResult, ...]):
    """The conditions' results in their order, which can also be looked up by ID."""

    @overload
    def __getitem__(self, key: SupportsIndex | str) -> ConditionResult: ...

    @overload
    def __getitem__(self, key: slice) -> tuple[ConditionResult, ...]: ...

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return {result.id: result for result in self}[key]
        return super().__getitem__(key)


class Assessment(Result, assessment.Assessment):
    """A project judged against its basis: ``passed``, ``conditions`` and ``findings``."""

    conditions: Conditions

    @classmethod
    def _of(cls, plain: Any) -> Self:
        return super()._of(replace(plain, conditions=Conditions(plain.conditions)))

    def _tables(self) -> "list[Table]":
        from reports.tables.catalogue import all_tables

        return all_tables(self)

    def _main_tables(self) -> "list[Table]":
        from reports.tables.fha import fha_table
        from reports.tables.findings import accepted_table, findings_table

        verdicts = noted(fha_table(self), all_notes(self))
        return [verdicts, *(t for t in (findings_table(self), accepted_table(self)) if t.rows)]

    def _headline(self) -> Text:
        from reports.tables.summary import outcome

        return outcome(self).text

    def to_json(self) -> dict[str, Any]:
        from reports.assessment_json import assessment_json

        return assessment_json(self)
