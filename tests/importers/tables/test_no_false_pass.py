"""However a failing design is tabulated or reworded it never passes, and remarks never fail it."""

import os
import random

import pytest
from settling import check_that_each_line_settles
from table_layouts import Design, Tables

import ssakit

SEEDS = int(os.environ.get("SSAKIT_FUZZ_SEEDS", "150"))
ODD_TITLES = [
    "Scrub",
    "Misc",
    "Notes",
    "Info",
    "Col 7",
    "Tau",
    "Ref.",
    "Прочее",
    "Тк",
    "Сведения",
    "",
]
WORDINGS = [
    "Latent",
    "Dormant until needed",
    "Tested every {} FH",
    "Not annunciated to the crew",
    "Found at the C-check",
    "Exposed for {} hours",
    "Скрытый отказ",
    "Проверяется раз в {} ч",
    "В полёте не контролируется",
    "Выявляется при ТО",
]
MARKS = [
    ("Active/Latent", "A", "L"),
    ("Evident", "Y", "N"),
    ("Monitored", "x", ""),
    ("Flag", "", "1"),
    ("Found by", "Crew", "Mechanic"),
    ("Категория", "Я", "С"),
    ("Обнаружение в полёте", "да", "нет"),
    ("Контроль", "ВСК", "наземный"),
]
HARMLESS = [
    ("Part number", "4412-00{}"),
    ("P/N", "10020{}"),
    ("ATA", "2{}"),
    ("Owner", "Team {}"),
    ("Status", "Approved"),
    ("Last review", "1{}.03.2024"),
    ("Requirement", "REQ-10{}"),
    ("Remarks", "Supplier data, see report R-{}"),
    ("Ticket", "SAF-{}1"),
    ("Ответственный", "Иванов И.И."),
    ("Децимальный номер", "АБВГ.123456.00{}"),
    ("Примечание", "По справочнику 200{} года"),
    ("Статус", "В работе"),
]


def take_interval(tables):
    tables.row("BACKUP")[3] = ""


def wording(tables):
    return tables.rng.choice(WORDINGS).format(tables.design.hours)


def retitle_any_column(tables):
    titles = tables.rng.choice(list(tables.sheets.values()))[0]
    titles[tables.rng.randrange(len(titles))] = tables.rng.choice(ODD_TITLES)


def retitle_interval(tables):
    tables.events[0][3] = tables.rng.choice(ODD_TITLES)


def reword_as_a_remark(tables):
    take_interval(tables)
    tables.add_column(tables.rng.choice(ODD_TITLES), {"BACKUP": wording(tables)})


def reword_in_the_label(tables):
    take_interval(tables)
    text = wording(tables)
    tables.row("BACKUP")[1] += f" ({text})"


def reword_as_a_mark(tables):
    take_interval(tables)
    title, evident, latent = tables.rng.choice(MARKS)
    tables.add_column(title, {"BACKUP": latent}, evident)


def move_beside_the_table(tables):
    take_interval(tables)
    tables.remarks.append(f"BACKUP: {wording(tables)}")


def move_to_another_sheet(tables):
    take_interval(tables)
    titles = tables.rng.sample(ODD_TITLES[:-1], 2)
    tables.sheets["Four"] = [titles, ["BACKUP", tables.design.hours]]


def move_an_input(tables):
    """A single failure that is too likely is named only beside the tree."""
    take_interval(tables)
    tables.events.append(["BURST", "", 1e-5, *[""] * (len(tables.events[0]) - 3)])
    rows = tables.sheets.get("Three", tables.events)
    for row in rows:
        row.append(tables.rng.choice(ODD_TITLES) if row is rows[0] else "BURST" * (row[0] == "TOP"))


CHANGES = [
    retitle_any_column,
    retitle_interval,
    reword_as_a_remark,
    reword_in_the_label,
    reword_as_a_mark,
    move_beside_the_table,
    move_to_another_sheet,
    move_an_input,
]


def tables_of(seed, latent=True):
    rng = random.Random(seed)
    return Tables(Design.random(rng), rng, latent)


def test_every_layout_gives_the_designs_own_figure(tmp_path):
    for seed in range(SEEDS // 3):
        tables = tables_of(seed)
        project = ssakit.load(*tables.save(tmp_path))
        result = ssakit.check(project)
        expected = tables.design.figure(tables.design.hours)
        assert (project.doubts, result.passed) == ((), False), seed
        assert result.conditions[0].figure == pytest.approx(expected, rel=1e-3), seed


def test_one_thing_retitled_moved_or_reworded_never_passes(tmp_path):
    doubted = 0
    for seed in range(SEEDS):
        tables = tables_of(seed)
        CHANGES[seed % len(CHANGES)](tables)
        files = tables.save(tmp_path)
        try:
            project = ssakit.load(*files)
            passed = ssakit.check(project).passed
        except ssakit.InputError:
            continue
        assert not passed, seed
        doubted += bool(project.doubts)
        if seed % 7 == 0:
            check_that_each_line_settles(files, tmp_path)
    assert doubted > SEEDS / 2


def test_harmless_columns_and_remarks_still_pass(tmp_path):
    for seed in range(SEEDS // 3):
        tables = tables_of(seed, latent=False)
        for title, cell in tables.rng.sample(HARMLESS, 4):
            names = [row[0] for row in tables.events[1:]]
            tables.add_column(title, {n: cell.format(tables.rng.randrange(3)) for n in names})
        tables.remarks.append(tables.either("Note: see the design review.", "Примечание. Проект."))
        project = ssakit.load(*tables.save(tmp_path))
        assert (project.doubts, ssakit.check(project).passed) == ((), True), seed
