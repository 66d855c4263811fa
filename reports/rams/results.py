"""All the results, as tables in the order of the report, and as JSON."""

import math
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from typing import Any

from fta.foundation.text import Text
from rams.calculations.project import RamsResults
from reports.rams import prediction, redundancy, service
from reports.rams.curves import curves_table
from reports.rams.requirements import requirements_table, simulations_table
from reports.table import Table

_SECTIONS = (
    prediction.prediction_tables,
    prediction.field_tables,
    prediction.storage_tables,
    prediction.allocation_tables,
    redundancy.standby_tables,
    redundancy.scheme_tables,
    redundancy.markov_tables,
    service.built_in_test_tables,
    service.repair_tables,
)


def tables(results: RamsResults) -> list[Table]:
    worksheets = (table for section in _SECTIONS for table in section(results))
    every = [
        requirements_table(results),
        *worksheets,
        curves_table(results),
        simulations_table(results),
    ]
    return [table for table in every if table.rows]


def _plain(value: Any) -> Any:
    if is_dataclass(value):
        return {f.name: _plain(getattr(value, f.name)) for f in fields(value) if f.name != "curve"}
    if hasattr(value, "_asdict"):
        return _plain(value._asdict())
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return None if math.isinf(value) else float(value)
    return str(value) if isinstance(value, Text) else value


def to_json(results: RamsResults) -> dict[str, Any]:
    """Each section, by the calculation's name. JSON has no infinity, so that is null."""
    sections = {f.name: _plain(getattr(results, f.name)) for f in fields(RamsResults)}
    return {"passed": results.passed, **sections}
