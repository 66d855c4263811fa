"""Patterns for what people jot beside a drawing or an event. They match ``plain_words``."""

import re

from fta.foundation.patterns import pattern


def _pattern(text: str) -> re.Pattern[str]:
    return pattern(text, re.VERBOSE)


KNOWN_TITLE = _pattern(r"""
    (?:.*\b)?(?:part|p/?n|serial|ata|chapter|zone|owner|author|by|engineer|date|updated|status|rev
      |revision|issue|version|id|uuid|ref|reference|req|requirements?|doc|document|drawing|page
      |sheet|source|supplier|vendor|url|link|index|order|row|level|[if]?dal|severity|system
      |subsystem|lru|fin|approved|reviewed|verified|confirmed|mass|weight|cost|price|voltage|no
      |number|code|fmea|item|nprd|figure|section|table
      |обозначение|номер|шифр|код|глава|раздел|зона|автор|исполнитель|ответственный|дата|статус
      |версия|редакция|ревизия|требование|документ|чертеж|лист|источник|поставщик|система|масса
      |утвержден\w*|согласован\w*|поз|рисунок|таблица)\.?""")
"""The whole title of a value that is kept for the record, such as a part number."""

PAPERWORK = _pattern(r"""
    \b(?:checked|verified|reviewed)\ (?:by\b|on\ \d)
  | \b(?:sheet|page|лист|стр\.?)\ ?\d+\ ?(?:of|из|/)\ ?\d+
  | \bcommon[ -](?:mode|cause)\ analysis|анализ\w*\ общ\w+\ (?:причин|режимов)
  | (?:[<≤]=?|\b(?:objective|target|requirement|limit|catastrophic|hazardous|major|minor
      |норма\w*|цел[ье]\w*|требован\w+|не\ более)\b[^\d.;]{0,16})
    \ ?(?:1(?:[.,]0+)?\ ?[eе]|(?:1\ ?[·×x*]\ ?)?10\ ?\^\ ?)-0?[3579]\b""")
"""Signatures, page numbers and regulatory objectives, which only look like checks and figures."""

KEY_AND_NUMBER = _pattern(r"""
    [^\W\d]\w*\ ?[=≈]\ ?[.,]?\d
  | \b(?:coverage|duty|dormancy|demand|beta|β|полнот\w+|охват\w*|бета)\b\D{0,20}\d
  | \b(?:τ|tau|ti|t|т|т[кпи]|interval|exposure|mttr|интервал|период)\b\W{1,3}\d{2}""")

FOR_LIFE = _pattern(r"""
    ^life$|\b(?:for|whole|entire|aircraft|service)\ life|\bno\ bite?\b|\b(?:весь|до\ конца)\ ресурс
  | \bnot\ (?:tested|checked)\b|\bскр\.|контрол\w*\ по\b""")
"""Shorthand for a failure that is seldom or never looked for."""

ONE_OF_MANY = _pattern(r"""
    \b(?:any|each)\ of\ (?:the\ )?(?:\d|two|three|four|five|six)|\b\d+\ ?ea\b
  | \b(?:од\w+|люб\w+|кажд\w+)\ из\ (?:\d|дв|тр|чет|пят|шест)""")

VOTE = _pattern(r"""
    (?<![\w./-])(?P<votes>\d{1,2}|one|two|three|four|од\w+|дв\w+|тр\w+)\ ?
        (?:/|of|oo|out\ of|из|or\ more|и(?:ли)?\ более)\ ?(?:the\ )?(?!(?P=votes)\b)
        (?:\d{1,2}\b(?![./])|two|three|four|five|six|n\b|дв|тр|чет|пят|шест|(?<=more)|(?<=более))
  | \b(?:any|at\ least|любы\w+|не\ менее|минимум)\ (?:\d|one|two|three|од|дв|тр)
  | \b(?:both|all)\ (?:\w+\ ){0,2}(?:required|needed|must\ work)|(?:нужн|необходим)ы\ (?:об[ае]|все)
  | \b\d\ ?(?:/|of|oo|out\ of|из)\ ?\d\ (?:\w+\ ){0,2}(?:required|needed|must|нужн|необходим|должн)
  | \b(?:majority|vot(?:e|ing)\ gate|мажоритарн\w+)|[≥≤]\ ?\d{1,2}$""")

EITHER = _pattern(r"""
    \b(?:either|(?:any|one)\ of|any\ one|любо[йг]\w*|хотя\ бы|одно\w+\ из|один\ из)\b
  | ^\W*(?:(?:and|и)\W+)?(?:or|или|any|1)(?:\W+(?:and|и))?\W*$""")
