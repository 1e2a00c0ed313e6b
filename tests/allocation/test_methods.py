"""Each method's own working, warnings and refusals."""

from decimal import Decimal

import pytest

from allocation import Calibration, allocate, get_method
from allocation.levels import Severity
from tests.allocation.cases import errors_of, example


def run(method, calibration=None, **changes):
    return allocate(method, example(method, **changes), calibration)


def hazard(probability, **changes):
    accidents = [{"probability": probability, "fatality_probability": 1}]
    return {"rate": "1e-7", "duration_hours": 1, "exposure_hours": 0, "accidents": accidents} | changes


def outcomes(*pairs):
    return [{"probability": probability, "fatalities": fatalities} for probability, fatalities in pairs]


@pytest.mark.parametrize(
    ("method", "line"),
    [
        ("risk_graph", "The standard graph  →  C3 F2 W3  →  g"),
        ("risk_graph", "P2  →  Hardly possible (not asked on this path)"),
        ("severity_factors", "(1 × 10⁻⁹) / (1 × 1 × 1)  →  1 × 10⁻⁹ /h"),
        ("low_demand", "PFD = F_t / F_np  →  (1 × 10⁻⁴) / 0.1  →  0.001"),
        ("calibrated_matrix", "(1 × 10⁻⁴) × 0.1 / 100  →  1 × 10⁻⁷ /h"),
        ("individual_risk", "1000 × (1 × 10⁻⁷) × (10 + 0.0025) × 0.00155  →  1.55039 × 10⁻⁶ /year"),
        ("accident_context", "THR = TAR / (p × B)  →  (1 × 10⁻⁹) / (1 × 1)  →  1 × 10⁻⁹ /h"),
        ("reference_system", "(passengers a day): reference / new  →  100000 / 200000  →  0.5"),
        ("severity_only", "not a band of the SIL table  →  catastrophic  →  1 × 10⁻⁹ /h"),
        ("stipulated", "Operator's signalling rules, clause 4  →  SIL 4"),
        ("matrix_cell", "MODSafe table 15  →  occasional, catastrophic  →  SIL 4"),
        ("design_target", "Regulation 352/2009  →  catastrophic  →  1 × 10⁻⁹ /h"),
        ("fn_curve", "1 × (4 × 10⁻⁵) / 10^1.5  →  1.26491 × 10⁻⁶ /year"),
        ("fn_curve", "N = 10 governs: min(THR)  →  min((4.56621 × 10⁻⁸), (1.44396 × 10⁻⁸))  →  1.44396 × 10⁻⁸ /h"),
    ],
)
def test_the_working_has_the_formula_the_numbers_and_the_unit(method, line):
    assert any(str(step).endswith(line) for step in run(method).steps)


@pytest.mark.parametrize(
    ("method", "changes", "warnings"),
    [
        ("risk_graph", {}, ["has to be agreed"]),
        ("severity_factors", {"exposure": 0.01, "accident": 0.1}, []),
        ("severity_factors", {"accident": 0.01, "consequence": "1%"}, ["An accident factor", "two independent"]),
        ("low_demand", {}, ["proof tests are not given"]),
        ("low_demand", {"demands_per_year": 1, "proof_tests_per_year": 0.5}, []),
        ("calibrated_matrix", {}, ["disputed"]),
        ("design_target", {}, ["metros and trams"]),
        ("fn_curve", {}, ["only an outline", "whole limit"]),
        ("fn_curve", {"share": "50%"}, ["only an outline"]),
        ("fn_curve", {"share": 0.9, "outcomes": outcomes((0.7, 1), (0.5, 0))}, ["outline", "add up to 1.2"]),
        ("fn_curve", {"share": 0.9, "outcomes": outcomes(*[("1/6", 1)] * 6)}, ["outline"]),
        ("reference_system", {"factors": [{"name": "speed", "multiplier": 2}]}, ["has to be justified"]),
    ],
)
def test_a_method_warns_of_its_limits(method, changes, warnings):
    for words, warning in zip(warnings, run(method, **changes).warnings, strict=True):
        assert words in warning


