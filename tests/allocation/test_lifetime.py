import decimal
import json
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from allocation import Calibration, allocate
from allocation.levels import Severity

seeded = settings(derandomize=True, deadline=None, database=None)


def magnitudes(smallest, largest):
    return st.builds(lambda m, e: Decimal(f"{m}e{e - 3}"), st.integers(1, 1000), st.integers(smallest, largest))


probabilities = magnitudes(-2, 0)
conditions = st.lists(probabilities, max_size=3)
lives = magnitudes(3, 7)
severities = st.sampled_from(Severity)


def assess(life=175200, calibration=None, **consequence):
    return allocate("lifetime", {"life_hours": life, "consequences": [consequence]}, calibration)


def assert_no_milder(stricter, milder):
    assert stricter.level >= milder.level
    assert milder.thr is None or stricter.thr <= milder.thr


def test_the_working_can_be_redone_by_hand():
    steps = assess(severity="catastrophic", conditions=["10%", "1/5"]).steps

    assert [(step.formula, step.numbers, step.text) for step in steps] == [
        ("THR of the severity", "catastrophic", "1 × 10⁻⁹ /h"),
        ("p_h = 1 − e^(−THR × T)", "1 − e^(−(1 × 10⁻⁹) × 175200)", "1.75185 × 10⁻⁴"),
        ("p_c = product of the conditions", "0.1 × 0.2", "0.02"),
        ("p_b = p_h / p_c", "(1.75185 × 10⁻⁴) / 0.02", "0.00875923"),
        ("λ = −ln(1 − p_b) / T", "−ln(1 − 0.00875923) / 175200", "5.02159 × 10⁻⁸ /h"),
        ("THR / p_c", "(1 × 10⁻⁹) / 0.02", "5 × 10⁻⁸ /h"),
        ("1 × 10⁻⁸ ≤ THR < 1 × 10⁻⁷", "1 × 10⁻⁸ ≤ 5.02159 × 10⁻⁸ < 1 × 10⁻⁷", "SIL 3"),
    ]


def test_the_working_names_the_consequence_that_governs():
    consequences = [{"severity": "catastrophic", "conditions": [0.001]}, {"severity": "critical"}]
    result = allocate("lifetime", {"life_hours": 175200, "consequences": consequences})
    assert "Consequence 2 governs" in [step.name for step in result.steps]


@pytest.mark.parametrize(("condition", "higher"), [("0.01002", "SIL 3"), ("0.00015", "SIL 1")])
def test_it_warns_where_recurring_conditions_would_give_a_higher_level(condition, higher):
    (warning,) = assess(severity="catastrophic", conditions=[condition]).warnings
    assert higher in warning


def test_it_does_not_warn_where_the_level_would_be_the_same():
    assert assess(severity="catastrophic", conditions=["0.1"]).warnings == ()


def test_a_project_sets_its_own_rate_for_a_severity():
    calibration = Calibration(severity_thr={"critical": "5e-9"})
    assert assess(calibration=calibration, severity="critical").thr == Decimal("5e-9")
    assert assess(calibration=calibration, severity="marginal").thr == Decimal("1e-7")


def test_a_tiny_hazard_probability_keeps_its_digits():
    assert assess(life="1e-90", thr="3e-90", conditions=["0.5"]).thr == Decimal("6e-90")


def test_a_huge_hazard_probability_needs_nothing_only_if_a_condition_takes_credit():
    assert assess(life="1e100", thr="1e100", conditions=["0.999"]).outcome == "no_requirement"
    assert assess(life="1e100", thr="1e-9", conditions=[1, "100%"]).sil == 4


def test_figures_too_extreme_for_a_float_still_make_valid_json():
    result = assess(severity="critical", conditions=["1e-100"] * 50).to_json()
    assert "1 × 10⁻⁵⁰⁰⁰" in json.dumps(result, allow_nan=False, ensure_ascii=False)


def test_the_callers_decimal_context_changes_nothing():
    inputs = {"thr": "1e-4 per year", "conditions": ["1/3"]}
    expected = assess(**inputs).to_json()
    hostile = decimal.Context(prec=2, Emin=-3, Emax=3, traps=[decimal.Inexact, decimal.FloatOperation])
    with decimal.localcontext(hostile) as context:
        assert assess(**inputs).to_json() == expected
        assert not any(context.flags.values())


@seeded
@given(magnitudes(-90, 90), magnitudes(-90, 90))
def test_no_conditions_give_back_the_thr_exactly_for_any_life_time(thr, life):
    result = assess(life, thr=thr, conditions=[])
    assert result.thr == thr
    assert result.level is allocate("thr", {"thr": thr}).level


@seeded
@given(lives, severities, severities, conditions)
def test_a_worse_severity_never_lowers_the_level(life, first, second, conditions):
    worse, milder = sorted([first, second], key=list(Severity).index)
    assert_no_milder(
        assess(life, severity=worse, conditions=conditions),
        assess(life, severity=milder, conditions=conditions),
    )


@seeded
@given(lives, severities, conditions, probabilities, probabilities)
def test_a_likelier_condition_never_lowers_the_level(life, severity, others, first, second):
    assert_no_milder(
        assess(life, severity=severity, conditions=[*others, max(first, second)]),
        assess(life, severity=severity, conditions=[*others, min(first, second)]),
    )
