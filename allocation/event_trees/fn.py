"""The F-N curve, and limits on how often accidents of each size may happen."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Literal

from allocation.event_trees import checks
from allocation.event_trees.checks import refuse
from allocation.event_trees.reading import MOST_PEOPLE
from allocation.event_trees.risk import Risk, total
from allocation.numbers import arithmetic, plain

MAX_CLASSES = 10
MAX_SLOPE = 5

Region = Literal["negligible", "alarp", "intolerable"]


@dataclass(frozen=True)
class Comparison:
    """A yearly figure against its limits. A figure on a limit is within it."""

    value: Decimal
    upper: Decimal
    lower: Decimal | None

    @property
    def region(self) -> Region:
        if self.value > self.upper:
            return "intolerable"
        return "negligible" if self.value <= (self.lower or 0) else "alarp"


@dataclass(frozen=True)
class SizeComparison(Comparison):
    """The frequency of accidents with `least` to `most` fatalities, or with `least` or more."""

    least: Decimal
    most: Decimal | None = None


@dataclass(frozen=True)
class Lines:
    """Limits on the frequency of N or more fatalities: the value at one fatality, divided by N to the slope."""

    upper: Decimal
    lower: Decimal | None
    slope: Decimal

    def at(self, fatalities: Decimal) -> tuple[Decimal, Decimal | None]:
        with arithmetic():
            fall = fatalities**self.slope
            return self.upper / fall, None if self.lower is None else self.lower / fall

    def document(self) -> dict[str, Any]:
        return {"upper": plain(self.upper), "lower": self.lower and plain(self.lower), "slope": plain(self.slope)}


@dataclass(frozen=True)
class SizeClass:
    least: Decimal
    upper: Decimal
    lower: Decimal | None


@dataclass(frozen=True)
class Classes:
    """Limits on the frequency of the accidents in each class of size. A class ends where the next begins."""

    classes: tuple[SizeClass, ...]

    def spans(self) -> list[tuple[SizeClass, Decimal | None]]:
        """Each class with its largest number of fatalities. The last has none."""
        ends = [Decimal(int(each.least) - 1) for each in self.classes[1:]]
        return list(zip(self.classes, [*ends, None], strict=True))

    def document(self) -> dict[str, Any]:
        rows = [
            {"from": plain(each.least), "upper": plain(each.upper), "lower": each.lower and plain(each.lower)}
            for each in self.classes
        ]
        return {"classes": rows}


FNLimits = Lines | Classes


def read_limits(document: object, path: str = "fn_limits") -> FNLimits:
    """Read `upper`, `lower` and `slope`, or `classes` with `from`, `upper` and `lower`. `lower` is optional."""
    given = checks.fields(path, document, ("upper", "lower", "slope", "classes"))
    if "classes" not in given:
        return Lines(
            *_band(path, given), checks.number(f"{path}.slope", given.get("slope"), positive=True, most=MAX_SLOPE)
        )
    if len(given) > 1:
        refuse(path, "Give the limits either as lines or by class, and not both.")
    classes: list[SizeClass] = []
    for index, each in enumerate(checks.items(f"{path}.classes", given["classes"], "classes", MAX_CLASSES)):
        at = f"{path}.classes.{index}"
        row = checks.fields(at, each, ("from", "upper", "lower"))
        least = checks.number(f"{at}.from", row.get("from"), positive=True, most=MOST_PEOPLE)
        if least != int(least) or (least <= classes[-1].least if classes else least != 1):
            refuse(f"{at}.from", "Classes begin at whole numbers of fatalities, which rise from 1.")
        classes.append(SizeClass(least, *_band(at, row)))
    return Classes(tuple(classes))


def _band(path: str, given: Mapping[str, Any]) -> tuple[Decimal, Decimal | None]:
    upper = checks.number(f"{path}.upper", given.get("upper"), positive=True)
    if given.get("lower") in (None, ""):
        return upper, None
    lower = checks.number(f"{path}.lower", given["lower"], positive=True)
    if lower >= upper:
        refuse(f"{path}.lower", "The lower limit has to be below the upper one.")
    return upper, lower


def _fatal(risk: Risk) -> Iterator[tuple[Decimal, Decimal]]:
    """Sizes and frequencies. An average of 0.2 fatalities is one fatality in a fifth of the accidents."""
    for each in risk.accidents:
        if (size := each.outcome.fatalities) >= 1:
            yield size, each.frequency
        elif size:
            with arithmetic():
                frequency = each.frequency * size
            yield Decimal(1), frequency


def fn_curve(risk: Risk) -> list[tuple[Decimal, Decimal]]:
    """The corners of the curve, by rising N: N, and the yearly frequency of N or more fatalities."""
    corners: dict[Decimal, Decimal] = {}
    running = Decimal(0)
    for size, frequency in sorted(_fatal(risk), reverse=True):
        corners[size] = running = total((running, frequency))
    return sorted(corners.items())


def compare(risk: Risk, limits: FNLimits) -> list[SizeComparison]:
    """Each corner of the curve against the lines, or each class against its own limits."""
    if isinstance(limits, Lines):
        return [SizeComparison(frequency, *limits.at(size), size) for size, frequency in fn_curve(risk)]
    fatal = list(_fatal(risk))
    found = []
    for each, most in limits.spans():
        # An average that lies between two classes belongs to the higher.
        within = (f for size, f in fatal if size > int(each.least) - 1 and (most is None or size <= most))
        found.append(SizeComparison(total(within), each.upper, each.lower, each.least, most))
    return found
