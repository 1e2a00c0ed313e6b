"""The probability that a part is failed at a time, and the distributions of uncertain numbers."""

import math
from functools import lru_cache


class OutOfRange(ValueError):
    """The message is for the person who gave the number."""


def exponential(rate: float, time: float) -> float:
    _not_negative(rate, time)
    return -math.expm1(-rate * time)


def repairable(at_start: float, rate: float, repair_rate: float, time: float) -> float:
    """Open-PSA's GLM, as a sum of two terms that are never negative, so that no digits cancel."""
    _not_negative(at_start, rate, repair_rate, time)
    if at_start > 1:
        raise OutOfRange("A probability must be from 0 to 1.")
    both = rate + repair_rate
    if not both:
        return at_start
    return min(1.0, at_start * math.exp(-both * time) - rate / both * math.expm1(-both * time))


def since_test(interval: float, first: float, time: float) -> float:
    """The hours since the last test. At the instant of a test, it has not yet been made."""
    _not_negative(first, time)
    if interval <= 0:
        raise OutOfRange("A test interval must be greater than zero.")
    if time <= first:
        return time
    elapsed = math.fmod(time - first, interval)
    # Rounding must not move the instant from just before a test, the worst, to just after it, the best.
    return elapsed if elapsed > time * 1e-14 else min(interval, time - first)


def tested(rate: float, interval: float, first: float, time: float) -> float:
    """Tests take no time and find every failure, and repair is immediate."""
    return exponential(rate, since_test(interval, first, time))


def lognormal(mean: float, error_factor: float, level: float = 0.95, *, quantile: float | None = None) -> float:
    """The mean, or a quantile. The error factor is the ratio of the quantile at `level` to the median."""
    if mean <= 0 or error_factor <= 1 or not 0.5 < level < 1:
        raise OutOfRange("lognormal needs a mean above 0, an error factor above 1 and a level between 0.5 and 1.")
    if quantile is None:
        return mean
    sigma = math.log(error_factor) / _normal_at_level(level)
    return mean * math.exp(sigma * _normal(quantile) - sigma * sigma / 2)


def uniform(low: float, high: float, *, quantile: float | None = None) -> float:
    if low >= high:
        raise OutOfRange("uniform needs its lower bound first, and below its upper bound.")
    return low + (high - low) * (0.5 if quantile is None else quantile)


def _normal(quantile: float) -> float:
    from statistics import NormalDist

    return NormalDist().inv_cdf(quantile)


_normal_at_level = lru_cache(maxsize=16)(_normal)


def _not_negative(*numbers: float) -> None:
    if min(numbers) < 0:
        raise OutOfRange("A rate, a time or a probability cannot be negative.")
