import re

from hypothesis import given
from hypothesis import strategies as st

from reports.files.names import FileNames


@given(st.lists(st.text(min_size=1) | st.sampled_from(["CON", "nul.x", "a", "A", "..", "я" * 300])))
def test_file_names_are_safe_and_distinct(wanted):
    names = FileNames()
    given_out = [names.take(name) for name in wanted]
    assert len({name.lower() for name in given_out}) == len(wanted)
    for name in given_out:
        assert not re.search(r'[<>:"/\\|?*\x00-\x20]|^\.|\.$', name)
        assert name.partition(".")[0].upper() not in ("CON", "NUL", "")
        assert len(name.encode()) < 120
