"""Carrying ratings from one version of a matrix to the next."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from hazardlog.core.errors import Invalid
from hazardlog.core.values import Problems
from hazardlog.projects.matrix import Cell, Level, Matrix

# For "severity" and "frequency": each code of the old version, and its code in the new one.
LevelMap = dict[str, dict[str, str]]


def axes(matrix: Matrix) -> dict[str, Sequence[Level]]:
    return {"severity": matrix.severities, "frequency": matrix.frequencies}


def kept_levels(old: Matrix, new: Matrix) -> LevelMap:
    """The levels that are plainly the same in both. Any other has to be mapped by a person.

    A shared code alone proves nothing, since 1 is the worst level in one matrix and the mildest in
    the next: the name has to agree too, unless the whole axis keeps its codes and no name moves.
    """
    kept: LevelMap = {}
    for axis, before in axes(old).items():
        after = {level.code: level.name.casefold() for level in axes(new)[axis]}
        same = {level.code for level in before if after.get(level.code) == level.name.casefold()}
        only_renamed = [level.code for level in before] == list(after) and not any(
            level.name.casefold() in after.values() for level in before if level.code not in same
        )
        kept[axis] = {level.code: level.code for level in before if only_renamed or level.code in same}
    return kept


def complete_level_map(old: Matrix, new: Matrix, given: object) -> LevelMap:
    """The kept levels together with the person's choices for the removed ones."""
    given = given or {}
    level_map, problems = kept_levels(old, new), Problems()
    if not (
        isinstance(given, Mapping)
        and given.keys() <= level_map.keys()
        and all(isinstance(choices, Mapping) for choices in given.values())
    ):
        raise Invalid({"mapping": "Give, under severity and frequency, each old code with its new code."})
    for axis, before in axes(old).items():
        codes = [level.code for level in axes(new)[axis]]
        choices = given.get(axis, {})
        for code in choices.keys() - {level.code for level in before}:
            problems.add(f"mapping.{axis}.{code}", "The present matrix has no such level.")
        for level in before:
            target = choices.get(level.code) or level_map[axis].get(level.code)
            if target in codes:
                level_map[axis][level.code] = target
            else:
                message = f"Say which level takes the place of {level.label}: {', '.join(codes)}."
                problems.add(f"mapping.{axis}.{level.code}", message)
    problems.check()
    return level_map


def carry(severity: str, frequency: str, rate: str, new: Matrix, level_map: LevelMap) -> Cell:
    """Where a rating lands in the new version. A stated rate finds its own band."""
    frequency = level_map["frequency"][frequency]
    if rate and new.has_rate_bands:
        frequency = new.frequency_of(Decimal(rate)).code
    cell = new.cell(level_map["severity"][severity], frequency)
    assert cell is not None
    return cell


def readable(matrix: Matrix) -> dict[str, str]:
    """Every fact of a matrix under a name, for the change log."""
    facts = {
        "name": matrix.name,
        "source": matrix.source,
        "note": matrix.note,
        "basis of rates": matrix.rate_basis,
        "human error counts as most frequent": "Yes" if matrix.human_error_is_frequent else "No",
        "severities": ", ".join(level.label for level in matrix.severities),
        "frequencies": ", ".join(level.label for level in matrix.frequencies),
        "classes": ", ".join(risk_class.name for risk_class in matrix.classes),
    }
    for severity in matrix.severities:
        facts[f"severity {severity.code}"] = f"{severity.name} ({severity.category}). {severity.definition}"
    for level in matrix.frequencies:
        band = f" (from {level.from_rate} per hour)" if level.from_rate else ""
        facts[f"frequency {level.code}"] = f"{level.name}{band}. {level.definition}"
    for item in matrix.classes:
        facts[f"class {item.code}"] = f"{item.name} ({item.colour}). {item.rule_label}."
    facts |= {f"cell {cell.index or cell.words}": cell.risk_class.name for cell in matrix}
    return {name: text.strip() for name, text in facts.items() if text}
