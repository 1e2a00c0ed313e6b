"""How each hazard's THR is divided among its functions."""

from collections.abc import Iterator

from allocation.numbers import format_rate
from hazardlog.documents.model import Block, Cell, Column, Facts, Heading, Paragraph, Table, cell
from hazardlog.exchange.reports.common import dotted, given
from hazardlog.exchange.reports.functions import result
from hazardlog.hazards.models import Sheet
from hazardlog.integrity.signed_budgets import hollow
from hazardlog.integrity.tree import Branch, trees
from hazardlog.projects.matrix import rate_words
from hazardlog.projects.models import Project

_COLUMNS = [Column("Part", 34), Column("Share", 21), Column("Budget", 28), Column("Achieved", 17)]


def apportionment(project: Project) -> list[Block]:
    found = trees(project.pk)
    sheets = project.sheets.filter(struck_out=False, hazardtarget_set__isnull=False).order_by("sort_key")
    blocks = [block for sheet in sheets for block in _tree(sheet, found[sheet.pk])]
    return blocks or [Paragraph("No hazard has a THR.", "muted")]


def _tree(sheet: Sheet, tree: Branch) -> Iterator[Block]:
    top = tree.record
    thr = top.thr and cell(rate_words(top.thr), style="strong")
    if not (pairs := given([("THR", thr), ("Source", top.source), ("Why no THR applies", top.no_thr_reason)])):
        return
    yield Heading(sheet.title, 2, sheet.reference)
    yield Facts(pairs)
    if tree.parts:
        yield Table(_COLUMNS, list(_rows(tree, 0)))
    for branch in tree:
        record, name = branch.record, "The THR" if branch is tree else branch.record.code
        reasons = [(f"{name}: common causes", record.common_cause), (f"{name}: independence", record.independence)]
        if pairs := given(reasons):
            yield Facts(pairs)
        warnings = branch.split.warnings if branch.split else ()
        yield from (Paragraph(f"{name}: {warning}", colour="yellow") for warning in warnings)
    if groups := hollow(sheet):
        yield Paragraph(f"An AND takes credit for groups with no function in them: {', '.join(groups)}.", colour="red")


def _rows(branch: Branch, depth: int) -> Iterator[list[Cell | str]]:
    record, split = branch.record, branch.split
    gate = dotted(record.gate and f"Divided by {record.gate.upper()}", branch.overdrawn and "Overdrawn")
    left = f"Left: {format_rate(split.left)}" if split and split.left and split.left > 0 else ""
    name = cell(
        str(record) if depth else "The hazard",
        dotted(gate, left),
        style="plain" if branch.function else "strong",
        colour="red" if branch.overdrawn else "",
        depth=depth,
    )
    kept = "The SIL is kept from an AND above it." if depth and record.keeps_level else ""
    budget = result(branch.state, branch.target, kept) if branch.rate else cell("Nothing is left for it", colour="red")
    yield [name, _share(branch) if depth else "", budget, _achieved(branch)]
    for part in branch.parts:
        yield from _rows(part, depth + 1)


def _share(branch: Branch) -> Cell:
    record = branch.record
    share = f"Fixed at {rate_words(record.fixed)}" if record.fixed else f"Weight {record.weight or 1}"
    return cell(share, record.down_hours and f"Safe down time {record.down_hours} h")


def _achieved(branch: Branch) -> Cell | str:
    if not branch.achieved:
        return ""
    words = format_rate(branch.achieved)
    return cell(words, "Above its budget", colour="red") if branch.above_budget else words
