"""A function's assessments side by side: where each lies on one logarithmic axis of rates, and which govern.

The axis is the same for every function. Places on it are percentages, so that it fits any width and its text keeps
its size.
"""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from allocation.levels import THR_BANDS, Band, Level, level_for_thr
from allocation.numbers import format_number
from hazardlog.integrity.models import Assessment, State
from hazardlog.integrity.queries import FullFunction, FullMode
from hazardlog.integrity.target import NO_SIL, Target

LOWEST, HIGHEST = Decimal("1e-10"), Decimal("1e-4")

_SHORT_NAMES = {Level.BEYOND_SIL_4: "Beyond", Level.BASIC_INTEGRITY: "Basic"}


@dataclass(frozen=True)
class Span:
    """A level's band. `edge` is the rate at its left end, if it has one."""

    name: str
    edge: str
    x: str
    middle: str
    width: str


@dataclass(frozen=True)
class Point:
    """A rate. One that lies off the axis is put at its end, and `off` says which end: `left` or `right`."""

    x: str
    off: str


@dataclass(frozen=True)
class Row:
    """`span` is the band of a level that does not follow from a rate on this axis."""

    assessment: Assessment
    point: Point | None
    span: Span | None
    remark: str
    governs: list[str]
    set_aside: bool


@dataclass(frozen=True)
class Comparison:
    bands: list[Span]
    governing: Point | None
    modes: list[tuple[FullMode, list[Row]]]

    @property
    def rows(self) -> dict[int, Row]:
        return {row.assessment.pk: row for _, rows in self.modes for row in rows}

    @property
    def origins(self) -> dict[str, list[Assessment]]:
        """The assessments behind each governing figure. Empty if one of them gives all the figures."""
        rows, found = self.rows.values(), defaultdict(list)
        for row in rows:
            for name in row.governs:
                found[name].append(row.assessment)
        return {} if any(len(row.governs) == len(found) for row in rows) else dict(found)

    @property
    def has_results(self) -> bool:
        return any(row.assessment.target for row in self.rows.values())


def compare(full: FullFunction) -> Comparison:
    """Only current results have a place, and nothing governs until all of them are current."""
    modes = [(mode, [_row(each, mode, full.target) for each in mode.assessments]) for mode in full.modes]
    return Comparison(list(_SPANS.values()), _point(full.target.thr), modes)


def _row(assessment: Assessment, mode: FullMode, governing: Target) -> Row:
    target, level = assessment.target, assessment.target.integrity
    set_aside = mode.selected not in (None, assessment)
    follows_from_rate = bool(target.thr) and level_for_thr(Decimal(target.thr)) is level
    span = _SPANS.get(level) if level and not follows_from_rate else None
    governs = [] if set_aside else _shared(target, governing)
    return Row(assessment, _point(target.thr), span, _remark(assessment), governs, set_aside)


def _shared(own: Target, governing: Target) -> list[str]:
    """The level, the THR and the PFD govern each by itself, so they may come from different assessments."""
    parts = {
        "level": own.level not in ("", NO_SIL) and own.level == governing.level,
        "THR": own.thr and governing.thr and Decimal(own.thr) == Decimal(governing.thr),
        "PFD": own.pfd and governing.pfd and Decimal(own.pfd) == Decimal(governing.pfd),
    }
    return [name for name, same in parts.items() if same]


def _remark(assessment: Assessment) -> str:
    """What stands in the place of a rate."""
    target = assessment.target
    if assessment.state != State.CURRENT:
        return "No current result"
    if target.thr:
        return ""
    if target.pfd:
        return "PFD"
    return "Needs nothing" if target.integrity is Level.NO_REQUIREMENT else "No rate"


def _point(thr: str) -> Point | None:
    if not thr:
        return None
    rate = Decimal(thr)
    return Point(_percent(_share(rate)), "left" if rate < LOWEST else "right" if rate > HIGHEST else "")


def _share(rate: Decimal) -> Decimal:
    return (min(max(rate, LOWEST), HIGHEST) / LOWEST).log10() / (HIGHEST / LOWEST).log10()


def _percent(share: Decimal) -> str:
    return f"{share:.2%}"


def _span(band: Band) -> Span:
    left, right = _share(band.lower or LOWEST), _share(band.upper or HIGHEST)
    edge = format_number(band.lower).removeprefix("1 × ") if band.lower else ""
    name = _SHORT_NAMES.get(band.level, band.level.label)
    return Span(name, edge, _percent(left), _percent((left + right) / 2), _percent(right - left))


_SPANS = {band.level: _span(band) for band in THR_BANDS}
