"""Intervals as a maintenance programme states them: ``24 months``, ``400 FC``, ``2 года``."""

from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.patterns import pattern
from fta.foundation.records import Interval, Period
from fta.foundation.spelling import caseless

_WORDS: dict[Period, str] = {
    "hour": r"(?:(?:flight|flying|flt)[ -]?)?(?:hours?|hrs?|h)|fh"
    r"|(?:(?:летн\w+|лет\.|л\.?) ?)?(?:час(?:а|ов)?|ч)(?: налета)?",
    "flight": r"flights?|(?:flight )?cycles?|cyc?|fc|landings?|ldgs?|sectors?"
    r"|полет(?:а|ов)?|(?:полетн\w+ )?цикл(?:а|ов)?|посад(?:ка|ки|ок)|пос",
    "day": r"days?|dy?|сут(?:ки|ок)?|день|дн(?:я|ей)?",
    "week": r"weeks?|wks?|нед(?:ел[яиь])?",
    "month": r"months?|mos?|mths?|мес(?:яц(?:а|ев)?)?",
    "year": r"years?|yrs?|ye?|года?|лет|г",
}
_INTERVAL = pattern(
    r"(?:every |каждые )?(?P<count>[0-9][0-9 .,]{0,20}?(?:e[-+]?[0-9]{1,2})?)[ -]?"
    r"(?:calendar |календарн\w+ )?(?:{})\.?".replace(
        "{}", "|".join(f"(?P<{period}>{words})" for period, words in _WORDS.items())
    )
)


def parse_interval(text: str) -> Interval | None:
    """The interval that the whole of the text is. Raises ``NumberError`` for ``1,500 cycles``.

    >>> [(i.count, i.period) for i in map(parse_interval, ("24 months", "1,5 года", "400FC"))]
    [(24.0, 'month'), (1.5, 'year'), (400.0, 'flight')]
    """
    if not (match := _INTERVAL.fullmatch(caseless(text))):
        return None
    period = next(period for period in _WORDS if match[period])
    try:
        return Interval.unconverted(parse_number(match["count"]), period, text)
    except NumberError as error:
        if error.message.code == "ambiguous":
            raise
        return None