@pytest.mark.parametrize(
    ("method", "changes", "path", "words"),
    [
        ("risk_graph", {"consequence": 5}, "consequence", "1, 2, 3, 4"),
        ("risk_graph", {"exposure": "W1"}, "exposure", "1, 2"),
        ("severity_factors", {"exposure": "10^2"}, "exposure", "1, 0.1, 0.01"),
        ("low_demand", {"demands_per_year": "1.01"}, "demands_per_year", "not low demand"),
        ("low_demand", {"demands_per_year": "1e-3/h"}, "demands_per_year", "not low demand"),
        ("low_demand", {"proof_tests_per_year": "0.049"}, "proof_tests_per_year", "two demands"),
        ("calibrated_matrix", {"exposed": 0}, "exposed", "greater than zero"),
        ("individual_risk", {"hazards": [hazard(1, duration_hours=0)]}, "hazards.0.exposure_hours", "both be zero"),
        ("accident_context", {"contexts": [{"probability": 1}]}, "contexts.0", "severity or"),
        (
            "accident_context",
            {"contexts": [{"severity": "critical", "tolerable_accident_rate": 1, "probability": 1}]},
            "contexts.0",
            "not both",
        ),
        ("reference_system", {"factors": [{"name": "n", "reference": 1}]}, "factors.0.new", "or a multiplier"),
        ("reference_system", {"factors": [{"name": "n", "new": 1, "multiplier": 1}]}, "factors.0.multiplier", "both"),
        ("severity_only", {"severity": None}, "severity", "required"),
        ("stipulated", {"source": " "}, "source", "required"),
        ("stipulated", {"sil": 2.5}, "sil", "0, 1, 2, 3, 4"),
        ("design_target", {"severity": "marginal"}, "severity", "no design target"),
        ("fn_curve", {"slope": -1}, "slope", "minus sign"),
        ("fn_curve", {"share": 0}, "share", "greater than 0"),
    ],
)
def test_a_method_refuses_what_it_does_not_cover(method, changes, path, words):
    errors = errors_of(run, method, **changes)
    assert list(errors) == [path]
    assert words in errors[path]


@pytest.mark.parametrize(
    ("method", "changes"),
    [
        ("individual_risk", {"hazards": [hazard(0)]}),
        ("fn_curve", {"outcomes": outcomes((0, 10), (1, 0))}),
        ("low_demand", {"tolerable_per_year": "1e100", "demands_per_year": "1e-100"}),
    ],
)
def test_a_risk_that_is_tolerable_anyway_needs_nothing(method, changes):
    result = run(method, **changes)
    assert (result.outcome, result.sil, result.thr, result.pfd) == ("no_requirement", None, None, None)


def test_individual_risk_lists_the_rate_of_every_hazard():
    steps = run("individual_risk", hazards=[hazard(0.01, rate="3e-7"), hazard(0.01)]).steps
    values = {step.name: step.value for step in steps}
    assert values["Hazard 1: tolerable hazard rate"] == Decimal("7.5e-8")
    assert values["Hazard 2: tolerable hazard rate"] == values["Hazard 2 governs"] == Decimal("2.5e-8")


def test_the_curve_counts_larger_accidents_at_every_smaller_size():
    inputs = {"limit_per_year": "8.76e-4", "slope": 1, "share": "10%"}
    assert run("fn_curve", **inputs, outcomes=outcomes((0.1, 3), (0.4, 2))).thr == Decimal("1e-8")


def test_a_projects_rates_count_only_where_the_source_leaves_them_open():
    own = Calibration(severity_thr={"catastrophic": "5e-10", "insignificant": "2e-6"})
    assert run("severity_factors", own).thr == run("accident_context", own).thr == Decimal("5e-10")
    assert run("severity_factors", own, severity="marginal", exposure=0.01).thr == Decimal("2e-6")
    assert run("severity_only", own).thr == run("design_target", own).thr == Decimal("1e-9")


def test_severity_only_does_not_share_the_severities_of_the_hazards():
    severity = get_method("severity_only").fields[0]
    assert severity.required
    assert not any(isinstance(choice.value, Severity) for choice in severity.choices)


def test_a_multiplier_takes_credit_above_one_and_a_barrier_below():
    multiplier = get_method("reference_system").fields[1].fields[-1]
    barriers = get_method("accident_context").fields[0].fields[-1]
    values = [Decimal("0.5"), Decimal(1), Decimal(2)]
    assert [multiplier.relaxes(value) for value in values] == [False, False, True]
    assert [barriers.relaxes(value) for value in values] == [True, False, False]


@pytest.mark.parametrize(
    ("method", "inputs", "sil"),
    [
        (" Risk Graph ", {"consequence": "s2", "exposure": "F 2", "avoidance": "G-1", "occurrence": "3"}, 2),
        ("MATRIX-CELL", {"frequency": "Remote ", "severity": "CATASTROPHIC"}, 3),
        ("severity only", {"severity": "Marginal", "supports_line_safety": "Yes"}, 2),
        ("Stipulated", {"sil": "SIL-3", "source": "Contract"}, 3),
        ("stipulated", {"sil": "basic integrity", "source": "Contract"}, 0),
        ("F-N curve", example("fn_curve"), 3),
    ],
)
def test_names_and_choices_are_read_in_any_case_with_spaces_or_hyphens(method, inputs, sil):
    assert allocate(method, inputs).sil == sil


def test_a_source_keeps_its_soft_hyphens_and_joiners():
    source = "Signal\u00adordnung, آیین\u200cنامه"
    assert run("stipulated", source=source).steps[0].numbers == source
