import pytest
from assessing import assessed, condition, found, refusal

from fha.model.basis import basis_names, built_in_basis
from fha.model.categories import category_of, category_term, class_term, older_faa_term
from fha.model.severity import Severity
from reports.language import Language

TRANSPORT = "1e-3 D, 1e-5 C, 1e-7 B, 1e-9 A"
# Minor to catastrophic: the objective, and the level of the primary/secondary system.
PUBLISHED = {
    **dict.fromkeys(["faa-25", "easa-25", "faa-29", "armak-25"], TRANSPORT),
    **dict.fromkeys(["easa-vtol-basic-3", "easa-vtol-enhanced"], TRANSPORT),
    "faa-23-i": "1e-3 D, 1e-4 C/D, 1e-5 C/D, 1e-6 C/C",
    "faa-23-ii": "1e-3 D, 1e-5 C/D, 1e-6 C/C, 1e-7 C/C",
    "faa-23-iii": "1e-3 D, 1e-5 C/D, 1e-7 C/C, 1e-8 B/C",
    "faa-23-iv": "1e-3 D, 1e-5 C/D, 1e-7 B/C, 1e-9 A/B",
    "easa-vtol-basic-1": "1e-3 D, 1e-5 C, 1e-6 C, 1e-7 C",
    "easa-vtol-basic-2": "1e-3 D, 1e-5 C, 1e-7 C, 1e-8 B",
    "easa-27-i": "1e-3 D, 1e-4 C, 1e-5 C, 1e-6 C",
    "easa-27-ii": "1e-3 D, 1e-5 C, 1e-6 C, 1e-7 C",
    "easa-27-iii": "1e-3 D, 1e-5 C, 1e-7 C, 1e-8 B",
    "easa-27-iv": TRANSPORT,
}
CLASSES = [Severity.MINOR, Severity.MAJOR, Severity.HAZARDOUS, Severity.CATASTROPHIC]


def test_the_bases_are_those_of_the_table():
    assert basis_names() == sorted([*PUBLISHED, "stanag-4671"])


def test_stanag_4671_is_unconfirmed_and_has_no_levels():
    basis = built_in_basis("stanag-4671")
    assert [basis.classes[c].objective for c in CLASSES] == [1e-3, 1e-4, 1e-5, 1e-6]
    assert [basis.dal_options(c) for c in CLASSES] == [None] * 4
    assert "are unconfirmed" in basis.standing


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_basis_has_the_published_objectives_and_levels(name):
    basis = built_in_basis(name)
    for severity, entry in zip(CLASSES, PUBLISHED[name].split(", "), strict=True):
        objective, levels = entry.split()
        criteria = basis.classes[severity]
        assert (criteria.objective, criteria.dal.level) == (float(objective), levels[0])
        if "/" in levels:
            assert (criteria.dal.floor, criteria.dal.pair) == (levels[2], None)
    assert basis.name == name
    assert basis.document
    assert "secondary sources" in basis.standing
    assert basis.latent.binding == (name in ("faa-25", "easa-25"))
    assert basis.dal_options(Severity.NONE).level == "E"


@pytest.mark.parametrize(
    ("figure", "faa", "older", "armak"),
    [
        (1e-9, "Extremely improbable", "Extremely improbable", "Практически невероятное"),
        (1.01e-9, "Extremely remote", "Improbable", "Крайне маловероятное"),
        (1.01e-7, "Remote", "Improbable", "Маловероятное"),
        (1e-5, "Remote", "Improbable", "Маловероятное"),
        (1e-3, "Probable", "Probable", "Умеренно вероятное"),
        (1.01e-3, "Probable", "Probable", "Частое"),
    ],
)
def test_categories_in_each_authoritys_terms(figure, faa, older, armak):
    american, russian = built_in_basis("faa-25"), built_in_basis("armak-25")
    assert str(category_term(category_of(figure, american), american)) == faa
    assert str(older_faa_term(category_of(figure, american))) == older
    assert Language("ru")(category_term(category_of(figure, russian), russian)) == armak


def test_a_category_follows_the_scale_of_the_basis():
    results = [assessed("A", {"A": 5e-7}, basis=b).conditions[0] for b in ("faa-25", "faa-23-i")]
    assert [result.category for result in results] == ["remote", "extremely-improbable"]


def test_armak_has_its_own_names_of_the_classes():
    term = class_term(Severity.HAZARDOUS, built_in_basis("armak-25"))
    assert Language("ru")(term) == "Аварийная ситуация"


def test_a_projects_own_basis_sets_every_limit():
    basis = {
        "name": "ground",
        "classes": {"catastrophic": {"objective": 1e-4, "total": 1e-9}},
        "latent": {"binding": True, "residual_risk": 1e-7},
        "paragraphs": {"residual-risk": "4.2"},
    }
    result = assessed("A & L", {"A": 1e-5, "L": {"rate": 1e-6, "check_interval": 900}}, basis=basis)
    assert result.conditions[0].objective == 1e-4
    assert [(f.rule, f.level, f.paragraph) for f in result.findings if f.level != "note"] == [
        ("residual-risk", "error", "4.2"),
        ("class-total", "warning", ""),
    ]


def test_a_class_that_a_basis_leaves_out_is_open():
    result = assessed("A & B", {"A": 1e-6, "B": 1e-6}, basis={"name": "x", "classes": {"major": 1}})
    assert result.conditions[0].verdict == "open"
    assert "no objective" in str(found(result, "missing-analysis")[0].message)


def test_levels_of_a_basis_must_fall():
    classes = {"major": {"objective": 1e-5, "dal": {"level": "C", "others": "A"}}}
    assert "highest level to the lowest" in refusal(basis={"name": "x", "classes": classes})


@pytest.fixture
def project(write):
    return write(
        f"""
        events: {{A: {{rate: 5e-6}}}}
        conditions: {{FC: {condition("hazardous", "A")}}}
        """
    )


def test_check_judges_under_another_basis(cli, project):
    assert cli("check", project).status == 1
    outcome = cli("check", project, "--basis", "faa-23-i", "--json")
    assert (outcome.status, outcome.json["basis"]) == (0, "faa-23-i")
    assert "Did you mean faa-23-i" in cli("check", project, "--basis", "faa23-i").err


def test_check_judges_under_a_basis_in_a_file(cli, project, write):
    own = write("name: ours\nclasses: {hazardous: 1e-5}", "ours.yaml")
    outcome = cli("check", project, "--basis", own, "--json")
    assert (outcome.status, outcome.json["conditions"][0]["objective"]) == (0, 1e-5)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "one basis"),
        ("name: x", "has no classes"),
        ("name: ''\nclasses: {hazardous: 1e-5}", "name"),
        ("name: faa-25\nclasses: {hazardous: 1e-5}", "differs from the built-in faa-25"),
        ("name: x\nclasses: {hazardous: 2}", "at most 1"),
        ("name: x\nclasses: {hazardous: LIMIT}", "LIMIT is not a number"),
    ],
)
def test_a_bad_basis_file_is_refused(cli, project, write, text, cause):
    outcome = cli("check", project, "--basis", write(text, "ours.yaml"))
    assert outcome.status == 2
    assert "ours.yaml" in outcome.err
    assert cause in outcome.err
