"""One safety function with the working behind its result."""

from collections.abc import Iterator

from django.utils.text import capfirst

from hazardlog.documents.model import Block, Cell, Column, Facts, Heading, Paragraph, Run, Table, cell
from hazardlog.exchange.reports.common import NONE, dotted, given
from hazardlog.integrity.basis import Basis
from hazardlog.integrity.comparison import Row, compare
from hazardlog.integrity.explanation import ExplainedInput, explained_inputs
from hazardlog.integrity.models import AchievedRate, Budget, State
from hazardlog.integrity.queries import FullFunction
from hazardlog.integrity.target import Target
from hazardlog.projects.matrix import RATE_DIGITS, rate_words

STALE = cell("Stale: being recalculated", style="strong", colour="yellow")
FAILED = cell(str(State.FAILED.label), style="strong", colour="red")


def result(state: str, target: Target, note: str = "") -> Cell:
    """A figure is shown only while it is current."""
    if state in (State.STALE, State.FAILED):
        return STALE if state == State.STALE else FAILED
    if not target:
        return cell(target.label, style="muted")
    figures = target.rates
    runs = [Run(target.label, "strong"), Run(figures and f", {figures}"), Run(note and f"\n{note}", "muted")]
    return Cell(runs, "blue")


def achieved(rate: AchievedRate) -> Cell | str:
    if rate.lack:
        return cell(f"No current figure from {rate.fault_tree}", rate.no_rate, colour="yellow")
    if not rate.rate:
        return rate.evidence
    words = dotted(
        rate_words(rate.rate), rate.fault_tree and f"From {rate.fault_tree}", rate.above_thr and "Above the THR"
    )
    return cell(words, rate.evidence, colour="red" if rate.above_thr else "")


def function_blocks(full: FullFunction, basis: Basis) -> Iterator[Block]:
    function, standings = full.function, compare(full).rows
    hazards = (f"{each.reference} {each.title}{' (struck out)' if each.struck_out else ''}" for each in full.hazards)
    exact = full.target.figures(RATE_DIGITS)
    yield Heading(function.name, 2, function.code)
    pairs: list[tuple[str, Cell | str]] = [
        ("Governing result", result(full.state, full.target)),
        ("With every digit", exact if exact != full.target.rates else ""),
        ("Description", function.description),
        ("Subsystem", str(function.element or "") or NONE),
        ("Electronic", "Yes" if function.electronic else "No, so it has rates and no SIL"),
        ("Guards against", "\n".join(hazards) or NONE),
        ("Achieved rate", achieved(AchievedRate.of(function))),
    ]
    yield Facts(given(pairs))
    if full.target and full.unassessed:
        waiting = "; ".join(map(str, full.unassessed))
        yield Paragraph(f"The result may still rise. Not assessed yet: {waiting}.", colour="yellow")
    if full.budgets:
        yield Heading("Budgets", 3)
        rows: list[list[Cell | str]] = [
            [each.sheet.reference, f"{each.code} of {each.sheet.title}", _budget(each)] for each in full.budgets
        ]
        yield Table([Column("Hazard", 20), Column("Budget", 42), Column("Result", 38)], rows)
    for each in full.modes:
        yield Heading(f"Failure mode: {each.mode.name}", 3)
        if each.mode.description:
            yield Paragraph(each.mode.description)
        if len(each.assessments) != 1:
            yield Facts([("Result of the mode", result(each.state, each.target))])
        for assessment in each.assessments:
            yield from _assessment(standings[assessment.pk], basis)


def _budget(budget: Budget) -> Cell:
    if not budget.level:
        return cell("Overdrawn: nothing is left for it", colour="red")
    return result(budget.state, budget.target, "The SIL is kept from an AND above it." if budget.keeps_level else "")


def _assessment(row: Row, basis: Basis) -> Iterator[Block]:
    assessment = row.assessment
    standing = "Set aside" if row.set_aside else f"Governs the {' and the '.join(row.governs)}" if row.governs else ""
    yield Heading(str(assessment), 4)
    pairs: list[tuple[str, Cell | str]] = [
        ("Result", result(assessment.state, assessment.target, standing)),
        ("Selected to govern", assessment.selection_reason),
        ("Method's source", capfirst(assessment.definition.source)),
        ("Note", assessment.note),
    ]
    yield Facts(given(pairs))
    yield _inputs(explained_inputs(assessment, basis))
    if assessment.state == State.STALE:
        cause = f"Stale, so neither result nor working is shown. {assessment.stale_cause}"
        yield Paragraph(cause.strip(), colour="yellow")
    elif assessment.failure:
        yield Paragraph(assessment.failure, colour="red")
    else:
        steps = [
            [step["name"], cell(step["formula"], step["numbers"]), cell(step["text"], style="strong")]
            for step in assessment.steps
        ]
        yield Table([Column("Step", 28), Column("Working", 44), Column("Gives", 28)], steps)
        yield from (Paragraph(warning, colour="yellow") for warning in assessment.warnings)
        if not assessment.function.electronic:
            yield Paragraph("The function is not electronic, so the level in this working does not apply.", "muted")


def _inputs(inputs: list[ExplainedInput]) -> Table:
    rows: list[list[Cell | str]] = [[each.label, cell(each.value, each.definition)] for each in inputs]
    if not any(each.justification for each in inputs):
        return Table([Column("Input", 28), Column("Value", 72)], rows)
    justified = [[*row, each.justification] for row, each in zip(rows, inputs, strict=True)]
    return Table([Column("Input", 28), Column("Value", 30), Column("Justification", 42)], justified)
