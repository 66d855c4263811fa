"""The colours of the workbook, the document, the page and the charts."""

from reports.table import Tone

INK = "#1b2430"
MUTED = "#5b6775"
RULE = "#c9d0d8"
WASH = "#f2f5f8"
HEAD = "#dde5ee"
NAVY = "#1f3a5f"
LINK = "#1556a8"
COLOURS = {
    "ink": INK,
    "muted": MUTED,
    "rule": RULE,
    "wash": WASH,
    "head": HEAD,
    "navy": NAVY,
    "link": LINK,
}
"""By the names that the templates use."""

TONE_INK = {
    Tone.GOOD: "#1b6b34",
    Tone.BAD: "#b3201a",
    Tone.CAUTION: "#805500",
    Tone.NEUTRAL: "#4a5562",
}
TONE_FILL = {
    Tone.GOOD: "#dff1e3",
    Tone.BAD: "#fbe0de",
    Tone.CAUTION: "#fdf0cd",
    Tone.NEUTRAL: "#eceff2",
}
SERIES = ("#2a6fb0", "#d9771a", "#2e8b57", "#8a4fa8", "#7a5c3a", "#149aa6", "#555555")
