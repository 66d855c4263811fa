from hypothesis import given
from hypothesis import strategies as st

from reports.style import lettering


def test_widths_are_those_of_arial():
    # Arial's advances in 2048ths: W 1933, i 455, Ж 1891; bold i 569.
    assert lettering.width("WiЖ", 2048) == 1933 + 455 + 1891
    assert lettering.width("i", 2048, bold=True) == 569


@given(st.text("iW Ж_-/\n", max_size=200), st.floats(10, 200))
def test_wrapping_keeps_every_letter_and_stays_within_the_room(text, room):
    lines = lettering.wrap(text, room, 7)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert all(lettering.width(line, 7) <= room for line in lines)
