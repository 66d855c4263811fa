"""A column titled Dormancy: the hours that a failure stays hidden, or a share of a rate."""

import unicodedata

from fha.model.tabular import BLANKS
from importers.tables.recognition.columns import Column
from importers.tables.recognition.layout import Table
from importers.tables.sections import squeezed
from importers.vocabulary.quantities import bare_number


def settle_dormancy(table: Table) -> None:
    """It is a share if no number in it is above 1, since no check comes so often."""
    for header in table.headers if table.section.name == "events" else ():
        for at, column in header.columns.items():
            if squeezed(column.title) != "dormancy" or column.stated:
                continue
            cells = (line.row.cells.get(at) for line in table.lines if line.header is header)
            texts = (cell.text for cell in cells if cell and cell.text not in BLANKS)
            numbers = [bare_number(unicodedata.normalize("NFKC", text)) for text in texts]
            known = [number for number in numbers if number is not None]
            if not known:
                continue
            key = "dormancy" if max(known) <= 1 else "check_interval"
            if key not in header.keys:
                header.columns[at] = Column(column.title, (key,))
