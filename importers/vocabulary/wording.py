"""What a piece of free text speaks of, in English or Russian.

These tell a plain remark from one that could bear on a result. They never give a value by
themselves, so a word too many costs the user one line, and a word too few could cost a verdict.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from fha.serialization.numbers import with_carets
from fta.foundation.patterns import pattern


def _any_of(alternatives: str) -> re.Pattern[str]:
    return pattern(rf"(?x)(?<!\w)(?:{alternatives})(?!\w)")


_FAILURE = r"(?:failures?|faults?|loss|defects?)"
_UNSEEN = r"un-?(?:detect(?:ed|able)|noticed|annunciated|announced|monitored|indicated|seen)"
_SEEN = (
    r"(?:detect(?:ed|able)|evident|apparent|obvious|visible|noticed|noticeable|monitored|revealed"
    r"|annunciated|indicated|signall?ed|discovered|seen|self-\w+)"
)
_LATENCY = _any_of(rf"""
    latent\w*|latenc(?:y|ies)|dorman\w+|hidden|unrevealed|covert|sleep(?:er|ing)|concealed
  | non-?(?:evident|detectable|annunciated|monitored)
  | (?:passive|silent|{_UNSEEN})\ (?:\w+\ )?{_FAILURE}|^passive|silently|^{_UNSEEN}$
  | (?:fail\w*|go(?:es)?|remains?|stays?|is|are|be|lost|stuck|open|closed|and)\ {_UNSEEN}
  | [(,;:-]\ ?{_UNSEEN}(?=\ ?(?:[),;.]|$))|{_UNSEEN}\ (?:until|in|by|for|between|during)
  | (?:not|never|cannot|\w+n't)\ (?:be\ |\w+ly\ )?{_SEEN}
  | (?:no|without)\ (?:\w+\ )?(?:detection|monitoring|annunciation|indication\ (?:to
      |of\ \w*\ ?fail\w+))
  | no\ (?:cockpit|flight\ deck|crew|pilot|eicas|ecam|cas|failure|fault)
      \ (?:indication|warning|alert|message|effect)s?(?=\ ?(?:[),;.]|$))
  | not\ covered\ by|unmonitored|(?:for|whole|entire|full|aircraft
      |airplane)\ (?:the\ )?life(?:time)?
  | (?:failed|inoperative)\ (?:at|for|before)\ dispatch|dispatch\w*\ (?:with|failed|inop\w*)
  | (?:весь|всего)\ (?:ресурс|срок)\w*|вылет\w*\ с\ отказ\w+|не\ сигнализирован\w*
  | (?:контрол|провер)\w+\ (?:только\ )?(?:на\ земле|через\ \d+)|экипаж\w*\ не\ (?:зна|вид|замет)\w+
  | unaware|(?:only|until)\ (?:\w+\ ){{0,3}}(?:demand(?:ed)?|needed|called\ \w+|used)
  | (?:found|detected|revealed|discovered)\ (?:only|when|on\ demand|on\ the\ ground)
  | скрыт\w*|латентн\w*|неявн\w+|дремлющ\w+|спящ\w+|^пассивн\w+$
  | (?:пассивн|неконтролируем|необнаруж|невыявл|несигнализируем|незамеч)\w+\ отказ\w*
  | ^(?:неконтролируем|необнаруж|невыявл|несигнализируем)\w+$
  | не\ (?:контролиру|обнаружива|выявля|сигнализиру|индициру|проявля|диагностиру)\w+ся
  | не\ (?:замет\w+|виден|обнаружим|охвач\w+\ \w*\ ?контрол\w+)|незамет\w+|незамеченн?\w{{0,2}}$
  | без\ (?:контроля|сигнализации|индикации)|контрол\w+\ (?:отсутствует|нет|не\ предусмотрен)
  | (?:выявля|обнаружива|проявля)\w+\ (?:только|лишь|на\ земле)|нет\ контроля
""")
_NOT_LATENCY = _any_of(r"""
    (?:not|non|no|never)[ -](?:a\ )?(?:laten\w+|dorman\w+|hidden)|не\ ?(?:является\ )?скрыт\w+
  | скрытых\ отказов\ нет|latent\ heat|(?:data|bus|network|signal|transport|excessive)\ latency
