import pytest


def event(data):
    return f"gates:\n  TOP: A\nevents:\n  A: {data}\n"


def gate(logic):
    return f"events: [PUMP2, B]\ngates:\n  TOP: {logic}\n"


CASES = {
    "undefined name": (gate("PUMP_2 | B"), 3, "PUMP_2, which is not defined. Did you mean PUMP2?"),
    "cyrillic twin": (gate("PUMP2 | В"), 3, "Cyrillic and Latin"),
    "cycle": (gate("X | B\n  X: Y & PUMP2\n  Y: TOP"), 3, "TOP -> X -> Y -> TOP"),
    "self cycle": (gate("TOP | B"), 3, "TOP -> TOP"),
    "vote too high": (gate("atleast(3, PUMP2, B)"), 3, "at least 3 out of 2 is impossible"),
    "vote of none": (gate("atleast(0, PUMP2, B)"), 3, "impossible"),
    "xor of three": (gate("xor(B, PUMP2, B)"), 3, "two inputs"),
    "order factor": (gate("pand(B, PUMP2, factor=2)"), 3, "order factor is 2"),
    "no logic": (gate("{label: x}"), 3, "has no logic"),
    "leading quote": (gate('"PUMP2" & B'), 3, "single quotes"),
    "not as a tag": (gate("!B"), 3, "Write NOT as ~"),
    "gate and event": (gate("B\n  PUMP2: B"), 4, "PUMP2 is a gate here"),
    "duplicate name": (event("{rate: 1e-6}\n  A: {rate: 1e-7}"), 5, "duplicate key A"),
    "duplicate key": (event("{rate: 1e-6, rate: 1e-7}"), 4, "duplicate key rate"),
    "misspelt key": (event("{rate: 1e-6, check_intervall: 5}"), 4, "Did you mean check_interval?"),
    "misspelt section": ("evnts: {}\n", 1, "Did you mean events?"),
    "negative rate": (event("{rate: -1e-6}"), 4, "must be 0 or more"),
    "probability over 1": (event("{probability: 1.5}"), 4, "from 0 to 1"),
    "zero mtbf": (event("{mtbf: 0}"), 4, "above 0"),
    "a word": (event("{rate: high}"), 4, "high is not a number"),
    "nan": (event("{rate: .nan}"), 4, "not a number"),
    "a unit": (event("{rate: 1e-6/h}"), 4, "not a number"),
    "blank number": (event("\n    rate: 1e-6\n    check_interval:"), 6, "has no value"),
    "comma in braces": (event("{rate: 1,5e-6}"), 4, "a comma ends the value"),
    "ambiguous comma": (event("\n    mtbf: 10,000"), 5, "could mean"),
    "bare number": (event("1e-6"), 4, "needs keys"),
    "two laws": (event("{rate: 1e-6, probability: 0.1}"), 4, "both rate and probability"),
    "latent probability": (event("{probability: 0.1, check_interval: 9}"), 4, "no effect"),
    "long exposure": (event("{rate: 1e-6, exposure: 9}"), 4, "give check_interval"),
    "unknown phase": (event("{rate: 1e-6, phases: [taxi]}"), 4, "phase taxi"),
    "no life": (event("{rate: 1e-6, check_interval: life}"), 4, "life_hours"),
    "ageless weibull": (event("{weibull: {shape: 2, scale: 9}}"), 4, "how old"),
    "stateless house": (event("{kind: house}"), 4, "state: true"),
    "parameter range": ("parameters: {P: 2}\n" + event("{probability: P}"), 5, "parameter P"),
    "phases too long": ("flight: {hours: 1, phases: {a: 1, b: 1}}\n", 1, "add up to 2 h"),
    "unknown severity": ("conditions:\n  C: {severity: hazerdous}\n", 2, "mean hazardous?"),
    "numbered severity": ("conditions:\n  C: {severity: II}\n", 2, "Use one of: catastrophic"),
    "no severity": ("conditions:\n  C: {effect: x}\n", 2, "has no severity"),
    "undefined top": ("conditions:\n  C: {severity: major, top: X}\n", 2, "uses X"),
    "unknown basis": ("name: x\nbasis: faa25\n", 2, "Did you mean faa-25?"),
    "later format": ("format: 2\n", 1, "Upgrade"),
    "tab": ("events:\n\tA: {}\n", 2, "not tabs"),
    "open brace": (event("{rate: 1e-6\n  B: {}"), 4, "not valid YAML"),
    "control character": (event("{label: a\x01}"), 4, "control character"),
    "python tag": (event("!!python/object:os.system x"), 4, "as a tag"),
    "deep nesting": ("events: " + "[" * 150 + "]" * 150, 1, "nest"),
}


