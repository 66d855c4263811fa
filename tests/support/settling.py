"""Following a doubt's advice to the letter, in each of the places where it can be given."""

import csv

import ssakit


def check_that_each_line_settles(files, folder, **settings):
    """Every line of every doubt ends that doubt. Returns the doubts."""
    doubts = ssakit.load(*files, **settings).doubts
    for doubt in doubts:
        for choice in doubt.choices:
            project_file, sheet = folder / "pasted.yaml", folder / "pasted.csv"
            project_file.write_text(choice.line, encoding="utf-8")
            with sheet.open("w", encoding="utf-8", newline="") as file:
                rows = [["Setting", "Value"], [f"Reading: {choice.theirs}", choice.ours]]
                csv.writer(file).writerows(rows)
            for project in (
                ssakit.load(*files, project_file, **settings),
                ssakit.load(*files, sheet, **settings),
                ssakit.load(*files, mapping={choice.theirs: choice.ours}, **settings),
            ):
                assert doubt.subject not in [other.subject for other in project.doubts]
                assert choice.theirs in project.settled
    lines = {doubt.choices[-1].theirs: doubt.choices[-1].ours for doubt in doubts}
    assert not doubts or not ssakit.load(*files, mapping=lines, **settings).doubts
    return doubts
