import pytest
from hypothesis import given
from hypothesis import strategies as st

from fha.serialization.numbers import NumberError, parse_number


@pytest.mark.parametrize(
    "text",
    [
        "1.5e-6",
        "1.5E-06",
        "1,5E-06",
        "1,5·10⁻⁶",
        "1.5x10^-6",
        "1,5 × 10^(−6)",
        "0,0000015",
        "1,5Е-6",
    ],
)
def test_ways_to_write_a_rate(text):
    assert parse_number(text) == 1.5e-6


@pytest.mark.parametrize("text", ["1 000 000", "1\xa0000\xa0000", "1_000_000", "1,000,000", "10^6"])
def test_ways_to_write_a_million(text):
    assert parse_number(text) == 1e6


def test_a_comma_before_three_digits_needs_the_decimal_mark():
    with pytest.raises(NumberError, match=r"1500 or 1\.500"):
        parse_number("1,500")
    assert (parse_number("1,500", "."), parse_number("1,500", ",")) == (1500, 1.5)


@pytest.mark.parametrize(
    "text", ["", "nan", "inf", "1e-400", "1e400", "10-6", "1.2.3", "1e-6/h", "1 2", "0x10", "1,5,2"]
)
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(NumberError):
        parse_number(text)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_reads_back_exactly(value):
    assert parse_number(repr(value)) == value
