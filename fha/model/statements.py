"""Tells a reason from what only points to one, or promises one.

An argument closes a condition, and a justification lifts a finding. "See the FTA" and "TBD" must
do neither, whatever format they came from.
"""

import re

from fta.foundation.patterns import pattern

_PROMISE = pattern(
    r"""(?x)
    \b(?: tb[dca] | t\.b\.[dca] | to-?do | fixme | placeholder | lorem\ ipsum | xxx+
        | (?:to|will|shall)\ be\ (?:determined|defined|decided|confirmed|completed|done|written
            |supplied|provided\ later|added|advised|agreed|justified|analy[sz]ed|assessed)
        | (?:data|details|text|analysis|argument|justification|evidence)\ (?:to\ follow|pending)
        | уточняется | уточняются | подлеж\w+\ (?:уточнению|определению) | в\ разработке
        | буд[еу]т\ (?:уточн|определ|представл|предоставл|добавл|обоснован|разработ)\w*
    )\b
    | ^(?:to\ be|will\ be)\ \w+(?:ed|en)\b | ^(?:awaiting|pending|not\ yet)\b
    | \b(?:pending|under\ review|in\ progress|to\ follow|to\ come|not\ yet\ available)\W*$
    | ^[<\[{][^>\]}]*[>\]}]\W*$  # All of it in brackets, as a template's prompt is.
    | (?:^|[<\[{])(?:click|enter|insert|fill\ in|type|write|add|describe)\b[^.]*(?:\bhere\b|[>\]}])
    | ^click\ or\ tap\b | (?:^|[<\[{])(?:место\ для\ ввода|введите|вставьте|укажите|заполнить)\b
    """
)
_POINTER = pattern(
    r"""(?x)
    \b(?:see|refer\ to|ref|cf|см|смотри(?:те)?)\b
    (?:[^,;:.()]|\.(?!\s)|(?<=\b\w\w)\.|(?<=\b\w\w\w)\.)*  # To the end of the clause.
    """
)
_SAYS_NOTHING = pattern(
    r"""(?x)
    \w | \w*\d\w* | [ivx]+
    | an|the|of|in|by|to|on|as|at|is|and|per|also|above|below|attached|same|ditto|idem|follows?
    | none|null|nil|nan|na|no|not|yes|ok|true|false|open|pending|later|unknown|applicable|required
    | accept(?:ed|able)?|approved|agreed|justified|closed|done|completed?|compliant|met|fine|text
    | принят[оа]?|приемлем[оа]?|допустимо|согласовано|закрыто|выполнено|соответствует|ок|текст
    | fta|ft|fha|p?ssa|asa|fme[as]|fmeca|cca|cma|zsa|pra|rbd|markov|fault|trees?|analys[ie]s
    | fig|figure|table|section|chapter|para|paragraph|appendix|annex|page|sheet|note|rev|issue
    | doc|document|report|reference|covered|shown|given|described|according|argument|justification
    | по|на|же|то|тоже|выше|ниже|согласно|соответствии|нет|да|не|позже|будет|применимо|требуется
    | дн|адо|адн|до|офо|п?обс|[ас]впо|анализ\w*|дерев\w+|отказов|неисправностей|обоснование
    | рис|табл|рисун\w+|таблиц\w+|раздел\w*|пункт\w*|приложени\w+|отч[её]т\w*|документ\w*|приведено
    """
)
_LABEL = pattern(r"\S*(?:\d|://|\\)\S*|\S+\.(?:pdf|docx?|xlsx?)\b")


def is_evidence(text: str) -> bool:
    """Whether it names a document or says something, and promises nothing for later."""
    plain = " ".join(text.casefold().split())
    return is_statement(text) or bool(_LABEL.search(plain) and not _PROMISE.search(plain))


def is_statement(text: str) -> bool:
    """Whether it promises nothing for later, and has words of its own besides its references."""
    plain = " ".join(text.casefold().split())
    if _PROMISE.search(plain):
        return False
    own = _LABEL.sub(" ", _POINTER.sub(" ", plain))
    return any(not _SAYS_NOTHING.fullmatch(word) for word in re.findall(r"[^\W_]+", own))
