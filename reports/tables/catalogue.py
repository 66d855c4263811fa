"""Every table of an assessment, in the order of the report."""

from collections.abc import Callable

from fha.assessment import Assessment
from reports.rams.catalogue import rams_tables
from reports.table import Table
from reports.tables.assurance import function_levels_table, item_levels_table
from reports.tables.claims import claims_table
from reports.tables.common_causes import common_causes_table, independence_table, scenarios_table
from reports.tables.compliance import categories_table, class_totals_table, compliance_table
from reports.tables.events import events_table, parameters_table
from reports.tables.fha import fha_table
from reports.tables.findings import accepted_table, findings_table
from reports.tables.fmea import fmea_table, fmes_table
from reports.tables.importance import importance_table
from reports.tables.latent import latent_table, monitors_table
from reports.tables.summary import summary_table
from reports.tables.trees import cut_sets_table, gates_table, orders_table, tops_table

_TABLES: tuple[Callable[[Assessment], Table], ...] = (
    summary_table,
    fha_table,
    compliance_table,
    findings_table,
    accepted_table,
    claims_table,
    class_totals_table,
    categories_table,
    lambda assessment: tops_table(assessment.analysis),
    lambda assessment: cut_sets_table(assessment.analysis),
    lambda assessment: importance_table(assessment.analysis),
    lambda assessment: orders_table(assessment.analysis),
    lambda assessment: gates_table(assessment.analysis),
    latent_table,
    monitors_table,
    common_causes_table,
    independence_table,
    scenarios_table,
    function_levels_table,
    item_levels_table,
    fmes_table,
    fmea_table,
    lambda assessment: events_table(assessment.analysis),
    lambda assessment: parameters_table(assessment.project),
)


def all_tables(assessment: Assessment) -> list[Table]:
    """The tables that have something to say."""
    tables = [*(make(assessment) for make in _TABLES), *rams_tables(assessment.project)]
    return [table for table in tables if table.says_something]
