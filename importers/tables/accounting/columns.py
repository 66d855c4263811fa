"""What a column that was not read may hold, by its content as a whole."""

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from fha.serialization.intervals import parse_interval
from fha.serialization.numbers import NumberError, parse_number
from fta.foundation.spelling import folded
from fta.foundation.text import Text
from fta.foundation.wording import some_of
from fta.model.events import Event
from importers.tables.accounting.known import ROUNDED, Known, alike
from importers.tables.accounting.ledger import Account
from importers.tables.accounting.phrases import speaks_of_time
from importers.tables.accounting.remarks import (
    COMMON_CAUSE,
    Concern,
    above_their_events,
    latency_of,
)
from importers.tables.binding.entries import Field
from importers.tables.recognition import contents
from importers.tables.recognition.classes import named_severity
from importers.tables.recognition.tree_columns import is_an_outline
from importers.tables.recognition.unread_columns import misspelt_key
from importers.tables.sections import other_words, pattern, squeezed
from importers.vocabulary.hints import FOR_LIFE
from importers.vocabulary.units import NO_UNIT, split_unit, unit_alone
from importers.vocabulary.wording import (
    plain_words,
    small_numbers,
    speaks_of_common_cause,
    speaks_of_latency,
)

_WITHOUT_FIGURES = (
    "conditions",
    "gates",
    "functions",
    "items",
    "accepted",
    "diagrams",
    "scenarios",
)
_IDENTIFIER = re.compile(r"(?=.*\d\d|.{5})\w+(?:[-./]\w+)*[-./]\w*\d\w*")
_MOST_RECURRING = 5
_INITIALS = {"l": True, "d": True, "h": True, "с": True, "a": False, "e": False, "я": False}


class Finding(NamedTuple):
    """A concern about a column, and the key that the column could be read as, if any."""

    concern: Concern
    key: str = ""


