"""The kinds of problem in an input. Scripts test for these codes: add to them, never rename one.

docs/commands.md says what each means.
"""

from typing import Literal

Code = Literal[
    "undefined-name",
    "duplicate-name",
    "lookalike-names",
    "missing-value",
    "conflict",
    "bad-number",
    "out-of-range",
    "bad-unit",
    "unknown-key",
    "unknown-value",
    "ambiguous",
    "syntax",
    "bad-logic",
    "cycle",
    "bad-table",
    "bad-drawing",
    "bad-file",
    "unsupported",
    "over-limit",
    "nothing-to-do",
    "bad-argument",
    "cannot-write",
    "missing-package",
    "assumed",
    "figure-warning",
    "left-out",
    "unread-input",
    "not-exported",
    "as-read",
]
