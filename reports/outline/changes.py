"""The summary of what has changed since an earlier revision."""

from collections.abc import Iterator, Sequence

from fha.assessment import Assessment
from fta.foundation.text import Text
from reports.files.provenance import stamp
from reports.outline.blocks import Block, Facts, Paragraph, first_rows
from reports.table import Table
from reports.tables.summary import outcome

_MOST_ROWS = 300


def changes(old: Assessment, new: Assessment, tables: Sequence[Table]) -> Iterator[Block]:
    """``tables`` are those of the command diff."""
    yield Paragraph(
        Text(
            "A bar in the margin marks each row, paragraph and figure that differs from the "
            "earlier revision. What was removed shows only here."
        )
    )
    earlier = tuple(filter(None, (old.project.revision, stamp(old.project))))
    yield Facts(
        (
            (Text("Earlier revision"), earlier),
            (Text("Earlier outcome"), outcome(old)),
            (Text("Outcome"), outcome(new)),
        )
    )
    yield from (first_rows(each, _MOST_ROWS) for each in reversed(tables) if each.says_something)
