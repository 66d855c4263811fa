"""The ways in which each kind of table differs from the project format, put right."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from fha.model.tabular import PARTS, list_items
from fha.serialization.nodes import Node
from fha.serialization.numbers import NumberError
from fta.foundation.problems import Message, Problem
from fta.foundation.records import keys_of
from fta.foundation.text import Text
from fta.foundation.wording import excerpt
from fta.model.formula import Operator
from importers.tables.binding.entries import Entry, Field, Fields, split_id
from importers.tables.binding.gate_logic import input_names
from importers.tables.binding.values import Values, nested
from importers.tables.recognition.contents import number_in
from importers.tables.sections import KeyPath, Section, other_words, pattern, squeezed
from importers.vocabulary.gates import gate_type
from importers.vocabulary.units import UnitError, scale, unit_alone

_BY_PHASE = ("severity", "effect", "top", "objective")
_OF_A_SUITE = ("rate", "mtbf", "fit", "probability", "check_interval", "exposure")
_ROUNDED = 0.05


@dataclass
class Conventions:
    """Applies them to the entries of one table, in order."""

    values: Values
    problems: list[Problem]
    unclear_lists: list[Field] = field(default_factory=list)
    """The inputs in which "and" might have joined two into one term."""
    _above: Fields = field(default_factory=dict)
    _warned: bool = False

    def pairs(self, section: Section, entry: Entry) -> Sequence[tuple[KeyPath, Node]]:
        """The keys and values of an entry's record, but for its name."""
        fields = {key: found for key, found in entry.fields.items() if key != "name"}
        if "unit" in fields and "unit" not in keys_of(section.kind):
            self._unit_of_the_row(fields, "unit")
        if "interval_unit" in fields:
            self._unit_of_the_row(fields, "interval_unit")
        argument = None if self.values.literal else fields.get("argument")
        if argument and pattern("no_argument").fullmatch(argument.text):
            self._understood(argument)
            fields["argument"] = argument.as_extra()
        if entry.further:
            return self._by_phase(fields, entry.further)
        steps: dict[str, Callable[[Fields], None]] = {
            "events": self._event,
            "gates": self._gate,
            "fmea": self._failure_mode,
        }
        if section.name in steps:
            steps[section.name](fields)
        self._check_blanks(section, entry, fields)
        return self.values.pairs(fields.values())

    def _check_blanks(self, section: Section, entry: Entry, fields: Fields) -> None:
        """A blank that means "as above" to its author would take a row out of a sum."""
        line = entry.line
        if section.name == "fmea" and "effect" not in fields and {"rate", "mode_rate"} & {*fields}:
            key, remedy = (
                "effect",
                Text("so its rate counts in no sum. Give one, or a dash for none"),
            )
        elif section.name == PARTS and "quantity" not in fields:
            key, remedy = "quantity", Text("which could be 1 or the one above. Give it")
        else:
            return
        at = line.header.keys.get(key)
        if at is not None and at not in line.row.cells:
            message = Message(
                "missing-value",
                "this {noun} has no {key}, {remedy}.",
                noun=section.kind.NOUN,
                key=key,
                remedy=remedy,
            )
            self.problems.append(Problem(line.at(at), message))

    def _unit_of_the_row(self, fields: Fields, own_key: str) -> None:
        stated = fields.pop(own_key)
        unit = unit_alone(stated.text)
        if unit is None:
            if any(key in fields for key in ("rate", "mode_rate", "value")) and own_key == "unit":
                remedy = Text(
                    'Write "per hour", "per million hours", "FIT" or "h", or leave it blank.'
                )
                raise self.values.fault(
                    stated,
                    Message(
                        "bad-unit",
                        "is {text}, which is unknown. {remedy}",
                        text=excerpt(stated.text),
                        remedy=remedy,
                    ),
                )
            return
        keys: tuple[str, ...] = (
            ("mtbf", "check_interval", "exposure") if unit.measure == "time" else ()
        )
        if own_key != "unit" or (unit.period and "mtbf" not in fields):
            keys = ("check_interval", "exposure")
        self._understood(stated)
        for key in ("value", *(keys or ("rate", "mode_rate", "fit", "probability"))):
            if found := fields.get(key):
                quantity = self.values.quantity(found)
                try:
                    titled = found.column.unit
                    differs = titled.period not in ("", unit.period)
                    if differs or scale(titled, quantity) not in (1, scale(unit, quantity)):
                        raise UnitError(
                            Message(
                                "bad-unit", "The column's title has another. Keep one of the two."
                            )
                        )
                except UnitError as error:
                    message = Message(
                        "bad-unit",
                        "is {text}, which does not suit {title}.",
                        text=excerpt(stated.text),
                        title=found.column.title,
                    )
                    raise self.values.fault(stated, message + error.message) from None
                fields[key] = found._replace(column=found.column._replace(unit=unit))

    def _event(self, fields: Fields) -> None:
        if not self.values.literal:
            self._drop_worked_out(fields)
        said = fields.pop("latent", None)
        if said and other_words("latent").get(squeezed(said.text)) == "":
            self._understood(said)
            said = None
        if "kind" in fields and _is_latent(fields["kind"].text):
            said = fields.pop("kind")
        if {"rate", "fit", "mtbf"} & {*fields}:
            self._check_latency(said, fields)
            self._drop_restated_rate(fields)
        elif said and "probability" not in fields:
            self._check_latency(said, fields)

    def _check_latency(self, said: Field | None, fields: Fields) -> None:
        """An event that is called latent, and has no interval, would count for one flight only."""
        others = (f for f in fields.values() if f.column.is_extra and not f.column.stated)
        said = said or next((f for f in others if _is_latent(f.text)), None)
        interval = fields.get("check_interval")
        if said and not (interval and self.values.node(interval)) and "exposure" not in fields:
            message = Message(
                "missing-value",
                "is {text}, but {remedy}",
                text=excerpt(said.text),
                remedy=Text(
                    "the event has no check interval. Give the hours between checks, or life, in a "
                    "column titled Check interval."
                ),
            )
            raise self.values.fault(said, message)

    def _drop_worked_out(self, fields: Fields) -> None:
        """A suite's list has a value in every column, and a zero where its model needs none."""
        zeros = [k for k in _OF_A_SUITE if k in fields and number_in(fields[k].cell) == 0]
        rates = [key for key in ("rate", "fit", "mtbf") if key in fields and key not in zeros]
        if rates or ("probability" in fields and "probability" not in zeros):
            for key in zeros:
                self._understood(fields.pop(key))
        # Neither is lost: the accounting compares each with what was read.
        if rates and "probability" in fields:
            fields["probability"] = fields["probability"].as_extra()
        interval = fields.get("check_interval")
        if "exposure" in fields and interval and self.values.node(interval):
            fields["exposure"] = fields["exposure"].as_extra()

    def _understood(self, *fields: Field | None) -> None:
        self.values.taken.update(found.location for found in fields if found)

    def _drop_restated_rate(self, fields: Fields) -> None:
        """Lists often show an MTBF beside its rate. If the two disagree, both stay: an error."""
        given = [key for key in ("rate", "fit", "mtbf") if key in fields]
        if len(given) < 2:
            return
        try:
            numbers = {key: float(self.values.number(fields[key])) for key in given}
            rates = [
                {"rate": number, "fit": number / 1e9, "mtbf": number and 1 / number}[key]
                for key, number in numbers.items()
            ]
        except (ValueError, NumberError):
            return
        if max(rates) <= min(rates) * (1 + _ROUNDED):
            for key in given[1:]:
                self._understood(fields[key])
                fields[key] = fields[key].as_extra()

    def _gate(self, fields: Fields) -> None:
        inputs, votes = fields.pop("inputs", None), fields.pop("votes", None)
        operator = fields.pop("operator", None) or (inputs and fields.pop("logic", None))
        if operator and "logic" in fields:
            # The logic says it all, and the other columns describe it.
            fields.update((f.column.title, f.as_extra()) for f in (operator, inputs, votes) if f)
        elif operator and inputs:
            gate = gate_type(operator.text)
            names, unclear = input_names(inputs.text, gate and gate.operator)
            logic = self._logic(operator, names, votes)
            self.values.node(inputs)
            self._understood(operator)
            self.unclear_lists += [inputs] if unclear else []
            fields["logic"] = inputs.holding(logic).under("logic")
        elif some := operator or inputs:
            message = Message(
                "missing-value", "is given, but a gate needs both a type and inputs. Add the other."
            )
            raise self.values.fault(some, message)

    def _logic(self, operator: Field, names: list[str], votes: Field | None) -> str:
        """A gate's type and inputs, as the project format writes them."""
        gate = None if operator.cell.is_date else gate_type(operator.text)
        is_vote = gate is not None and gate.operator is Operator.ATLEAST
        if gate is None or gate.operator is None or (is_vote and not (gate.votes or votes)):
            self.values.node(operator.under("logic"))  # A date or an error value says so itself.
            raise self.values.fault(operator, _unknown_type(operator.text))
        if gate.operator is Operator.AND and votes and votes.text != str(len(names)):
            message = Message(
                "conflict",
                "is {text}, but the gate is an AND of {count} inputs.",
                text=excerpt(votes.text),
                count=len(names),
            )
            raise self.values.fault(votes, message + Text("Make its type Vote, or clear this."))
        if gate.out_of not in (0, len(names)):
            message = Message(
                "bad-logic",
                "is {text}, but the gate has {count} inputs.",
                text=excerpt(operator.text),
                count=len(names),
            )
            raise self.values.fault(operator, message + Text("Make the two agree."))
        if gate.caution:
            message = gate.caution.of(operator.text)
            self.problems.append(Problem(operator.location, message, "warning"))
        if not (gate.votes and votes and votes.text != str(gate.failures)):
            self._understood(votes)
        count = [str(gate.failures or (votes and votes.text))] if is_vote else []
        return f"{'~' * gate.negated}{gate.operator}({', '.join([*count, *names])})"

    def _failure_mode(self, fields: Fields) -> None:
        above, item = self._above, fields.get("item")
        if item and not self.values.literal and "item" in above and item.text == above["item"].text:
            for key in ("quantity", "rate") if "share" in fields else ("quantity",):
                if key in above:
                    fields.setdefault(key, above[key])
        self._above = dict(fields)
        if own := fields.pop("mode_rate", None):
            fields.update((k, fields[k].as_extra()) for k in ("rate", "share") if k in fields)
            fields["mode_rate"] = own.under("rate")
        elif not self._warned and _rate_varies_within_an_item(above, fields):
            self._warned, rate = True, fields["rate"]
            title = rate.column.title
            message = Message(
                "ambiguous",
                "{title} differs between the modes of one item, but stands beside a share. If it "
                'is the rate of the mode, give --map "{title}=mode_rate". If it is that of the '
                'item, to be multiplied by the share, give --map "{title}=rate".',
                title=title,
            )
            if self.values.literal:
                self.problems.append(Problem(rate.location, message, "warning"))
            elif not rate.column.stated:
                self.problems.append(Problem(rate.location, message))

    def _by_phase(self, first: Fields, further: list[Fields]) -> Sequence[tuple[KeyPath, Node]]:
        """A condition of several rows, each of which classes it in some phases."""
        rows = [first, *further]
        phases = [list_items(row["phase"].text) if "phase" in row else [] for row in rows]
        counts = Counter(phase for names in phases for phase in names)
        pairs: list[tuple[KeyPath, Node]] = []
        for row, names in zip(rows, phases, strict=True):
            if not names or any(counts[name] > 1 for name in names) or "severity" not in row:
                found = row.get("severity") or next(iter(row.values()))
                message = Message(
                    "bad-table",
                    "is in one of several rows of a condition. Give each of them a phase and a "
                    "class of its own, or else an ID of its own.",
                )
                raise self.values.fault(found, message)
            own = self.values.pairs(row[key] for key in _BY_PHASE if key in row)
            pairs += [(("by_phase", name), nested(own, row["phase"].location)) for name in names]
        shared: Fields = {}
        for row in rows:
            for key, found in row.items():
                old = shared.setdefault(key, found)
                if found.text not in old.text and key not in ("name", "function"):
                    shared[key] = old.holding(f"{old.text}; {found.text}")
        # A tree or an objective that only the first row gives is the whole condition's.
        kept = {key: first[key] for key in ("top", "objective") if key in first}
        rest = {key: f for key, f in shared.items() if key not in (*_BY_PHASE, "name")}
        return [*self.values.pairs((rest | kept).values()), *pairs]


def _is_latent(text: str) -> bool:
    return other_words("kind").get(squeezed(text)) == "latent"


def _rate_varies_within_an_item(first: Fields, second: Fields) -> bool:
    if not all({"rate", "share", "item"} <= fields.keys() for fields in (first, second)):
        return False
    return first["item"].text == second["item"].text and first["rate"].text != second["rate"].text


def _unknown_type(text: str) -> Message:
    return Message(
        "unknown-value",
        "is {text}, which is not a type of gate. Write AND, OR, NOT, XOR, INHIBIT, PAND, or a vote "
        'such as "2 of 3".',
        text=excerpt(text),
    )


def match_functions_by_number(entries: Sequence[Entry]) -> None:
    """Condition 2.1 is of function 2, even where that name is typed a row too low."""
    numbered: dict[str, Field] = {}
    for entry in entries:
        if (function := entry.fields.get("function")) and (parts := split_id(function.text)):
            numbered.setdefault(parts[0], function)
    for entry, following in pairwise(entries):
        number = entry.fields["name"].text.rpartition(".")[0] if "name" in entry.fields else ""
        if (
            entry.inherits
            and number in numbered
            and numbered[number] is following.fields.get("function")
        ):
            entry.fields["function"] = numbered[number]