""")
_CALENDAR = r"(?:flight\ )?(?:hours?|hrs?|f?h|fc|(?:day|week|month|year|cycle|landing)s?|flights)"
_OCCASION = r"(?:tests?|testing|checks?|inspections?|maintenance|servicing|service\ visits?)"
_PERIODIC = _any_of(rf"""
    (?:tested|inspected|checked|exercised|examined|serviced|verified|calibrated)
        (?=\ (?:at|on|in|during|every|each|once|twice|only|after|when|per|\w+ly)\b)
  | (?:not|never)\ (?:tested|inspected|checked|exercised|maintained)|untested|unchecked
  | \d?[a-d][ -]?(?:checks?|chk)|overhaul\w*|shop\ visits?|hangar|cmr|ccmr|mrbr?|mpd|msg-3
      |walk-?\ ?around
  | (?:periodic|scheduled|routine|proof|functional|operational|ground|manual|heavy|base|line|visual
      |zonal|detailed|transit|power[ -]?(?:up|on)|start-?up|initiated
      |maintenance)[ -](?:{_OCCASION}|bite?|tasks?)
  | (?:at|during|by|until|between|on|in|after)\ (?:the\ |an?\ )?(?:\w+\ )?{_OCCASION}(?=$|\W\W
      |[.,;)]|\ only)
  | {_OCCASION}\ (?:intervals?|periods?|every|each|at|once|tasks?)|at\ power[ -]?(?:up|on)|[pim]bit
  | (?:every|each|once\ (?:an?|per|in|every))\ (?:other\ |[\d.,\ ]+k?\ ?|\w+\ )?{_CALENDAR}
  | daily|weekly|monthly|quarterly|yearly|(?:bi|semi-?)?annual(?:ly)?|periodically
  | проверя[ею]тся|осматрива[ею]тся|тестиру[ею]тся|регламент\w*|техобслуж\w+|тоир|(?:при|на)\ то
  | (?:техническ|периодическ|оперативн|наземн)\w+\ (?:обслуж|контрол|провер|то\b|форм)\w*
  | форм[аеыу]\ (?:то|[«"]?\d?[a-dа-дс]\d?|ф?-?\d+)|[a-dавс]-?чек\w*|периодичност\w+|капремонт\w*
  | (?:при|во\ время|до|после|между)\ (?:\w+\ )?(?:провер[ко]|осмотр|ремонт|обслуживан
      |включени\w\ питан)\w*
  | кажд\w+\ (?:[\d.,\ ]+|\w+\ )?(?:л\.?\ ?)?(?:ч|час\w*|сут\w+|д[ен]\w+|недел\w+|мес\w*|год\w*
      |лет|полетов|цикл\w*|посад\w+)
  | раз\ в\ \w+|еже(?:дневн|суточн|недельн|месячн|квартальн|годн)\w+
""")
_CHECKS = _any_of(rf"""
    {_OCCASION}|tested|inspect(?:ed)?|insp|opc|fnc|gvi
  | провер(?:к\w+|ок)|осмотр\w*|тест(?:а|е|ом|ирование)?|обслуживани\w+|дефектаци\w+|^то$
""")
_NOT_CHECKS = _any_of(rf"""
    {_OCCASION}[ -](?:valves?|switch\w*|buttons?|ports?|panels?|data|results?|reports?|rigs?
      |bench|errors?
      |evidence|campaign|engineer\w*|team|department|manual|computer|function|circuit|sum|list|pilot
      |with|against|this|that|the|whether|if|value|spelling)
  | (?:flight|bench|rig|qualification|supplier|vendor|life|endurance|fatigue|lab\w*|acceptance
      |reliability|accelerated|parity|range|cross|crc|sanity|peer|spell|to|please)[ -]{_OCCASION}
  | (?:pre-?\ ?flight|continuous|built-in|in-flight)\ (?:\w+[ -])?(?:{_OCCASION}|walk-?\ ?around
      |bite?)
  | (?:(?:tested|inspected|checked|{_OCCASION})\ )?(?:before|at|on|after|prior\ to)?\ ?(?:each
      |every)\ flight(?!\ hour)
  | (?:{_OCCASION}|tested|checked)\ (?:before|in|during)\ (?:each\ |every\ )?(?:landing|take-?off
      |flight)
  | предполетн\w+\ \w+|(?:\w+\ )?(?:перед\ каждым|в\ каждом)\ (?:полет|вылет)\w+
  | ошибк\w+\ (?:при\ )?(?:то|\w*\ ?обслуживани\w+)|(?:на|требует|требуется)\ проверк[еиа]$
  | проверка\ (?:пройдена|выполнена|завершена)
""")
_DEPENDENCE = _any_of(r"""
    common[ -](?:cause|mode)\w*|ccf|beta(?:[ -]factor)?(?=\W*\d|[ -]factor)|β|not\ independent
  | (?:shares?|sharing)\ (?!of\b)\w+|shared|(?:same|common|single)\ (?:\w+\ )?
      (?:supply|power|bus|reservoir|connector|harness|batch|lot|software|breaker|shaft)
  | (?:общ\w+|одного|одной|той\ же|того\ же)\ (?:источник\w+\ питания|питани|шин|парти|жгут|бак)\w*
  | общ\w+\ причин\w+|ооп|бета-?\ ?фактор\w*|зависим\w+\ отказ\w*
""")
_NOT_DEPENDENCE = _any_of(r"(?:no|not\ an?|without)\ (?:common[ -]\w+|ccf)|нет\ общ\w+\ причин\w*")
_LINKS = _any_of(r"""
    same\ (?!rate|data|source|type|part)\w+|identical|shares?d?|common|depends?|dependent
      |causes?d?|also
  | too|alone|triggers?|leads?|disables?|takes\ out|add(?:ed)?|missing|includes?|inputs?|instead
      |fails\ (?:with|if|when)
  | т[оае]т?\ же|общ\w+|завис\w+|вызыва\w+|привод[ия]т|также|тоже|добав\w+|вход\w*|вместо|совпада\w+
""")
_MANY = pattern(
    r"(?<![\w.,·×-])(?:[x×х]\ ?(\d{1,3})|(\d{1,3})\ ?(?:[x×х](?!\ ?\d)|off|pcs|units|шт)"
    r"|(?:qty|quantity|кол-во|количество)\W{0,3}(\d{1,3}))(?![\w^]|[.,-]\d)"
)
_SMALL = pattern(
    r"(?<![\w.,/-])(?:(\d+(?:[.,]\d+)?)\ ?[eе]|(?:(\d+(?:[.,]\d+)?)\ ?[·⋅∙•×xх*]\ ?)?10\ ?\^\ ?\(?)"
    r"(-\d{1,2})(?![\w-])|(?<![\w.,-])(0[.,]0\d+)(?![\w-]|[.,]\d)"
)
_TIME = pattern(
    r"""(?x)(?<![\w.,/^-])(\d{1,3}(?:[ ,]\d{3})+|\d+(?:[.,]\d+)?)\ ?(k\b|тыс\b\.?)?[ -]?
    ((?:(?:flight|flying|flt|operating|calendar)[ -])?
       (?:hours?|hrs?|h|fh|fc|days?|weeks?|months?|mo|years?|yrs?|cycles?|flights|landings)
     |(?:летн\w+\ |л\.?\ ?)?(?:час\w*|ч)|сут\w*|дн\w+|день|недел\w+|мес\w*|года?|лет|цикл\w*
      |полет(?:а|ов)|посад\w+)
    (?!\w)"""
)


@lru_cache(maxsize=4096)
def plain_words(text: str) -> str:
    """In lower case, with one kind of space and dash, and powers after a caret."""
    if text.isascii():
        return " ".join(text.lower().replace("_", " ").split())
    text = unicodedata.normalize("NFKC", with_carets(text)).casefold().replace("ё", "е")
    return " ".join(re.sub("[−–—‑]", "-", text.replace("_", " ").replace("’", "'")).split())


@lru_cache(maxsize=4096)
def speaks_of_latency(text: str) -> bool:
    """Whether a failure is said to stay unseen. "Undetected fire" names an effect, and is not.

    >>> [speaks_of_latency(t) for t in ("Fails unnoticed", "Скрытый отказ", "Not latent")]
    [True, True, False]
    """
    return bool(_LATENCY.search(_NOT_LATENCY.sub("", plain_words(text))))


@lru_cache(maxsize=4096)
def speaks_of_checks(text: str, in_a_name: bool = False) -> bool:
    """Whether it speaks of tests or maintenance that are rarer than flights.

    In what names a failure, a bare "test" or "inspection" is most often a part of the equipment.

    >>> [speaks_of_checks(t) for t in ("C-check", "Осмотр", "Check valve", "Pre-flight test")]
    [True, True, False, False]
    """
    words = _NOT_CHECKS.sub("·", plain_words(text))
    return bool(_PERIODIC.search(words) or (not in_a_name and _CHECKS.search(words)))


def speaks_of_common_cause(text: str) -> bool:
    return bool(_DEPENDENCE.search(_NOT_DEPENDENCE.sub("", plain_words(text))))


def speaks_of_a_link(text: str) -> bool:
    """Whether it may tie together the things that it names."""
    return bool(_LINKS.search(plain_words(text))) or speaks_of_common_cause(text)


def small_numbers(text: str) -> Iterator[float]:
    """What looks like a rate or a probability.

    >>> list(small_numbers("was 2e-5, now 1,5·10⁻⁴ or 0.003; see 4.2 and P/N 12E-3A"))
    [2e-05, 0.00015, 0.003]
    """
    for first, second, power, decimal in _SMALL.findall(plain_words(text)):
        yield float((decimal or f"{first or second or 1}e{power}").replace(",", "."))


def times(text: str) -> Iterator[tuple[float, str]]:
    """Each length of time, as its number and the word for its unit.

    >>> list(times("every 6,000 FH or 2 года"))
    [(6000.0, 'fh'), (2.0, 'года')]
    """
    for digits, thousands, unit in _TIME.findall(plain_words(text)):
        number = float(re.sub(r"(?<!^0)[ ,](?=\d{3}\b)", "", digits).replace(",", "."))
        if not (unit in ("год", "года") and number > 1900):
            yield number * (1000 if thousands else 1), unit


def counts(text: str) -> Iterator[int]:
    """Each number of like items: ``x4``, ``4 off``, ``2 шт``."""
    return (int("".join(found)) for found in _MANY.findall(plain_words(text)))


def holds_a_figure(text: str) -> bool:
    """Whether it has a rate, a probability or a time."""
    return any(True for _ in (*small_numbers(text), *times(text)))
