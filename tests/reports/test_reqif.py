from pathlib import Path

import pytest

import ssakit

SECTIONS = {
    "events": {"A": {"label": "Pump <A> & its drive"}, "B": {"check_interval": 100}, "C": {}},
    "gates": {"TOP": "A & B | A & C"},
    "conditions": {"FC": {"severity": "hazardous", "top": "TOP"}},
}


def test_keys_survive_other_edits_and_sentences_have_descriptions():
    before = {each.key: each for each in ssakit.budget(ssakit.build(**SECTIONS)).requirements}
    edited = SECTIONS | {
        "events": {"NEW": {}, **SECTIONS["events"]},
        "gates": {"TOP": "NEW & C | C & A | B & A"},
    }
    requirements = ssakit.budget(ssakit.build(**edited)).requirements
    after = {each.key: each for each in requirements}
    assert len(after) == len(requirements)
    assert before.keys() < after.keys()
    assert before["rate:A"].id != after["rate:A"].id
    assert "“Pump <A> & its drive” (A) shall" in after["rate:A"].message


def test_the_export_is_valid_and_reads_back(tmp_path):
    parser = pytest.importorskip("reqif.parser")
    from xmlschema import XMLSchema

    allocation = ssakit.budget(ssakit.build(**SECTIONS))
    allocation.save(path := tmp_path / "a.reqif")
    XMLSchema(Path(parser.__file__).parent / "reqif_schema/reqif.xsd", allow="local").validate(path)
    objects = parser.ReqIFParser.parse(str(path)).core_content.req_if_content.spec_objects
    assert [each.attributes[0].value for each in objects] == [
        r.key for r in allocation.requirements
    ]
    assert any("Pump &lt;A&gt; &amp; its drive" in each.attributes[1].value for each in objects)
