"""The whole log at a glance: the product, the matrix with its counts, and readiness."""

from collections.abc import Iterator

from hazardlog.core.text import counted
from hazardlog.documents.model import Block, Cell, Column, Facts, Heading, Paragraph, Table, cell
from hazardlog.exchange.reports.common import NOT_ASSESSED, dotted, given
from hazardlog.hazards import queries
from hazardlog.hazards.models import RISKS, Status
from hazardlog.projects.matrix import Frequency, rate_words
from hazardlog.projects.matrix_definition import UNASSESSED
from hazardlog.projects.models import Project
from hazardlog.projects.queries import breakdown

_ROWS_AT_A_TIME = 500


def product(project: Project) -> Iterator[Block]:
    yield Paragraph(project.description) if project.description else Paragraph("It has no description.", "muted")
    if elements := breakdown(project):
        yield Heading("System breakdown", 2)
        rows = [[cell(each.name, style="plain" if each.depth else "strong", depth=each.depth)] for each in elements]
        yield Table([Column("", 1)], rows)
    yield Heading("People", 2)
    yield Table([Column("Name", 40), Column("Roles", 60)], [[each.user.name, each.role_names] for each in project.team])


def matrix(project: Project) -> Iterator[Block]:
    matrix, counts = project.matrix, queries.counts(project)
    name = f"{matrix.name}, version {project.matrix_version} in this project"
    yield Facts(given([("Matrix", name), ("Source", matrix.source), ("Note", matrix.note)]))
    yield Heading("Sheets by class", 2)
    rows: list[list[Cell | str]] = [
        [cell(each.name, style="strong", colour=each.colour), each.rule_label] for each in matrix.classes
    ]
    rows.append([NOT_ASSESSED, ""])
    for row, code in zip(rows, [*(each.code for each in matrix.classes), UNASSESSED], strict=True):
        row += [f"{counts.by_class[which][code]:,}" for which in RISKS]
    numbers = [Column(which.capitalize(), 14, "right") for which in RISKS]
    yield Table([Column("Class", 32), Column("Rule", 40), *numbers], rows)

    columns = [
        Column("", 15),
        *(Column(each.label, 85 / len(matrix.severities), "center") for each in matrix.severities),
    ]
    for which in RISKS:
        yield Heading(f"Sheets by {which} risk", 2)
        grid = [
            [
                cell(line[0].frequency.label, style="strong"),
                *(
                    cell(
                        f"{number:,}" if (number := counts.by_cell[which][each.key]) else "–",
                        each.risk_class.name,
                        style="strong" if number else "muted",
                        colour=each.risk_class.colour,
                    )
                    for each in line
                ),
            ]
            for line in matrix.rows
        ]
        yield Table(columns, grid)


def levels(project: Project) -> Iterator[Block]:
    matrix = project.matrix
    yield Heading("Severity levels", 2)
    yield Facts([(each.label, each.definition) for each in matrix.severities])
    yield Heading("Frequency levels", 2)
    bands = [(each.label, cell(each.definition, _band(each))) for each in matrix.frequencies]
    yield Facts([*bands, *given([("Rates are", matrix.rate_basis)])])


def _band(level: Frequency) -> str:
    return f"From {rate_words(level.from_rate)}" if level.from_rate else ""


def readiness(project: Project) -> Iterator[Block]:
    found, counts = queries.readiness(project), queries.counts(project)
    if found.is_ready:
        yield Paragraph("Ready for service: nothing in the hazard log blocks it.", "strong", "green")
    else:
        yield Paragraph(f"Not ready for service: {counted(found.blocker_count, 'blocker')}.", "strong", "red")
    yield from (Paragraph(blocker.detail) for blocker in found.general)
    totals = [f"{number:,}" for number in (*counts.by_status.values(), counts.total)]
    yield Table([Column(label, 1, "center") for label in (*Status.labels, "All sheets")], [totals])
    if found.by_block:
        yield Heading("What blocks service", 2)
        conditions, rows = queries.blocks(project), []
        for block, number in found.by_block.items():
            sheets = queries.in_log(project).filter(conditions[block.code]).order_by("sort_key")
            references = list(sheets.values_list("reference", flat=True))
            for start in range(0, number, _ROWS_AT_A_TIME):
                words = dotted(block.summary.capitalize(), start and "continued")
                rows.append(
                    [words, "" if start else f"{number:,}", ", ".join(references[start : start + _ROWS_AT_A_TIME])]
                )
        yield Table([Column("Sheets", 36), Column("Number", 10, "center"), Column("References", 54)], rows)
