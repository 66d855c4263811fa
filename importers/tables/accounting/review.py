"""The accounts of all the files, once they are one project."""

from collections.abc import Sequence

from fha.model.project import Project
from importers.reading import Reading
from importers.tables.accounting.asking import Asker
from importers.tables.accounting.known import Known
from importers.tables.accounting.ledger import Ledger
from importers.tables.accounting.records import Changes, Records, changed, understood
from importers.tables.accounting.surroundings import Surroundings
from importers.vocabulary.units import NO_UNIT


def review(ledgers: Sequence[Ledger], reading: Reading, project: Project) -> Project:
    """Record the doubts. The project that is returned has, of two readings, the higher figure."""
    accounts = [account for ledger in ledgers for account in ledger.accounts]
    known = Known(project)
    # An interval that came to nothing was "each flight".
    evident = {
        event.name
        for account in accounts
        for rest in account.rests
        if "check_interval" in rest.entry.fields and account.section == "events"
        for event in known.events_of(account.section, rest.name)
    }
    found = {key: values for a in accounts for key, values in understood(a, known).items()}
    if found:
        project = changed(project, found)
        known = Known(project)
    known.evident = evident
    known.has_bare_columns = any(
        account.table.section.quantity(column.path) and column.unit == NO_UNIT and not column.stated
        for account in accounts
        for header in account.table.headers
        for column in header.columns.values()
    )
    asker = Asker(reading, (sheet for ledger in ledgers for sheet in ledger.sheets))
    changes: Changes = {}
    for ledger in ledgers:
        for account in ledger.accounts:
            Records(account, known, asker, changes).judge()
        Surroundings(ledger, known, asker).judge()
    return changed(project, changes)
