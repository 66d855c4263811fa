"""The sections of a project that describe reliability calculations."""

from collections.abc import Mapping
from dataclasses import dataclass

from fta.foundation.records import EMPTY, Record, keys_of
from rams.records.allocation import Allocation
from rams.records.prediction import FieldData, PartType, Prediction, Storage
from rams.records.redundancy import Markov, Scheme, Standby, Switch
from rams.records.service import BuiltInTest, Repair, Spares


@dataclass(frozen=True, kw_only=True)
class RamsSections(Record):
    """``Project`` inherits these, so each is a top-level key of the project format."""

    part_types: Mapping[str, PartType] = EMPTY
    predictions: Mapping[str, Prediction] = EMPTY
    field_data: Mapping[str, FieldData] = EMPTY
    storage: Mapping[str, Storage] = EMPTY
    allocations: Mapping[str, Allocation] = EMPTY
    standby: Mapping[str, Standby] = EMPTY
    switches: Mapping[str, Switch] = EMPTY
    schemes: Mapping[str, Scheme] = EMPTY
    markov: Mapping[str, Markov] = EMPTY
    built_in_tests: Mapping[str, BuiltInTest] = EMPTY
    repairs: Mapping[str, Repair] = EMPTY
    spares: Mapping[str, Spares] = EMPTY

    @property
    def has_calculations(self) -> bool:
        return any(getattr(self, key) for key in keys_of(RamsSections) if key != "part_types")
