"""The library's OR and AND."""

from decimal import Decimal
from fractions import Fraction
from math import prod
from random import Random

import pytest

from allocation import InputError
from allocation.apportionment import Part, and_rate, split_and, split_or


def rates(*texts):
    return tuple(text and Decimal(text) for text in texts)


def test_two_channels_of_1e_4_and_five_hours_give_1e_7_both_ways():
    assert and_rate([("1e-4", 5), ("1e-4/h", "5")]) == Decimal("1e-7")
    split = split_and("1e-7", [Part("A", down_hours=5), Part("B", down_hours=5)])
    assert (split.budgets, split.overdrawn, split.warnings) == (rates("1e-4", "1e-4"), False, ())
    assert split.steps[-1].text == "1 × 10⁻⁷ /h"


def test_an_exact_cube_root_stays_on_its_band_edge_and_three_channels_are_warned_of():
    split = split_and("3e-15", [Part(name, down_hours=1) for name in "ABC"])
    assert split.budgets == rates("1e-5", "1e-5", "1e-5")
    assert "three or more" in split.warnings[0]


def test_an_and_solves_for_the_free_channel_and_warns_where_it_is_down_too_long():
    split = split_and("1e-7", [Part("A", fixed="1e-7", down_hours=5), Part("B", down_hours=5)])
    assert split.budgets == rates("1e-7", "0.1")
    assert split.warnings[0].startswith("B: λT is 0.5")
    assert split_and("1e-7", [Part(name, fixed="2e-4", down_hours=5) for name in "AB"]).overdrawn


@pytest.mark.parametrize(
    ("shares", "budgets", "left", "overdrawn"),
    [
        ([{}, {}, {}], ["3.33333333333e-9"] * 3, "0", False),
        ([{"fixed": "2e-9"}, {"weight": 3}, {}], ["2e-9", "6e-9", "2e-9"], "0", False),
        ([{"fixed": "2e-9"}], ["2e-9"], "8e-9", False),
        ([{"fixed": "1e-8"}], ["1e-8"], "0", False),
        ([{"fixed": "1e-8"}, {}], ["1e-8", None], "0", True),
        ([{"fixed": "1e-8"}, {"fixed": "1e-90"}], ["1e-8", "1e-90"], "-1e-90", True),
    ],
)
def test_an_or_shares_what_the_fixed_rates_leave(shares, budgets, left, overdrawn):
    split = split_or("1e-8", [Part("A", **share) for share in shares])
    assert (split.budgets, split.left, split.overdrawn) == (rates(*budgets), Decimal(left), overdrawn)


def test_bad_numbers_are_refused_by_name():
    with pytest.raises(InputError) as refusal:
        split_and("nan", [Part("A", weight=0, down_hours=1), Part("B", fixed="1e999999999")])
    assert set(refusal.value.errors) == {"thr", "parts.0.weight", "parts.1.fixed", "parts.1.down_hours"}
    with pytest.raises(InputError, match="Check their exponents"):
        split_or("1e-99", [Part("A", weight="1e-50"), Part("B")])


def test_an_apportioned_budget_recombines_to_no_more_than_its_parent_and_to_hardly_less():
    random = Random(50129)

    def number(low, high):
        return Decimal(random.randint(1, 9999)).scaleb(random.randint(low, high) - 3)

    for _ in range(300):
        thr, hours = number(-11, -5), [number(-3, 3) for _ in range(random.randint(1, 6))]
        shares = [random.choice([{}, {"weight": number(-2, 2)}, {"fixed": thr / 7}]) for _ in hours[1:]]
        parts = [Part("A", down_hours=time, **share) for time, share in zip(hours, [{}, *shares], strict=True)]
        either = sum(map(Fraction, split_or(thr, parts).budgets))
        down = (Fraction(r) * Fraction(t) for r, t in zip(split_and(thr, parts).budgets, hours, strict=True))
        both = prod(down) * sum(1 / Fraction(time) for time in hours)
        for together in (either, both):
            assert 1 - Fraction(1, 10**10) < together / Fraction(thr) <= 1
