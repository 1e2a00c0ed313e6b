"""Compensating a reference system's rate for the ways in which a new system differs from it."""

from collections.abc import Sequence
from decimal import Decimal
from math import prod
from typing import Protocol

from allocation.working import PER_HOUR, Working, figure


class Compensates(Protocol):
    """A quantity in both systems, or else a multiplier."""

    @property
    def name(self) -> str: ...
    @property
    def reference(self) -> Decimal | None: ...
    @property
    def new(self) -> Decimal | None: ...
    @property
    def multiplier(self) -> Decimal | None: ...


def faults(factor: Compensates) -> dict[str, str]:
    missing = [name for name in ("reference", "new") if getattr(factor, name) is None]
    if factor.multiplier is None:
        return dict.fromkeys(missing, "Give the quantity in both systems (reference and new), or a multiplier.")
    if factor.reference or factor.new:
        return {"multiplier": "Give the two quantities (reference and new) or a multiplier, not both."}
    return {}


def tolerable_rate(reference_rate: Decimal, factors: Sequence[Compensates], working: Working) -> Decimal:
    working.step("Rate of the reference system", "λ_ref, as given", "", reference_rate, PER_HOUR)
    scales = [_scale(number, factor, working) for number, factor in enumerate(factors, start=1)]
    thr = prod(scales, start=reference_rate)
    numbers = " × ".join(map(figure, [reference_rate, *scales]))
    working.step("Tolerable hazard rate", "THR = λ_ref × product of the factors", numbers, thr, PER_HOUR)
    return thr


def _scale(number: int, factor: Compensates, working: Working) -> Decimal:
    name = f"Factor {number} ({factor.name})"
    if factor.multiplier is not None:
        working.step(name, "Multiplier, as given", "", factor.multiplier)
        if factor.multiplier > 1:
            working.warn(f"{name} relaxes the rate by a multiplier, which has to be justified.")
        return factor.multiplier
    assert factor.reference is not None
    assert factor.new is not None
    ratio = factor.reference / factor.new
    working.step(name, "reference / new", f"{figure(factor.reference)} / {figure(factor.new)}", ratio)
    return ratio