class UnreadColumn:
    """``cells`` pairs each of its cells with the name of that row's record."""

    def __init__(self, account: Account, cells: Sequence[tuple[str, Field]], known: Known) -> None:
        self._account, self._section, self._known = account, account.section, known
        self._rows = cells
        self._cells = [found.cell for _, found in cells]
        self._column = cells[0][1].column
        self._at = (cells[0][1].location.column or 1) - 1
        self._title = self._column.title
        self.is_understood = False
        """It holds results, or marks as latent only the failures that have an interval."""

    def finding(self) -> Finding | None:
        if self._section == "conditions":
            return self._in_an_fha()
        if (marked := self._marked_latent()) is not None:
            lacking = [event for event in marked if self._known.lacks_interval(event)]
            self.is_understood = not lacking
            return Finding(latency_of(lacking)._replace(events=())) if lacking else None
        if finding := self._of_use() or self._shared_need() or self._higher_sum():
            return finding
        if self._says_only_what_is_known():
            return None
        # A second column of effects or descriptions is as harmless as the first.
        if contents.is_a_remark_column(self._title, self._cells):
            return self._of_a_tree() if not pattern("notes_title").search(self._title) else None
        return self._of_a_tree() or self._names() or self._numbers() or self._marks()

    def _events(self, name: str) -> list[Event]:
        return self._known.events_of(self._section, name)

    def _marked_latent(self) -> list[Event] | None:
        """The events that the column calls latent, if that is all that it does."""
        if self._section not in ("events", "fmea"):
            return None
        title = self._title
        latent, evident = speaks_of_latency(title), bool(pattern("evident").search(title))
        said: dict[str, bool] = {}
        for name, found in self._rows:
            flag, word = contents.flag_in(found.text), squeezed(found.text)
            kind = other_words("kind").get(word)
            if flag is not None and latent != evident:
                said[name] = flag == latent
            elif kind in ("latent", "basic"):
                said[name] = kind == "latent"
            elif word in _INITIALS and latent:
                said[name] = _INITIALS[word]
            else:
                return None
        # Where only the evident ones are ticked, a blank is the mark.
        blank = evident and not latent and not any(said.values())
        names = (rest.name for rest in self._account.rests if said.get(rest.name, blank))
        return [event for name in names for event in self._events(name)]

    def _says_only_what_is_known(self) -> bool:
        """The events that FMEA rows went into, or supplies, which have been compared."""
        if self._section == "fmea":
            return all(self._known.listed_in(cell.text) for cell in self._cells)
        plain = not any(map(contents.is_a_figure, self._cells))
        return plain and bool(pattern("resource_title").search(self._title)) and not self._names()

    def _of_use(self) -> Finding | None:
        """A status may be that of the item. A title makes no remark of "Standby"."""
        is_a_status = pattern("status_title").search(self._title)
        is_of_noticing = pattern("noticing").search(self._title)
        is_of_time = pattern("when").search(self._title)
        telling = {
            text
            for text in {cell.text for cell in self._cells if not contents.is_a_date(cell)}
            if pattern("at_rest").fullmatch(text)
            or (is_a_status and not _is_progress(text))
            or (is_of_noticing and pattern("nothing").fullmatch(text))
            or (is_of_time and FOR_LIFE.search(plain_words(text)))
            if not self._known.listed_in(text)
        }
        names = (name for name, found in self._rows if found.text in telling)
        if self._section in ("events", "fmea") and any(
            self._known.lacks_interval(event) for name in names for event in self._events(name)
        ):
            return self._marked_with(cell.text for cell in self._cells)
        return None

    def _shared_need(self) -> Finding | None:
        """Such as one bus bar beside both of two redundant items."""
        if self._section != "events" or not pattern("resource_title").search(self._title):
            return None
        needs = {name: folded(f.text) for name, f in self._rows if not contents.is_a_figure(f.cell)}
        if not (names := self._known.sharing(needs)):
            return None
        what = Text("is the same for {names}, which back each other up.", names=some_of(names))
        return Finding(Concern(what, COMMON_CAUSE.advice))

    def _higher_sum(self) -> Finding | None:
        """An FMEA may say which event each row went into."""
        known = self._known
        named = ((row, name) for row, f in self._rows for name in known.listed_in(f.text))
        concern = above_their_events(named, known) if self._section == "fmea" else None
        return Finding(concern) if concern else None

    def _of_a_tree(self) -> Finding | None:
        words = [c.text for c in self._cells if contents.is_a_gate_word(c) and c.text[0].isalpha()]
        if words and self._section in ("events", "gates"):
            what = Text("holds types of gate, such as {word}, that were not read.", word=words[0])
            advice = Text("A tree needs a column of inputs, of parents or of outline numbers.")
            return Finding(Concern(what, advice))
        numbers = dict(enumerate(self._cells))
        if self._section == "events" and is_an_outline(numbers) and not self._known.project.gates:
            return Finding(Concern(Text("holds the numbers of an outline, but no row is a gate.")))
        classed = self._section == "events" and any(
            named_severity(c.text[:80]) for c in self._cells if c.text[3:]
        )
        if classed and not self._known.project.conditions:
            return Finding(
                Concern(Text("holds classes, so this may be an FHA, which is not judged."))
            )
        return None

    def _names(self) -> Finding | None:
        known = self._known
        listed = [(name, known.listed_in(found.text)) for name, found in self._rows]
        loose = [
            other for name, others in listed for other in others if not known.is_tied(name, other)
        ]
        # An FMEA may say which event each row went into.
        if not loose or self._section in ("fmea", "functions", "items", "accepted"):
            return None
        table = self._account.table
        filled = sum(self._at in row.cells for row in table.headers[0].sheet.rows)
        are_inputs = all(others for _, others in listed) and filled == len(listed) + 1
        are_inputs &= {"inputs", "operator"} <= self._account.keys and not table.links
        what = Text(
            "names {names}, and may tie them in a way that the logic lacks.",
            names=some_of(dict.fromkeys(loose)),
        )
        return Finding(
            Concern(what), "inputs" if are_inputs and "logic" not in self._account.keys else ""
        )

    def _numbers(self) -> Finding | None:
        figures = [(name, f) for name, f in self._rows if contents.is_a_figure(f.cell)]
        unexplained = [found for name, found in figures if not self._is_worked_out(name, found)]
        if not unexplained:
            return None
        what = Text("holds numbers that are not used, such as {text}.", text=unexplained[0].text)
        return Finding(Concern(what), self._as_interval())

    def _is_worked_out(self, name: str, found: Field) -> bool:
        number = contents.number_in(found.cell)
        if self._section == "gates":
            return number is not None and number < 1 and not speaks_of_common_cause(self._title)
        if self._section in _WITHOUT_FIGURES:
            return True
        if number is None or speaks_of_time(self._title):
            return False
        if self._section == "fmea":
            row = self._known.project.fmea.get(name)
            rate = row.mode_rate if row else None
            if rate is None:
                return not self._events(name)
            return any(
                alike(number, f) for f in (rate, rate * 1e6, rate * 1e9) if _is_a_rate(self._title)
            )
        if self._section == "parts":
            return bool(pattern("total_title").search(self._title))
        events = self._events(name) if self._section == "events" else []
        if pattern("result_title").search(self._title) and number <= 1:
            return any(number <= self._known.highest_probability(e) * ROUNDED for e in events)
        # A whole number could be a rate in millionths, or as well a quantity or an interval.
        plausible = number < 1e-2 or _is_a_rate(self._title)
        return plausible and any(self._known.restates(number, event) for event in events)

    def _as_interval(self) -> str:
        """The key, if the column could be read as the check intervals."""
        if self._section not in ("events", "fmea") or "check_interval" in self._account.keys:
            return ""
        known, unit = self._known, split_unit(self._title[:300])[1]
        for name, found in self._rows:
            hours = None
            with suppress(NumberError):
                interval = parse_interval(found.text)
                spans = interval and next(known.intervals_in(found.text), (None, None))[1]
                hours = spans if interval else parse_number(found.cell.number or found.text)
            fixed = any(
                e.phases or e.exposure or not e.arises_over_time for e in self._events(name)
            )
            if found.text not in known.project.parameters and (
                not hours or hours <= known.flight.length or fixed
            ):
                return ""
        return "check_interval" if unit == NO_UNIT or unit.measure == "time" else ""

    def _marks(self) -> Finding | None:
        """Flags and recurring words sort the rows, by something that may matter."""
        cells = [
            c
            for c in self._cells
            if not contents.is_a_figure(c) and not self._known.listed_in(c.text)[1:]
        ]
        texts = list(dict.fromkeys(cell.text for cell in cells))
        flags = bool(cells) and all(map(contents.is_a_flag, cells))
        if not cells or (self._column.rival_of in ("effect", "label", "item", "mode", "name")):
            return None
        if self._section in _WITHOUT_FIGURES and not (flags and self._section == "gates"):
            return None
        if self._section == "fmea" and not any(self._events(name) for name, _ in self._rows):
            return None
        if self._sorts(texts, len(cells)) or flags or self._tells_of_discovery():
            return self._marked_with(texts)
        return None

    def _marked_with(self, texts: Iterable[str]) -> Finding:
        what = Text(
            "marks its rows with {words}, which may say how they fail or are found.",
            words=some_of(dict.fromkeys(text[:30] for text in texts), 4),
        )
        return Finding(Concern(what), self._as_interval())

    def _sorts(self, texts: Sequence[str], count: int) -> bool:
        """A few words that recur, or that mark only some rows. In a short table none can recur."""
        if speaks_of_common_cause(self._title) or pattern("group_title").search(self._title):
            return not self._known.grouped >= {name for name, _ in self._rows}
        if any(unit_alone(text) for text in texts if len(text) > 1 and not text[-1].isdigit()):
            return True
        texts = [text for text in texts if not _IDENTIFIER.fullmatch(text)]
        varies = count < len(self._account.rests) or len(texts) > 1
        few = len(texts) <= _MOST_RECURRING and all(len(text.split()) <= 3 for text in texts)
        telling = self._may_hide_latency() or any(
            len(t) <= 2 or contents.flag_in(t) is not None or pattern("operation").search(t)
            for t in texts
        )
        return (
            bool(texts)
            and varies
            and few
            and (count > len(texts) or telling)
            and not self._all_are_noticed()
        )

    def _may_hide_latency(self) -> bool:
        """Beside an event with no interval, a word is harmless only if its row has it already."""
        return self._section == "events" and any(
            self._known.lacks_interval(event)
            and folded(found.text) not in folded(f"{event.name} {event.label}")
            for name, found in self._rows
            for event in self._events(name)
        )

    def _tells_of_discovery(self) -> bool:
        """Whether the title is about how a failure is found, and one may not be found at once."""
        title = self._title
        meant = misspelt_key(title, self._account.table.section)
        kinds = ("evident", "discovery", "interval_like")
        titled = any(pattern(name).search(title) for name in kinds)
        if not (
            titled or speaks_of_time(title) or meant in ("check_interval", "monitor", "latent")
        ):
            return False
        events = (event for rest in self._account.rests for event in self._events(rest.name))
        return any(map(self._known.lacks_interval, events)) and not self._all_are_noticed()

    def _all_are_noticed(self) -> bool:
        """Whether each failure that has no interval is said to be seen in flight."""
        said = {name: found.text for name, found in self._rows}
        if not any(pattern("noticed").match(text) for text in said.values()):
            return False
        return all(
            pattern("noticed").match(said.get(rest.name, ""))
            for rest in self._account.rests
            if any(map(self._known.lacks_interval, self._events(rest.name)))
        )

    def _in_an_fha(self) -> Finding | None:
        known, title = self._known, self._title
        if pattern("result_like").search(title) and not pattern("objective_like").search(title):
            self.is_understood = True
            return None
        if self.stricter_limits():
            what = Text("may hold objectives that are stricter than those which are used.")
            plain = all(
                contents.number_in(cell) and cell.text[0] in "<≤0123456789" for cell in self._cells
            )
            unit = split_unit(title[:300])[1]
            fits = plain and "objective" not in self._account.keys and unit.measure in ("", "rate")
            return Finding(Concern(what), "objective" if fits else "")
        for name, found in self._rows:
            condition = known.project.conditions.get(name)
            tops = {each.top for each in condition.judged_conditions()} if condition else set()
            others = [n for n in known.listed_in(found.text) if n in known.project.gates and n[1:]]
            if loose := [n for n in others if not any(n == t or n in known.under(t) for t in tops)]:
                what = Text(
                    "names {names}, which is not the tree of its condition.", names=some_of(loose)
                )
                return Finding(Concern(what))
        return None

    def stricter_limits(self) -> dict[str, float]:
        """The figures that are below the objectives in force, by the names of their conditions."""
        limits, titled = {}, pattern("objective_like").search(self._title)
        unit = split_unit(self._title[:300])[1]
        for name, found in self._rows:
            condition = self._known.project.conditions.get(name)
            number = contents.number_in(found.cell) if unit.power else None
            numbers = (
                [number / 10 ** abs(unit.power)]
                if number
                else list(small_numbers(found.cell.number or found.text))
            )
            if condition and numbers and (titled or len(found.text.split()) < 7):
                limit = condition.objective or self._known.limit(name) or 1.0
                if 0 < min(numbers) * ROUNDED < limit:
                    limits[name] = min(numbers)
        return limits


def _is_progress(text: str) -> bool:
    """Longer text is judged as a remark."""
    known = pattern("progress").search(text) or pattern("a_remark").fullmatch(text)
    return bool(known) or len(text.split()) > 3 or contents.flag_in(text) is not None


def _is_a_rate(title: str) -> bool:
    return bool(pattern("rate_like").search(title) or pattern("frequency").search(title))