"""What describes an OR."""

NEGATION = _pattern(r"""
    ^[~!¬]|^(?:no|not|false|unless|if\ not|invert\w*|negat\w+|works?|ok|success|нет?|ложь
      |если\ не|инверс\w+|отрицани\w+|исправ\w+|работает)\b""")

SHARING = _pattern(r"""
    \b(?:shar(?:e[sd]?|ing)|(?:from|by|on|in|use|uses)\ (?:one|a\ single|the\ same|a\ common)
      |(?:both|all)\ (?:\w+\ ){0,3}(?:\w+ed|fed|driven|run|draw)\ (?:from|off|through)
      |(?:one|single|од(?:ин|на|но))\ (?:\w+\ ){1,4}(?:both|all|об[ае]|об[ое]их|все)
      |also\ (?:fails?|disables?|causes?)|either|depend(?:s|ent)?\ on
      |(?:от|в|на|из)\ (?:одно[йгм]|обще[йгм]|то[йгм]о?\ же)\w*
      |также\ (?:отказ|вызыва|привод)\w+)\b""")

UNFINISHED = _pattern(r"""
    \b(?:to\ ?do|fixme|incomplete|placeholders?|missing|omitted
      |to\ be\ (?:added|modell?ed|developed)
      |not\ (?:yet\ )?(?:modell?ed|included|shown|drawn|developed)|(?:tb[dc]\W+|^)add
      |(?:should\ be|is|must\ be)\ (?:an\ )?(?:or|and)(?=\W*$|\ gate)
      |не\ (?:учт|показан|включен|смоделирован|закончен)\w*
      |добавить|доработать|должно\ быть\ или)\b""")
"""Says that the logic is not what it is to be."""

SCALE = _pattern(r"""
    \b(?:per|на)\ (?:million|thousand|year|minute|second|млн|миллион|тыс\w*|год|минут|секунд)
  | \bin\ (?:fit|fpmh)\b
  | ^(?:fit|fpmh)$|(?:^1?|\b(?:in|в)\ 1)/(?:min|s|yr|year|мин|с|год)\b""")
DORMANT = _pattern(r"\b(?:latent|dormant|hidden|скрыт|латентн)")
ON_DEMAND = _pattern(r"\b(?:on\ demand|when\ (?:demanded|called)|по\ (?:требованию|запросу))\b")
"""With a rate, this is a failure that waits for the demand."""
DATA = _pattern(r"\b(?:rates?|values?|data|numbers|figures|lambda|λ|интенсивн\w+|значени\w+)\b")
FLIGHT = _pattern(r"\b(?:flight|mission|полет\w*)\b")
ALLOWED = _pattern(r"""
    (?:[<≤]|\b(?:budget|allocat|objective|target|requir|limit|норм|цел[ье]|требован|бюджет|допуст))
    [^;]*""")
"""From here on, a gate's text tells what it may be, and not what it is."""
UNIT = _pattern(r"(?:\w+\ )?units?|ед(?:\.|иниц\w+)(?:\ ?изм\w*\.?)?|размерность")
SHARE = _pattern(r"(?<![\d.,])(?<!scale\ )(?<!масштаб\ )\d{1,2}(?:[.,]\d+)?\ ?%|\bhalf\b|\bполовин")
"""A part of what is needed, as of a pump that cannot do the work alone."""
WORKED_OUT = _pattern(r"""
    (?:(?:calculated|computed|top|gate|failure)\ )?(?:[pqλ]|prob\w*|rate|result|unavailability)
  | вероятность(?:\ \w+)?|интенсивность(?:\ \w+)?|результат""")
"""The whole title of a gate's result."""
DETECTION = _pattern("detect|evident|monitor|annunc|found|обнаруж|контрол|выявл|явн")
AT_ONCE = _pattern(r"""
    \b(?:yes|y|true|да|c?bite?|eicas|ecam|cas|crew|pilots?|warning|alert|caution|message|evident
      |continuous\w*|immediate\w*|monitor\w*|pre-?flight|вск|встроенн\w+|экипаж\w*|сигнал\w+|явн\w+
      |непрерывн\w+|предполетн\w+)\b""")
"""A means of detection that acts within the flight, or before the next."""
INTERVAL = _pattern(r"interval|period|интервал|период|^(?:tau|τ|ti|mtbi)$")
