"""A save changes only the lines that were edited."""

import os
import sys

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from ssakit.editor.files import documents
from ssakit.editor.files.disk import WatchedFile, replace_files
from ssakit.editor.files.documents import Document
from ssakit.editor.model.draft import Draft
from ssakit.editor.refusal import RefusedError


def changed(data, changes):
    draft = Draft({"file": Document.of(data)})
    paths = {tuple(path.split("/")): value for path, value in changes.items()}
    return draft.changed(paths).documents["file"].to_bytes()


CASES = {
    "a value in braces": (
        "events:\n  A: {rate:   1e-5 , label: 'x'}  # why\n",
        {"events/A/rate": "2e-5"},
        "events:\n  A: {rate:   2e-5 , label: 'x'}  # why\n",
    ),
    "a key added in braces": (
        "events:\n  A: {rate: 1}\n  B: {}\n  C:\n",
        {"events/A/label": "Leak, slow", "events/B/rate": "2", "events/C/rate": "3"},
        "events:\n  A: {rate: 1, label: 'Leak, slow'}\n  B: {rate: 2}\n  C: {rate: 3}\n",
    ),
    "keys removed from braces": (
        "events:\n  A: {label: x, rate: 1, item: y}\n  B: {rate: 1}\n",
        {"events/A/label": None, "events/A/item": None, "events/B/rate": None},
        "events:\n  A: {rate: 1}\n  B: {}\n",
    ),
    "a block with its own indent": (
        "events:\n    A:\n        # source\n        rate: 1  # old\n        item: y\n\n# end\n",
        {"events/A/rate": "2", "events/A/item": None, "events/B": {"fit": "3"}},
        "events:\n    A:\n        # source\n        rate: 2  # old\n    B: {fit: 3}\n\n# end\n",
    ),
    "a short form that stays": (
        "parameters:\n  T: 100 # h\n",
        {"parameters/T/value": "5"},
        "parameters:\n  T: 5 # h\n",
    ),
    "a short form that grows": (
        "flight: 5\ngates:\n  G: atleast(2, A, B) # vote\n",
        {"gates/G/label": "Vote", "flight/life_hours": "90"},
        "flight: {hours: 5, life_hours: 90}\n"
        "gates:\n  G: {logic: 'atleast(2, A, B)', label: Vote} # vote\n",
    ),
    "logic that YAML cuts at its commas": (
        "gates:\n  G: {logic: atleast(2, A, B), label: x}\n",
        {"gates/G/logic": "A & B"},
        "gates:\n  G: {logic: A & B, label: x}\n",
    ),
    "a list of names as a section": (
        "events: [A, B]\n",
        {"events/B/rate": "1"},
        "events: {A: {}, B: {rate: 1}}\n",
    ),
    "a new section and setting": (
        "# top\nformat: 1\n\nevents:\n  A: {}",
        {"name": "Pumps", "gates/G": {"logic": "~A"}},
        "# top\nformat: 1\nname: Pumps\n\nevents:\n  A: {}\n\ngates:\n  G: {logic: ~A}",
    ),
    "an empty section": (
        "events:  # none yet\ngates: {}\n",
        {"events/A": {}, "gates/G": "A"},
        "events:  # none yet\n  A: {}\ngates:\n  G: A\n",
    ),
    "a list with dashes": (
        "assumptions:\n- one # a\n# between\n- two\n- three # c\nname: x\n",
        {"assumptions": ["one", "three", "four: 4"]},
        "assumptions:\n- one # a\n# between\n- three # c\n- 'four: 4'\nname: x\n",
    ),
    "folded text": (
        "description: >- # note\n  old\n  text\n\nname: x\n",
        {"description": "new text"},
        "description: >- # note\n  new text\n\nname: x\n",
    ),
    "a record that loses its last key": (
        "events:\n  A:\n    rate: 1\n    uncertainty:\n      error_factor: 3\n",
        {"events/A/uncertainty/error_factor": None},
        "events:\n  A:\n    rate: 1\n",
    ),
    "an anchor": (
        "events:\n  A: &pump {rate: &r 1}\n  B: *pump\n",
        {"events/A/rate": "2"},
        "events:\n  A: &pump {rate: &r 2}\n  B: *pump\n",
    ),
    "an alias": (
        "events:\n  A: &pump {rate: 1, item: y}\n  B: *pump\n",
        {"events/B/rate": "2"},
        "events:\n  A: &pump {rate: 1, item: y}\n  B: {<<: *pump, rate: 2}\n",
    ),
    "an inherited key removed": (
        "events:\n  A: &pump {rate: 1, item: y}\n  B: {<<: *pump}\n",
        {"events/B/item": None},
        "events:\n  A: &pump {rate: 1, item: y}\n  B: {rate: 1}\n",
    ),
    "two documents": (
        "events:\n  A: {rate: 1}\n---\ngates:\n  G: A\n",
        {"events/B": {}, "gates/G/logic": "B"},
        "events:\n  A: {rate: 1}\n  B: {}\n---\ngates:\n  G: B\n",
    ),
    "no-break spaces from Word": (
        "events:\n\xa0\xa0A:\xa0{rate: 1}\n",
        {"events/A/rate": "2", "events/B": {}},
        "events:\n\xa0\xa0A:\xa0{rate: 2}\n  B: {}\n",
    ),
}


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("case", CASES)
def test_only_the_edited_text_changes(case, newline):
    before, changes, after = CASES[case]
    data = changed(before.replace("\n", newline).encode(), changes)
    assert data.decode() == after.replace("\n", newline)


