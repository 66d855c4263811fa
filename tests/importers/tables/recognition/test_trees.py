"""Trees whose shape is in parents, an outline or a list in prose."""

import pytest
from outcomes import cut_sets, read

SHARED = {frozenset("C"), frozenset("AB")}
GATES = "ID;Type;Parent;Rate\nTOP;AND;;\nL;OR;TOP;\nR;OR;TOP;\nA;;L;1e-5\nB;;R;1e-5\n"


@pytest.mark.parametrize(
    "texts",
    [
        [GATES + "C;;L, R;1e-5"],
        [GATES + "C;;L;1e-5\nC;;R;1e-5"],
        [GATES + "C;;L;\nC;;R;1e-5"],
        [(GATES + "C;;L, R;1e-5").replace(";;L", ";Leaf;L").replace(";;R", ";Leaf;R")],
        [GATES, "ID;Under;Rate\nC;L, R;1e-5"],
        ["No;ID;Gate;P\n1;TOP;OR;\n1.1;G;AND;\n1.1.1;A;;0.1\n1.1.2;B;;0.1\n1.2;C;;0.1"],
        ["Уровень;Код;Тип;P\n0;TOP;ИЛИ;\n1;G;И;\n2;A;;0.1\n2;B;;0.1\n1;C;;0.1"],
        ["ID;Type;Inputs;P\nTOP;OR;(A and B), and C;\nA;;;0.1\nB;;;0.1\nC;;;0.1"],
        ["ID;Type;Inputs;Basic events;P\nTOP;OR;G;C;\nG;AND;;A и B;\nA;;;;0.1\nB;;;;0.1\nC;;;;0.1"],
    ],
)
def test_each_layout_gives_the_same_cut_sets(write, texts):
    project = read(*(write(text, f"{n}.csv") for n, text in enumerate(texts)))
    assert (cut_sets(project), project.doubts) == (SHARED, ())


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (GATES + "C;;;1e-5", "C is in the table of a tree, but under none"),
        (GATES + "C;;LL;1e-5", "C is in the table of a tree, but under none"),
        (GATES.replace("L;OR", "L;") + "C;;L;1e-5", "no type of gate. It is read as OR"),
        ("Level;ID;P\n1;TOP;0.1\n1.1;A;0.1\n1.2;B;0.1", "numbers of an outline"),
        ("ID;Gate;P\nTOP;OR;0.1\nA;;0.1", "holds types of gate"),
        ("ID;Type;Inputs;P\nTOP;OR;A and B, C;\nA;;;0.1\nB;;;0.1\nC;;;0.1", "is read as a list"),
    ],
)
def test_a_shape_that_is_not_clear_is_a_doubt(write, text, words):
    assert [words in doubt.text for doubt in read(write(text, "t.csv")).doubts] == [True]


def test_a_column_of_all_that_is_below_adds_no_inputs_to_an_and(write):
    text = "ID;Type;Inputs;Basic events\nTOP;AND;G, C;A, B, C\nG;OR;A, B;A, B"
    project = read(write(text, "t.csv"), write("ID;P\nA;0.1\nB;0.1\nC;0.1", "e.csv"))
    assert cut_sets(project) == {frozenset("AC"), frozenset("BC")}


@pytest.mark.parametrize("name", ["fmea.csv", "fha.csv", "data.csv"])
def test_what_a_table_is_does_not_depend_on_its_files_name(write, name):
    assert list(
        read(write("ID;Failure mode;Effect;Class\nH;Opens;Fall;Major", name)).conditions
    ) == ["H"]
    assert not read(write("Item;Failure mode;Effect;Class\nP;Opens;Fall;Major", name)).conditions
    assert read(write("Parameter;Value\nC_CHECK;6000", name)).parameters["C_CHECK"].value == 6000


def test_sub_headings_and_a_repeated_row(write):
    text = (
        "Модуль;Наименование;ω·10⁻⁶, 1/ч;Код\nЯчейка;Ключ;0,5;L1\n;ОБНАРУЖИТЕЛЬ:;;\n"
        ";Сумматор;0,25;L2\n;БЛОК ПОИСКА;;\n;Сумматор;0,25;L2"
    )
    project = read(write(text, "t.csv"))
    assert [(e.label, e.rate) for e in project.events.values()] == [
        ("Ключ", 5e-7),
        ("Сумматор", 2.5e-7),
    ]
    assert project.doubts == ()
