import ast
import string
import tomllib
from functools import cache

from fha.model.basis import basis_names, built_in_basis
from fta.foundation.text import Text
from reports.language import Language, catalogue


@cache
def nodes_of_the_source(root):
    packages = ("fta", "rams", "fha", "importers", "reports", "ssakit")
    paths = (path for package in packages for path in (root / package).rglob("*.py"))
    nodes = (n for path in paths for n in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    return [node for node in nodes if isinstance(node, ast.Call | ast.Constant)]


def templates_in_the_source(root):
    for node in nodes_of_the_source(root):
        called = getattr(node.func, "id", "") if isinstance(node, ast.Call) else ""
        place = {"Text": 0, "Message": 1}.get(called)
        if place is not None and isinstance(node.args[place], ast.Constant):
            yield node.args[place].value


def slots(template):
    return {slot for _, slot, _, _ in string.Formatter().parse(template) if slot}


def has_words(template):
    return any(c.isalpha() for text, *_ in string.Formatter().parse(template) for c in text)


def test_every_text_has_a_russian_translation(root):
    standings = {built_in_basis(name).standing for name in basis_names()}
    wanted = {t for t in {*templates_in_the_source(root), *standings} if has_words(t)}
    assert sorted(wanted - catalogue("ru").keys()) == []


def test_translations_fill_the_same_slots():
    assert [key for key, text in catalogue("ru").items() if slots(key) != slots(text)] == []


def test_no_text_is_translated_in_two_ways(root):
    for path in (root / "reports/locales/ru").glob("*.toml"):
        own = tomllib.loads(path.read_text(encoding="utf-8"))
        assert [key for key in own if own[key] != catalogue("ru")[key]] == [], path.name


def test_russian_has_decimal_commas_and_leaves_names_alone():
    text = Text(
        "Priority AND {gate} is computed as an AND times its order factor, {factor}.",
        gate="Met.1",
        factor=0.5,
    )
    russian = Language("ru")(text)
    assert "Met.1" in russian
    assert "0,5" in russian
    assert Language("ru")("Met") == "Met"


def test_no_translation_is_left_over(root):
    used = {node.value for node in nodes_of_the_source(root) if isinstance(node, ast.Constant)}
    used |= {built_in_basis(name).standing for name in basis_names()}
    assert sorted(catalogue("ru").keys() - used) == []
