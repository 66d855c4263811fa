"""``unread-input``: something in a file could bear on a result, and was not understood.

No acceptance covers it. The user settles it in the file, or in the ``reading`` section.
"""

from collections.abc import Iterator

from fha.review.findings import Finding, Level
from fha.review.safety_case import SafetyCase


def check(case: SafetyCase) -> Iterator[Finding]:
    for doubt in case.project.doubts:
        yield Finding(
            rule="unread-input",
            level=Level.ERROR,
            condition=None,
            subject=doubt.subject,
            message=doubt.message,
            remedy=doubt.remedy,
        )
