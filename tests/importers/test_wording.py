"""Telling a plain remark from one that could bear on a result."""

import pytest

from importers.vocabulary.wording import (
    counts,
    holds_a_figure,
    speaks_of_checks,
    speaks_of_latency,
)

BEARING = """Latent failure of standby pump; PUMP_DORMANT; Fails unnoticed
Undetected failure of fan
Not annunciated; The crew is unaware; Found only on demand; Valve stuck (undetected); C-check
Operational test every 1000 FH; Tested at overhaul; Inspection; Annually; Power-up BIT; MRB task 12
Скрытый отказ; Не контролируется в полёте; Проверка на форме С; Осмотр; Раз в год; При ТО
Выявляется только на земле; Каждые 600 ч; Регламентные работы; Never tested"""
PLAIN = """Check valve stuck; Undetected fire; Not latent; Supplier test data; Checked by QA; Crew
Pre-flight check; Tested before each flight; Continuous BIT; Maintenance error; Approved; EICAS
Неконтролируемый пожар; Блок контроля; Проверил Иванов; Предполётный осмотр; Данные испытаний
Проверяется перед каждым полётом; Check with the supplier; REQ-104; Нескрытый отказ"""


def each(texts):
    return [text.strip() for line in texts.split("\n") for text in line.split(";")]


@pytest.mark.parametrize("text", each(BEARING) + each(PLAIN))
def test_words_of_latency_and_checks(text):
    assert (speaks_of_latency(text) or speaks_of_checks(text)) == (text in each(BEARING))


def test_figures_are_told_from_references():
    assert all(map(holds_a_figure, ["was 2E-05", "до 1·10⁻⁶", "500 FH", "24 месяца", "0.004"]))
    assert not any(map(holds_a_figure, ["ATA 32-41", "P/N 10E-4412", "4.2", "2019 года", "28 V"]))
    assert [list(counts(t)) for t in ("x4", "(2 шт)", "3 off", "2x10^-6")] == [[4], [2], [3], []]
