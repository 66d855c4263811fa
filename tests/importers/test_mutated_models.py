"""Damaged files of other tools give a result or a located error, and nothing else.

SSAKIT_FUZZ_SEEDS sets how many are tried for each format.
"""

import os
import random
import re

import pytest
from mef_files import TIME, define, model, tag, uses
from outcomes import probability

import ssakit
from fta.foundation.problems import InputError
from reports.export.mef import mef_document

SEEDS = int(os.environ.get("SSAKIT_FUZZ_SEEDS", "80"))
RATE, HOURS = uses(["rate"], "parameter"), uses(["hours"], "parameter")
MEF = '<?xml version="1.0" encoding="cp1251"?>\n' + model(
    define("gate", "TOP", tag("or", uses(["V", "P.G"]), tag("iff", uses("AH")))),
    define("gate", "V", tag("cardinality", uses("ABCXY"), min=2, max=3)),
    define("component", "P", define("gate", "G", tag("nand", uses("DE"))), role="private"),
    define("house-event", "H", '<constant value="true"/>'),
    define("parameter", "rate", tag("lognormal-deviate", 0.001, 3, 0.9), unit="hours-1"),
    define(
        "parameter", "hours", tag("attributes", tag("attribute", name="ssakit-flight", value=1)), 5
    ),
    define("basic-event", "A", "<label>Pump</label>", tag("exponential", RATE, HOURS)),
    define("basic-event", "B", tag("periodic-test", RATE, 0.1, 0.5, 2, 1, 0, 1, 0, 1, 0, TIME)),
    define("basic-event", "C", tag("Weibull", 100, 2, 0, tag("mul", 2, TIME))),
    define("basic-event", "D", tag("ite", tag("lt", 1, 2), tag("beta-deviate", 1, 9), 0.5)),
    define("basic-event", "E", tag("GLM", 0.1, tag("histogram", 0, tag("bin", 4, 2)), 1, TIME)),
    define(
        "CCF-group",
        "K",
        tag("members", uses("XYZ", "basic-event")),
        tag("distribution", tag("exponential", 0.1, TIME)),
        tag("factors", tag("factor", 0.1, level=2), tag("factor", 0.2, level=3)),
        model="MGL",
    ),
    tag("include", file="m.xml"),
)
FILES = {
    "m.xml": MEF,
    "m.dft": 'toplevel "T";\n"T" or "G" "C"; // top\n"G" 2of3 "A" B "C";\n'
    '"A" lambda=0.5 dorm=0;\nB prob=0.1;\n"C" lambda=1e-3;\n',
    "m.ftp": "**CHAR32\nT + G -C\nG 2 A B\n  C\nENDTREE\nPROCESS T\nIMPORT\n 1.0E-01 A\n"
    " 0.2 B I\n 0.3 C\nLIMIT 1E-5\n**FTITLE: x\n*XEQ\n",
    "m.fta": "m.ped\nS NULL 0\n1 x\nM T 1\n4 Loss\nO NULL 3\nI part.fta 0\nH NULL 2\nB a 0\n"
    "C c 0\nM NULL 1\n0\nX NULL 2\nB a 0\nU b 0\n",
    "part.fta": "m.ped\nS NULL 0\n0\nM NULL 2\n0\nT NULL 0\nP G 2\nB a 0\nU b 0\n",
    "m.ped": "a;;B\0;Pump;0.1;L;\nb;;U\0;Valve;0.2;\0;\nc;;C\0;Wet;0.3;\0;\n",
}
NUMBERS = ["0", "-1", "1", "2", "0.5", "1e308", "1e-320", "700", "nan", "inf", "9" * 30, "²", "٣"]
NOISE = ["", "\0", "\n", " ", "я", "\u2028", "..", "[", "&", "-", "idna", "x" * 300]


def mutated(text, rng):
    tokens, lines = re.findall(r"[\w.-]+|.", text, re.DOTALL), text.splitlines(keepends=True)
    kind = rng.randrange(8)
    if kind < 3:
        numbers = [i for i, token in enumerate(tokens) if token[0].isdigit()]
        tokens[rng.choice(numbers or [0])] = rng.choice(NUMBERS)
    elif kind == 3:
        tokens[rng.randrange(len(tokens))] = rng.choice(NOISE)
    elif kind == 4:
        # Everywhere at once, so that the tags of XML still match.
        words = [token for token in tokens if token[0].isalpha()] or tokens
        old, new = rng.choice(words), rng.choice(words)
        tokens = [new if token == old else token for token in tokens]
    elif kind == 5:
        tokens[rng.randrange(len(tokens))] = rng.choice(tokens)
    elif kind == 6:
        tokens = re.split(r"(<[^<>]*/>|\n)", text)
        tokens[rng.randrange(len(tokens))] = rng.choice(["", rng.choice(tokens)])
    else:
        lines.insert(rng.randrange(len(lines)), rng.choice(lines))
        tokens = lines[: rng.choice([len(lines), rng.randrange(len(lines))])]
    return "".join(tokens) or " "


def errors_of(path):
    try:
        project = ssakit.load(path)
        ssakit.analyze(project)
        mef_document(project)
    except InputError as error:
        return error.problems
    return ()


@pytest.mark.parametrize("name", FILES)
def test_a_mutant_gives_a_result_or_a_located_error(write, tmp_path, name):
    for other, text in FILES.items():
        write(text, other)
    given = tmp_path / (name if name not in ("m.ped", "part.fta") else "m.fta")
    assert 0 < probability(ssakit.load(given)) < 1
    loaded = 0
    for seed in range(SEEDS):
        rng, text = random.Random(seed), FILES[name]
        for _ in range(rng.choice([1, 1, 2, 4])):
            text = mutated(text, rng)
        (tmp_path / name).write_bytes(text.encode(rng.choice(["utf-8", "cp1251"]), "replace"))
        errors = errors_of(given)
        assert all(error.location.file for error in errors), text
        loaded += not errors
    assert 0 < loaded < SEEDS
