import pytest

import ssakit

PROJECT = """
format: 1
events: {A: {rate: 1e-6}, B: {rate: 1e-6}}
gates: {TOP: A & B}
conditions:
  FC-1: {severity: major, top: TOP, detection: Amber light, crew_action: Descend}
closures:
  C-1: {claim: TOP, inputs: [A, B], evidence: "CMA-1, section 4"}
document:
  number: "007.10"
  kind: pssa
  date: 2025-03-01
  frame: eskd
  signatories: {Prepared by: A. Author, "Checked: stress": ""}
  history: {A: First issue, "1.10": {date: 2025-03-01, description: "Rates: updated, twice"}}
  references: {AC 25.1309-1B: "System design, and analysis"}
  abbreviations: {BSCU: Brake system control unit}
  chapters: [fha, common-causes]
  include: [verify]
  passages:
    Scope: "Wheel brakes: main gear only.\\n\\nNot the parking brake."
    Layout: {pictures: {layout.png: The layout}, chapter: fha}
"""


@pytest.mark.parametrize(("name", "lang"), [("a.yaml", "en"), ("a.xlsx", "en"), ("a.xlsx", "ru")])
def test_document_control_survives_saving(write, tmp_path, name, lang):
    project = ssakit.load(write(PROJECT))
    project.save(tmp_path / name, lang=lang)
    assert ssakit.load(tmp_path / name) == project
    assert project.document.number == "007.10"


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("claim: TOP,", "", "either an assumption or a claim"),
        ('"CMA-1, section 4"', '""', "has no evidence"),
        ("common-causes]", "common-cause]", "common-causes"),
    ],
)
def test_faults_are_named(write, old, new, said):
    with pytest.raises(ssakit.InputError, match=said):
        ssakit.load(write(PROJECT.replace(old, new)))