@pytest.mark.parametrize("codec", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1251"])
def test_the_encoding_and_mixed_line_ends_stay(codec):
    text = "# Насосы\nevents:\r\n  НАСОС: {label: Отказ}\r\n"
    data = changed(text.encode(codec), {"events/НАСОС/label": "Утечка"})
    assert data == text.replace("Отказ", "Утечка").encode(codec)


def test_text_that_a_code_page_lacks_is_refused():
    with pytest.raises(RefusedError, match="UTF-8"):
        changed("name: Насосы\n".encode("cp1251"), {"name": "λ"})


@pytest.mark.parametrize("later", ["", "  C: &pump {rate: 2}\n"])
def test_what_an_alias_copies_cannot_be_deleted(later):
    text = f"events:\n  A: &pump {{rate: 1}}\n{later}  B: *pump\n"
    with pytest.raises(RefusedError, match="alias"):
        changed(text.encode(), {"events/C" if later else "events/A": None})


@given(st.text(min_size=1) | st.text(" -?:,[]{}#&*!|>'\"%@`~a1\n\\", min_size=1))
def test_any_text_reads_back_in_braces_and_in_a_block(text):
    before = b"events:\n  A: {label: x}\n  B:\n    label: x\n  C:\n    label: >\n      x\n"
    after = changed(before, {f"events/{name}/label": text for name in "ABC"})
    assert yaml.load(after, yaml.BaseLoader) == {"events": {n: {"label": text} for n in "ABC"}}


def test_a_large_file_is_edited_piece_by_piece(monkeypatch):
    monkeypatch.setattr(documents, "PIECE_SIZE", 30)
    lines = [f"    E{number}: {{rate: {number}}}\n" for number in range(12)]
    data = "".join(["events:\n", *lines, "name: x\n"]).encode()
    document = Document.of(data)
    assert len(document.pieces) > 4
    assert document.path_at(11, 10) == ("events", "E9", "rate")
    gone = dict.fromkeys(f"events/E{number}" for number in (0, 1, 2, 9, 10, 11))
    emptied = changed(data, gone | {"events/E5/rate": "50"})
    kept = "".join(lines[3:9]).replace("5}", "50}")
    assert changed(emptied, {"events/N": {}}).decode() == f"events:\n{kept}    N: {{}}\nname: x\n"


def test_a_file_that_changed_unseen_is_not_replaced_nor_is_its_fellow(tmp_path):
    paths = [tmp_path / "a.yaml", tmp_path / "b.yaml"]
    for path in paths:
        path.write_bytes(b"old")
    files = list(map(WatchedFile, paths))
    paths[1].write_bytes(b"theirs")
    with pytest.raises(RefusedError, match="changed elsewhere"):
        replace_files(dict.fromkeys(files, b"ours"))
    assert [path.read_bytes() for path in sorted(tmp_path.iterdir())] == [b"old", b"theirs"]


def test_a_change_with_the_same_size_and_time_is_seen(tmp_path):
    path = tmp_path / "a.yaml"
    path.write_bytes(b"one")
    file, status = WatchedFile(path), path.stat()
    path.write_bytes(b"two")
    os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert (file.has_changed(), file.has_changed()) == (True, False)


def test_a_failed_write_leaves_the_file_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "a.yaml"
    path.write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(RefusedError, match="No space"):
        replace_files({WatchedFile(path): b"new"})
    assert [each.read_bytes() for each in tmp_path.iterdir()] == [b"old"]


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and modes")
def test_a_link_stays_a_link_and_the_mode_stays(tmp_path):
    path, link = tmp_path / "a.yaml", tmp_path / "link.yaml"
    path.write_bytes(b"old")
    path.chmod(0o640)
    link.symlink_to(path)
    replace_files({WatchedFile(link): b"new"})
    assert (link.is_symlink(), path.read_bytes(), path.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o640,
    )