@pytest.mark.parametrize(("text", "line", "message"), CASES.values(), ids=CASES)
def test_an_error_has_its_file_line_and_remedy(cli, write, text, line, message):
    path = write(text)
    outcome = cli("analyze", path)
    assert (outcome.status, outcome.out) == (2, "")
    assert any(e.startswith(f"{path}:{line}: ") and message in e for e in outcome.err.split("\n"))


def test_every_error_comes_at_once_and_only_once(cli, write):
    path = write("""
        events:
          A: {rate: fast}
          B: {probability: 7}
          C: 5
        gates:
          G: A & (B
          H: G | C | D | H
        conditions:
          FC: {severity: awful, top: G}
    """)
    errors = cli("check", path).err.splitlines()
    lines = [int(error.removeprefix(f"{path}:").partition(":")[0]) for error in errors]
    assert lines == [2, 3, 4, 6, 7, 7, 9]


def test_aliases_cannot_expand_without_end(cli, write):
    levels = [f"  - &a{n} [{', '.join([f'*a{n - 1}'] * 10)}]" for n in range(1, 12)]
    outcome = cli("analyze", write("\n".join(["assumptions:", "  - &a0 x", *levels])))
    assert outcome.status == 2
    assert "aliases expand" in outcome.err


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\1\2\3", "input.yaml: "),
        (b"name: Only a name", "no tree"),
        (None, "cannot be read"),
    ],
)
def test_a_file_of_the_wrong_kind(cli, tmp_path, data, message):
    path = tmp_path / "input.yaml"
    if data is not None:
        path.write_bytes(data)
    outcome = cli("analyze", path)
    assert outcome.status == 2
    assert message in outcome.err


@pytest.mark.parametrize("command", [["check"], ["report", "-o", "out"]])
def test_a_project_with_nothing_in_it_gives_no_empty_report(cli, write, monkeypatch, command):
    path = write("name: Only a name")
    monkeypatch.chdir(path.parent)
    assert cli(*command, path).status == 2
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    "option", [["--time", "0"], ["--list", "-1"], ["--cut-off", "2"], ["--top", "NONE"]]
)
def test_a_bad_option(cli, write, option):
    assert cli("analyze", write(event("{rate: 1e-6}")), *option).status == 2


def test_an_unused_event_is_a_warning(cli, write):
    outcome = cli("analyze", write(event("{rate: 1e-6}\n  SPARE: {rate: 1e-6}")), "--json")
    assert outcome.status == 0
    assert ":5: warning: event SPARE is not used" in outcome.err
    assert outcome.json["tops"]


def test_hundreds_of_unknown_names_are_all_reported_but_not_all_searched_for(cli, write):
    events = "".join(f"  EVENT_{n}: {{rate: 1e-5}}\n" for n in range(300))
    conditions = "".join(f"  C{n}: {{severity: major, top: EVNT_{n}}}\n" for n in range(300))
    errors = cli("check", write(f"events:\n{events}conditions:\n{conditions}")).err
    assert (errors.count("which is not defined"), errors.count("Did you mean")) == (300, 50)
