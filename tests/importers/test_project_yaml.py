import pickle
import unicodedata

import pytest
import yaml

import ssakit
from fha.serialization.plain import to_plain

CLEAN = """\
name: Тормоза
flight: {hours: 5}
parameters: {T: 1000}
events:
  Отказ-й: {label: Насос не работает, rate: 1e-5}
  NO: {rate: 1e-6, check_interval: T}
  1.10: {probability: 0.1}
gates:
  TOP: {logic: atleast(2, Отказ-й, NO, 1.10), label: Потеря}
"""


def test_names_keep_their_spelling(write):
    project = ssakit.load(write(CLEAN))
    assert list(project.events) == ["Отказ-й", "NO", "1.10"]
    assert project.gates["TOP"].logic.names() == ("Отказ-й", "NO", "1.10")
    assert project.events["NO"].check_interval == 1000
    assert project.events["NO"].location.line == 6


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1251"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("  ", "\xa0\xa0").encode(),
        unicodedata.normalize("NFD", CLEAN).encode(),
        f"# A comment\n---\n{CLEAN}...\n".encode(),
    ],
    ids=range(8),
)
def test_files_as_people_save_them(data, write, tmp_path):
    (tmp_path / "saved.txt").write_bytes(data)
    assert ssakit.load(tmp_path / "saved.txt") == ssakit.load(write(CLEAN))


def test_a_guessed_code_page_is_stated(tmp_path):
    path = tmp_path / "old.yaml"
    path.write_bytes(CLEAN.encode("cp1251"))
    assert "cp1251" in ssakit.load(path).warnings[0].message
    assert not ssakit.load(path, encoding="cp1251").warnings


def test_anchors_and_merge_keys(write):
    text = """
        events:
          A: &valve {rate: 1e-6, check_interval: 100}
          B: {<<: *valve, rate: 2e-6}
        gates: {TOP: A & B}
    """
    event = ssakit.load(write(text)).events["B"]
    assert (event.rate, event.check_interval) == (2e-6, 100)


def test_a_list_of_names_declares_events_without_numbers(write):
    project = ssakit.load(write("events: [A, B]\ngates: {TOP: A & B}"))
    assert ssakit.analyze(project).tops["TOP"].cut_sets.count == 1


def test_plain_data_and_pickles_give_the_same_project(examples, write):
    project = ssakit.load(examples / "brakes.yaml")
    saved = write(yaml.safe_dump(to_plain(project), allow_unicode=True))
    for copy in (ssakit.load(saved), pickle.loads(pickle.dumps(project))):
        assert copy == project
        assert to_plain(copy) == to_plain(project)


def test_a_project_cannot_be_changed_in_place(write):
    project = ssakit.load(write(CLEAN))
    with pytest.raises(TypeError):
        project.events["X"] = project.events["NO"]


class TestSeveralFiles:
    FIRST = "events: {A: {rate: R}, POWER: {probability: 0.1}}\ngates: {LEFT: A | POWER}"

    def second(self, write, power):
        text = f"""
            parameters: {{R: 0}}
            events: {{B: {{rate: R}}, POWER: {power}}}
            gates: {{TOP: LEFT & (B | POWER)}}
        """
        return write(text, "second.yaml")

    @pytest.mark.parametrize("power", ["{probability: 1e-1}", "{}", "{label: Bus}"])
    def test_a_shared_event_is_one_event(self, write, power):
        project = ssakit.load(write(self.FIRST), self.second(write, power))
        assert ssakit.analyze(project).tops["TOP"].probability.exact == pytest.approx(0.1)

    @pytest.mark.parametrize("power", ["{probability: 0.2}", "{rate: 0.1}"])
    def test_two_definitions_are_an_error_that_names_both(self, write, power):
        with pytest.raises(ssakit.InputError, match=r"second.yaml:2: event POWER .*project.yaml:1"):
            ssakit.load(write(self.FIRST), self.second(write, power))

    def test_a_check_interval_in_only_one_definition_is_a_difference(self, write):
        one = write("events: {A: {rate: 1e-6}}\ngates: {TOP: A}")
        other = write("events: {A: {rate: 1e-6, check_interval: 100}}", "other.yaml")
        with pytest.raises(ssakit.InputError, match="different check_interval"):
            ssakit.load(one, other)

    def test_two_flight_lengths_are_an_error(self, write):
        with pytest.raises(ssakit.InputError, match="different hours"):
            ssakit.load(write("flight: 1"), write("flight: 2", "other.yaml"))
