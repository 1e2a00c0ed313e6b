import subprocess
import sys
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allocation.numbers import (
    NumberError,
    format_number,
    format_rate,
    parse_number,
    parse_probability,
    parse_rate,
    plain,
)

seeded = settings(derandomize=True, deadline=None, database=None)
numbers = st.builds(lambda m, e: Decimal(f"{m}e{e}"), st.integers(1, 10**20), st.integers(-60, 20))


@pytest.mark.parametrize(
    "spelling",
    [
        *[
            "1e-7",
            "1E-07",
            "1×10^-7",
            "1·10⁻⁷",
            "10^-7",
            "10⁻⁷",
            "0,0000001",
            "1 x 10^(−7)",
            " 1e-7 ",
            ".1e-6",
        ],
        *["1e-7/h", "1e-7 per hour", "1e-7 h⁻¹", "1e-7 1/h", "1 × 10⁻⁷ /h", "8.76e-4 per year", "8,76e-4/a"],
        *[1e-7, Decimal("1e-7")],
    ],
)
def test_a_rate_is_read_as_engineers_type_it(spelling):
    assert parse_rate(spelling) == Decimal("1e-7")


def test_a_yearly_rate_stays_yearly_unless_it_says_otherwise():
    assert parse_rate("8.76e-4", per="year") == parse_rate("1e-7/h", per="year") == Decimal("8.76e-4")


@pytest.mark.parametrize("spelling", ["0.5%", "0,5 %", "1/200", "1 in 200", "0,005", "5e-3", 0.005])
def test_a_probability_may_be_a_percentage_or_a_fraction(spelling):
    assert parse_probability(spelling) == Decimal("0.005")


@pytest.mark.parametrize("parse", [parse_number, parse_rate, parse_probability])
@pytest.mark.parametrize(
    "value",
    [
        *[True, None, [1], b"1", float("nan"), float("inf"), Decimal("sNaN"), Decimal("1e999999999")],
        *["", "nan", "inf", "1e999999999", "1e-999999999", "10^999999999", "1e" + "9" * 90, "1e101"],
        *["10-7", "1e", "1_0", "1.2.3", "1,000,000", "1 2", "2²", "1/0", "1/2/3", "1e-7/day", "5%/h"],
        pytest.param("1" * 1_000_000, id="long text"),
        pytest.param(1 << 10_000_000, id="huge integer"),
    ],
)
def test_what_only_looks_like_a_number_is_refused(parse, value):
    with pytest.raises(NumberError):
        parse(value)


@pytest.mark.parametrize(
    ("parse", "text"), [(parse_number, "1,000"), (parse_rate, "8,760/h"), (parse_probability, "1/1,000")]
)
def test_a_comma_that_could_separate_thousands_is_ambiguous(parse, text):
    with pytest.raises(NumberError, match="ambiguous"):
        parse(text)


@pytest.mark.parametrize("value", [0, "-1e-7", "0/h", "5%"])
def test_a_rate_is_positive_and_no_percentage(value):
    with pytest.raises(NumberError, match="rate"):
        parse_rate(value)


@pytest.mark.parametrize("value", [0, "-0.1", "1.0001", "101%", "3/2"])
def test_a_probability_lies_above_zero_and_up_to_one(value):
    with pytest.raises(NumberError, match="probability"):
        parse_probability(value)


def test_a_probability_may_be_zero_where_that_is_allowed():
    assert parse_probability("0%", allow_zero=True) == 0


@pytest.mark.parametrize(
    ("number", "stored", "shown"),
    [
        ("1.00e-8", "1e-8", "1 × 10⁻⁸"),
        ("9.9996e-9", "9.9996e-9", "9.99 × 10⁻⁹"),
        ("2.0351e-7", "2.0351e-7", "2.04 × 10⁻⁷"),
        ("0.99999", "0.99999", "0.999"),
        ("1.752e5", "175200", "175200"),
        ("-0.250", "-0.25", "-0.25"),
        ("0e-9", "0", "0"),
    ],
)
def test_a_number_has_one_stored_and_one_shown_form(number, stored, shown):
    assert plain(Decimal(number)) == stored
    assert format_number(Decimal(number)) == shown
    assert format_rate(Decimal(number)) == f"{shown} /h"


@seeded
@given(numbers)
def test_all_spellings_of_a_number_agree(number):
    mantissa, exponent = f"{number:e}".split("e")
    raised = exponent.translate(str.maketrans("0123456789-+", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"))
    spellings = [
        plain(number),
        f"{number:f}",
        f"{mantissa.replace('.', ',')}E{exponent}",
        f"{mantissa}×10^{exponent}/h",
        f"{mantissa}·10{raised}",
        f"{number * 8760} per year",
    ]
    assert {parse_rate(spelling) for spelling in spellings} == {number}


@seeded
@given(numbers)
def test_a_converted_rate_is_stored_without_loss(number):
    rate = parse_rate(f"{number} per year")
    assert parse_rate(plain(rate)) == rate


@seeded
@given(st.integers(1, 10**6), st.integers(-30, 5), st.integers(1, 8))
def test_display_never_crosses_a_power_of_ten(shortfall, exponent, digits):
    number = Decimal(f"{10**9 - shortfall}e{exponent}")
    assert parse_number(format_number(number, digits)).adjusted() == number.adjusted()


@seeded
@given(st.text("0123456789.,e-+×^()/% h⁻⁷", max_size=12))
def test_any_text_is_read_or_refused_with_a_message(text):
    for parse in (parse_number, parse_rate, parse_probability):
        try:
            number = parse(text)
        except NumberError:
            continue
        assert parse(plain(number)) == number


def test_reading_numbers_does_not_load_pydantic():
    code = "import sys, allocation.numbers; sys.exit('pydantic' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=True)
