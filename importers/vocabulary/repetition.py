"""The marks by which people show that an event is drawn a second time."""

import re
from typing import NamedTuple

from fta.foundation.patterns import pattern
from fta.foundation.spelling import in_latin
from importers.vocabulary.wording import plain_words

_PLACE = r"(?:page|pg|p|sheet|sh|fig|figure|gate|tree|лист\w*|л|стр\w*|рис\w*|дерев\w+)\b\.?"
_ELSEWHERE = rf"""
    (?:see|cf|см)\b\.?\ ?(?:{_PLACE}\ ?[\w.]{{0,8}}|above|below|выше|ниже)
  | (?:from|to|on|с|на)\ {_PLACE}\ ?[a-z]?\d[\d.]{{0,7}}
  | (?:same|identical|copy|duplicate|repeat)\ (?:event\ )?(?:as|to|of)\ [^()\[\]]+
  | (?:то\ же|тот\ же|та\ же),?\ что\ [^()\[\]]+"""
_AGAIN = r"""
    repeat\w*|rpt|ref|reference\w*|copy|copied|dup|duplicat\w+|again|bis|same|ditto|as\ above
  | mirror\w*|clone|alias|cont|cont'd|continued|transfer\w*|moe|повтор\w*|копия
  | дубл(?:ь|икат)|ссылка|снова
  | т[оа]т?\ же(?:\ сам\w+)?|перенос|продолжение"""
_ALSO_BARE = r"repeat(?:ed)?|rpt|ref|copy|dup|again|bis|повтор(?:но)?|копия|дубль"
"""Those that name no failure, and so are marks even with no bracket or dash."""
_MARK = pattern(
    rf"""(?x)(?<!\w)(?:{_ELSEWHERE})(?!\w)
    | (?:^|[(\[{{,;:/-]\ ?)(?:{_AGAIN})\b\.?(?:\ (?:event|событие))?\ ?(?:$|[)\]}},;:])"""
)
_WEAK_MARK = pattern(
    rf"(?x)(?<!\w)(?:{_ALSO_BARE})\W*$|^(?:repeated|повтор\w*)(?!\w)"
    r"|[(\[,-]\ ?(?:shared|common|общ\w+)(?:\ event|\ событие)?\W*$"
    rf"|[(\[]\ ?(?:{_PLACE}\ ?\d+|(?:see|см)\b[^)\]]*)\ ?[)\]]|[*†‡'′″®°↑→←↗^#~]"
)
_ASIDE = pattern(r"[(\[{]([^()\[\]{}]*)[)\]}]|(?:\ -\ |,\ )([^,()]*)$")
_TELLS_APART = pattern(
    r"""(?x)\b(?:left|right|lh|rh|port|starboard|cent(?:er|re)|fwd|forward|aft|front|rear|upper|lower
    |inner|outer|inboard|outboard|main|primary|secondary|standby|back-?up|spare|alternate|emergency
    |normal|open|closed|short|high|low|on|off|(?:un)?detected|latent|active|green|yellow|blue
    |(?:channel|lane|side|system|engine|канал|борт|система|двигатель)\ \w{1,2}
    |(?:лев|прав|средн|передн|задн|верхн|нижн|внутренн|внешн|основн|резервн|аварийн|открыт|закрыт
       |скрыт|явн)\w*|обрыв|кз)\b"""
)
_FILLERS = pattern(
    r"fail(?:s|ed|ure|ing)?|faults?|loss|lost|of|the|is|has|no|отказ\w*|потер\w+|неисправ\w+"
)
_NUMBER_SIGN = pattern(r"\b(?:no|nr|number|номер)\.?\ ?(?=\d)")
"""Plain words spell № as "no"."""
_ENDING = pattern(r"(?<=[а-я]{3})(?:ого|его|ой|ей|ый|ий|ая|яя|ое|ее|[аеиоуыьюяй])$")


class Wording(NamedTuple):
    """A text taken apart, so that two wordings of one failure can be matched."""

    stem: tuple[str, ...]
    """Its words, whatever their order and case, without asides and the words for "fails"."""
    asides: tuple[str, ...]
    """What stands in brackets or after a dash, and is no mark of repetition."""
    is_marked: bool

    @property
    def is_told_apart(self) -> bool:
        return any(map(_TELLS_APART.search, self.asides))


def has_repeat_mark(text: str) -> bool:
    """Whether it says in so many words that it stands somewhere else too.

    >>> [has_repeat_mark(t) for t in ("Bus (see page 2)", "Шина (повтор)", "Reference voltage low")]
    [True, True, False]
    """
    return bool(_MARK.search(plain_words(text)))


def wording_of(text: str) -> Wording:
    """
    >>> wording_of("Loss of power*")[:2] == wording_of("Power lost (reference)")[:2]
    True
    """
    whole = plain_words(text)
    unmarked = _WEAK_MARK.sub(" ", _MARK.sub(" ", whole).strip())
    asides = (" ".join(re.findall(r"\w+", "".join(found))) for found in _ASIDE.findall(unmarked))
    bare = _NUMBER_SIGN.sub(" ", _ASIDE.sub(" ", unmarked))
    words = re.findall(r"\w+|(?<=\w)[+-](?!\w)", bare)
    words = [word for word in words if not _FILLERS.fullmatch(word)]
    # The order of the short words tells pump 1 of engine 2 from pump 2 of engine 1.
    short = [in_latin(word) for word in words if len(word) < 4 or not word.isalpha()]
    long = sorted(in_latin(_ENDING.sub("", w)) for w in words if len(w) >= 4 and w.isalpha())
    return Wording((*long, *short), tuple(filter(None, asides)), unmarked != whole)
