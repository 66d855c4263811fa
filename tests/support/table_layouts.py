"""Random projects, written as the tables that people keep, in English or Russian."""

import csv
import math
from dataclasses import dataclass

from office_files import document, workbook

TITLES = {
    "id": (["ID", "Ref", "Code"], ["Код", "Обозначение"]),
    "label": (["Description", "Title"], ["Описание", "Наименование"]),
    "rate": (["Failure rate", "λ, 1/h", "ω"], ["Интенсивность отказов, 1/ч", "λ", "ω, 1/ч"]),
    "interval": (["Check interval", "Test interval, h"], ["Интервал проверки, ч", "Периодичность"]),
    "type": (["Type", "Gate type", "Operator"], ["Тип", "Оператор"]),
    "inputs": (["Inputs", "Children"], ["Входы"]),
    "logic": (["Logic", "Formula"], ["Логика", "Формула"]),
    "parent": (["Parent", "Under", "Feeds"], ["Родитель", "Входит в"]),
    "level": (["Level", "Outline"], ["Уровень"]),
    "input": (["Input", "Branch"], ["Вход", "Ветвь"]),
    "condition": (["Failure condition", "Hazard", "Failure mode"], ["Отказное состояние"]),
    "class": (["Classification", "Severity"], ["Классификация", "Степень опасности"]),
    "top": (["Top gate", "Fault tree"], ["Вершинное событие"]),
}
TREES = ("logic", "inputs", "prose", "numbered", "parent", "outline", "depth")
FILES = ("csv", "xlsx", "docx", "md")


@dataclass
class Design:
    """TOP = (MAIN and BACKUP) or the singles. It fails only because BACKUP is latent."""

    rates: dict
    hours: int

    @classmethod
    def random(cls, rng):
        singles = {f"LEAK_{n}": rng.randint(1, 9) * 1e-9 for n in range(rng.randint(1, 4))}
        pair = {name: rng.randint(3, 9) * 1e-5 for name in ("MAIN", "BACKUP")}
        rates = {name: float(f"{rate:.0e}") for name, rate in (pair | singles).items()}
        return cls(rates, rng.choice([500, 1000, 6000]))

    @property
    def singles(self):
        return list(self.rates)[2:]

    def figure(self, hours):
        """Per flight of one hour, averaged over the flights between two checks."""
        rate = self.rates["BACKUP"]
        backup = sum(-math.expm1(-rate * (n + 1)) for n in range(hours)) / hours
        return self.rates["MAIN"] * backup + sum(self.rates[name] for name in self.singles)


class Tables:
    """``sheets`` holds rows of cells by the sheet's name, for a test to change before saving."""

    def __init__(self, design, rng, latent=True):
        self.rng, self.russian, self.design = rng, rng.random() < 0.5, design
        self.layout, self.remarks = rng.choice(TREES), []
        severity = self.either("Hazardous", "Аварийная")
        self.sheets = {
            "One": [self._titles("id", "condition", "class", "top"), ["FC-1", "x", severity, "TOP"]]
        }
        label = self.either("Unit {} fails", "Отказ блока {}")
        events = [
            [name, label.format(n), rate, design.hours if latent and name == "BACKUP" else ""]
            for n, (name, rate) in enumerate(design.rates.items())
        ]
        self.events = [self._titles("id", "label", "rate", "interval"), *events]
        self.sheets["Two"] = self.events
        self._tree()

    def either(self, english, russian):
        return russian if self.russian else english

    def _titles(self, *keys):
        return [self.rng.choice(TITLES[key][self.russian]) for key in keys]

    def _tree(self):
        both, either = self.either(("AND", "OR"), ("И", "ИЛИ"))
        gates = [
            ("TOP", either, ["BOTH", *self.design.singles]),
            ("BOTH", both, ["MAIN", "BACKUP"]),
        ]
        if self.layout == "logic":
            rows = [[name, f" {kind.lower()} ".join(inputs)] for name, kind, inputs in gates]
            self.sheets["Three"] = [self._titles("id", "logic"), *rows]
        elif self.layout in ("inputs", "prose"):
            last = ", " if self.layout == "inputs" else self.either(" and ", " и ")
            rows = [[name, kind, ", ".join(to[:-1]) + last + to[-1]] for name, kind, to in gates]
            self.sheets["Three"] = [self._titles("id", "type", "inputs"), *rows]
        elif self.layout == "numbered":
            (stem,) = self._titles("input")
            titles = [*self._titles("id", "type"), *(f"{stem} {n}" for n in range(1, 6))]
            self.sheets["Three"] = [
                titles,
                *([n, k, *to, *[""] * (5 - len(to))] for n, k, to in gates),
            ]
        else:
            self.events[1:1] = [[name, "", "", ""] for name, _, _ in gates]
            count = len(self.design.singles)
            places = {
                "parent": ["", "TOP", "BOTH", "BOTH", *["TOP"] * count],
                "outline": ["1", "1.1", "1.1.1", "1.1.2", *(f"1.{n + 2}" for n in range(count))],
                "depth": [0, 1, 2, 2, *[1] * count],
            }[self.layout]
            titles = self._titles("type", "parent" if self.layout == "parent" else "level")
            self.add_column(titles[0], {"TOP": either, "BOTH": both})
            self.add_column(
                titles[1], dict(zip((r[0] for r in self.events[1:]), places, strict=True))
            )

    def add_column(self, title, cells, others=""):
        """To the events. ``others`` is the cell of each row that ``cells`` does not name."""
        for row in self.events:
            row.append(title if row is self.events[0] else cells.get(row[0], others))

    def row(self, name):
        return next(row for row in self.events if row[0] == name)

    def save(self, folder):
        """``remarks`` go under the events: as rows, notes, text boxes or paragraphs."""
        kind, sheets = self.rng.choice(FILES), dict(self.sheets)
        for name, rows in sheets.items():
            order = list(range(len(rows[0])))
            if name == "Two":
                self.rng.shuffle(order)
            sheets[name] = [[row[at] for at in order] for row in rows]
        if kind == "xlsx":
            return [workbook(folder / "t.xlsx", sheets, self._annotate)]
        texts = {name: [list(map(str, row)) for row in rows] for name, rows in sheets.items()}
        if kind == "docx":
            blocks = [block for name, rows in texts.items() for block in (name, rows)]
            return [document(folder / "t.docx", *blocks, *self.remarks)]
        if kind == "md":
            lines = []
            for name, (titles, *rows) in texts.items():
                table = [titles, ["---"] * len(titles), *rows]
                lines += ["", name, "", *(f"| {' | '.join(row)} |" for row in table)]
            (folder / "t.md").write_text("\n".join([*lines, "", *self.remarks]), encoding="utf-8")
            return [folder / "t.md"]
        texts["Two"] += [row for remark in self.remarks for row in ([], [remark])]
        for name, rows in texts.items():
            with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file, delimiter=self.rng.choice(";\t")).writerows(rows)
        return [folder / f"{name}.csv" for name in texts]

    def _annotate(self, book, _):
        sheet = book.get_worksheet_by_name("Two")
        for remark in self.remarks:
            way = self.rng.choice(["box", "note", "row"])
            if way == "box":
                sheet.insert_textbox("K2", remark)
            elif way == "note":
                sheet.write_comment(self.events.index(self.row("BACKUP")), 0, remark)
            else:
                sheet.write(len(self.events) + 1, 0, remark)
