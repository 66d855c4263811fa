"""Patterns for the part that an item plays among others. They match ``plain_words``."""

import re

from fta.foundation.patterns import pattern
from importers.vocabulary.wording import plain_words


def _pattern(text: str) -> re.Pattern[str]:
    return pattern(text, re.VERBOSE)


WAITING = _pattern(r"""
    \b(?:(?:sits?|is|are|stays?|remains?|kept|stands?|normally|otherwise)
        \ (?:idle|unpowered|de-?energi[sz]ed|inactive|unused|not\ running|(?:in|on)\ standby)
      |normally\ (?:off|stopped)|idle\ (?:until|unless)|(?:cold|warm)\ (?:standby|spare|reserve)
      |(?:when|if|until)\ (?:it\ is\ )?(?:needed|required|demanded|called)|(?:up)?on\ demand
      |(?:starts?|started|runs?|used|operates?|(?:switch|cut|kick)\w*\ (?:in|on))
        \ (?:only\ (?:when|if|after|in|on)|(?:when|if|after)\ (?:\w+\ ){1,4}(?:fails?|stops?|lost))
      |takes?\ over\ (?:when|if|after|on|from)
      |простаива\w+|(?:холодн|ненагруженн)\w+\ резерв\w*|в\ режиме\ ожидания
      |нормально\ (?:вы|от)ключ\w+
      |(?:включа|запуска|использу|подключа|работа)\w+\ (?:только|лишь|(?:при|после)\ отказ\w+)
      |по\ (?:требованию|запросу)|при\ необходимости)\b""")
"""An item that does nothing until it is needed, so that its failure shows only then."""

_THING = r"""(?:\w+\ )?(?:zone|bay|compartment|rack|box|housing|enclosure|board|card|duct|conduit
    |bundle|loom|harness|connector|supply|power|source|bus|busbar|breaker|reservoir|tank|manifold
    |shaft|gearbox|controller|computer|processor|sensor|software|batch|lot)"""
_RUSSIAN_THING = r"""(?:\w+\ )?(?:зон|отсек|корпус|блок|плат|жгут|разъем|источник|шин|бак|вал
    |привод|контроллер|вычислител|датчик|парти)\w*"""
_TIED = _pattern(rf"""
    \b(?:co-?l?located|side\ by\ side|not\ (?:independent|segregated|separated|isolated)
      |(?:in|on|from|off|by|through|uses?|ha(?:s|ve))\ (?:the\ same|a\ common|a\ shared|a\ single)
        \ {_THING}
      |same\ {_THING}\ as|shar(?:es?|ing)\ (?:(?:a|an|the|one|its|their)\ )?(?:\w+\ )?{_THING}
      |(?:both|all)\ (?:\w+\ ){{0,3}}(?:in|on|from|off|by)\ (?:one\ {_THING}|the\ \w+\ burst)
      |(?:is|are|have|has|to)\ an?\ common[ -](?:cause|mode)(?!\ analysis)
      |(?:fails?|disables?|stops?|takes\ out|affects?)\ both
      |(?:от|в|на|из|через|име[ею]т)\ (?:од(?:но[йгм]о?|ин|ну)|общ\w+|то[йгмт]о?\ же)
        \ {_RUSSIAN_THING}
      |(?:есть|име[ею]т\w*)\ общ\w+\ причин\w*|не\ (?:разнесен|независим)\w*
      |(?:выводит\ из\ строя|отключает)\ об[ае])\b""")
_DENIAL = _pattern(r"\b(?:no|not|never|neither|nor|without|cannot|\w+n't|не|нет|ни|без)\b")

PART_OF_THE_WORK = _pattern(r"""
    (?:(?<![\d.,])\d\d\ ?%|\bhalf)[ -](?:of\ )?(?:the\ )?(?:capacity|duty|demand|rated)
  | (?:capacity|производительност\w+)\W{1,3}\d\d\ ?%|(?<!\d)\d\d\ ?%\ (?:производительн|потребн)""")
ALL_NEEDED = _pattern(r"""
    \b(?:both|all)\ (?:\w+\ ){0,3}(?:required|needed|must\ (?:work|run|operate))
  | \b(?:needs?|requires?)\ both(?!\ .*\bfail)|(?:нужн|необходим)ы\ (?:об[ае]|все)\b(?!\ отказ)""")
VOTE_OF_WORKING = _pattern(r"""
    \b(?:must\ (?:work|run|operate)|work(?:ing)?|good|healthy|operat(?:ing|ive|ional)|success
      |(?:are\ )?(?:needed|required)(?!\ .*\bfail)|исправн\w+|работоспособн\w+|должны\ работать)\b
  | \d\ ?:\ ?g$""")
"""Beside a vote, this says that it counts the inputs that work, as k-out-of-n:G does."""
NO_PATH = _pattern(r"""
    \b(?:power|supply|supplies|\d+\ ?(?:v|vdc|vac|в)|control|command|monitor\w*|status|cooling|sync
      |питани\w+|управлени\w+|контрол\w+|охлаждени\w+)\b""")
"""What a line may carry to a block, without being a way through the diagram."""


def speaks_of_a_tie(text: str) -> bool:
    """Whether items are said to share a place, a supply or a cause.

    >>> [speaks_of_a_tie(t) for t in ("Fed from the same bus", "They are not in the same bay")]
    [True, False]
    """
    clauses = re.split(r"[.;,]\s|\bbut\b|\bно\b", plain_words(text))
    ties = ((clause, _TIED.search(clause)) for clause in clauses)
    return any(tie and not _DENIAL.search(clause[: tie.start()]) for clause, tie in ties)
