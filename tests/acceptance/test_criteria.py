"""The library, against CLC/TR 50126-2."""

import subprocess
import sys
from dataclasses import replace
from decimal import Decimal as D

import pytest

from allocation import InputError, allocate
from allocation.acceptance import Factor, FnPoint, Option, Region, Risk, alarp, fn_limits, game, mem, weigh

RISK = Risk(D("4e-3"), D(1_000_000), D(10))
DEVICE, COVER, INSTRUCTIONS, PERSON = OPTIONS = (
    Option("Device", rate=D("2e-4"), cost=D(30_000)),
    Option("Cover", loss=D(500_000), cost=D(6_000)),
    Option("Instructions", rate_factor=D("0.5"), cost=D(1_000)),
    Option("Person", rate=D("1e-5"), yearly_cost=D(25_000)),
)


def judged(individual, *options, **more):
    return alarp(RISK, options, individual_risk=D(individual), **{"upper": D("1e-4"), "lower": D("1e-6"), **more})


@pytest.mark.parametrize(
    ("options", "benefit", "net"),
    [
        ([DEVICE], 38_000, 8_000),
        ([COVER], 20_000, 14_000),
        ([INSTRUCTIONS], 20_000, 19_000),
        ([PERSON], 39_900, -210_100),
        ([COVER, INSTRUCTIONS], 30_000, 23_000),
    ],
)
def test_annex_g1(options, benefit, net):
    weighing = weigh(RISK, options)
    assert (RISK.total, weighing.benefit, weighing.net, weighing.worthwhile) == (40_000, benefit, net, net > 0)
    assert next(step.value for step in weighing.steps if step.name == "Net value") == net


def test_a_cost_is_grossly_disproportionate_only_beyond_the_factor():
    thirds, option = Risk(D(3), D(1), D(1)), Option("", rate=D(1), cost=D(6))
    assert [weigh(thirds, [option], factor=D(factor)).worthwhile for factor in ("2.999", "3")] == [False, True]
    assert not weigh(RISK, [Option("Free and useless", rate_factor=D(1))]).worthwhile


@pytest.mark.parametrize(
    ("individual", "region", "met"),
    [
        ("1.01e-4", Region.INTOLERABLE, False),
        ("1e-4", Region.TOLERABLE, False),
        ("1.01e-6", Region.TOLERABLE, False),
        ("1e-6", Region.BROADLY_ACCEPTABLE, True),
    ],
)
def test_cost_is_weighed_only_between_the_limits(individual, region, met):
    verdict = judged(individual, *OPTIONS)
    assert (verdict.region, verdict.met) == (region, met)
    assert ("Device; Cover; Instructions." in verdict.reason) == (region is Region.TOLERABLE)
    assert judged(individual, PERSON).met == (region is not Region.INTOLERABLE)


def test_only_an_adopted_fall_in_the_rate_lowers_the_individual_risk():
    assert judged("2e-4", replace(INSTRUCTIONS, decision="adopted")).met
    assert not judged("2e-4", replace(INSTRUCTIONS, decision="rejected")).met
    assert not judged("2e-4", replace(COVER, decision="adopted")).met


def test_a_rejected_option_is_questioned_while_it_would_still_pay():
    device = replace(DEVICE, decision="rejected")
    assert "Device is rejected" in judged("1e-5", device).warnings[0]
    after = judged("1e-5", device, replace(COVER, decision="adopted"))
    assert (after.met, after.further, after.warnings) == (True, (-11_000, None), ())


def test_a_missing_limit_never_excuses_a_risk():
    assert not judged("1e-12", upper=None, lower=None).met
    assert judged("1e-12", lower=None).region is Region.TOLERABLE


def test_game_compensates_as_the_reference_system_method_does():
    factors = [{"name": "Passengers", "reference": D(1), "new": D(3)}, {"name": "Doors", "multiplier": D(3)}]
    verdicts = [game(D(rate), D("1e-8"), [Factor(**each) for each in factors]) for rate in ("1e-8", "1.001e-8")]
    assert [each.met for each in verdicts] == [True, False]
    method = allocate("reference_system", {"reference_rate": "1e-8", "factors": factors})
    assert (verdicts[0].steps[:-1], verdicts[0].warnings) == (method.steps[:-1], method.warnings)


@pytest.mark.parametrize(
    ("limit", "given"),
    [
        ("1e-5", {}),
        ("1e-6", {"share": D("0.1"), "fatalities": D(100)}),
        ("1e-6", {"fatalities": D(1000)}),
        ("5e-7", {"share": D("0.5"), "fatalities": D(100), "falls_from": D(10)}),
    ],
)
def test_mem(limit, given):
    assert [mem(D(limit) * D(times), **given).met for times in ("1", "1.001")] == [True, False]


def test_every_point_is_held_against_the_hazards_share():
    points = [FnPoint(D(1), D("4e-3"), D("4e-2")), FnPoint(D(100), D("5e-6"), D("4e-5"))]
    assert fn_limits(points).met
    assert fn_limits(points, share=D("0.1")).reason.endswith("at N = 100.")
    assert not fn_limits([FnPoint(D(1), D("1e-9"), None)]).met


@pytest.mark.parametrize(
    ("call", "field"),
    [
        (lambda: Risk(D(0), D(1), D(1)), "rate"),
        (lambda: Option("", rate=D(1), rate_factor=D(1)), "rate_factor"),
        (lambda: Option("", loss=D(1), cost=D("NaN")), "cost"),
        (lambda: Factor("", reference=D(1)), "new"),
        (lambda: mem(D(1), share=D(2)), "share"),
        (lambda: fn_limits([]), "points"),
        (lambda: judged("1e-5", lower=D(1)), "lower"),
    ],
)
def test_bad_input_is_named(call, field):
    with pytest.raises(InputError) as caught:
        call()
    assert list(caught.value.errors) == [field]


def test_it_loads_neither_django_nor_pydantic():
    code = "import sys, allocation.acceptance; sys.exit('django' in sys.modules or 'pydantic' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
