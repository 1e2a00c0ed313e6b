"""What a change outside the sheets does to them: a new matrix, or a renamed subsystem."""

from hazardlog.hazards.actions.settle import flag_sheets, settle
from hazardlog.hazards.actions.sheet_values import place
from hazardlog.hazards.models import RISKS, Sheet
from hazardlog.hazards.queries import awaiting_reclassification
from hazardlog.hazards.risk import current_cell, deciding_risk, is_worse_than_signed
from hazardlog.journal.verbs import Verb
from hazardlog.projects.access import write_in_background
from hazardlog.projects.models import Element, Project

RECLASSIFY = Verb("hazard.reclassify", "Reclassified")

SHEETS_IN_A_BATCH = 500


def adopt_matrix(sheet: Sheet) -> None:
    """Put an open sheet's ratings into the codes of the present matrix."""
    for which in RISKS:
        if cell := current_cell(sheet, which):
            place(sheet, which, cell)
    sheet.matrix_version = sheet.cells_version = sheet.project.matrix_version


def reclassify_some(project_id: int, cause: str) -> bool:
    """Bring one batch of sheets under the present matrix, and say whether there were any."""
    with write_in_background(project_id, RECLASSIFY, cause=cause) as project:
        waiting = Sheet.objects.filter(awaiting_reclassification(project), project=project)
        sheets = list(waiting.order_by("sort_key")[:SHEETS_IN_A_BATCH])
        worse = []
        for sheet in sheets:
            sheet.project = project
            if not sheet.is_closed:
                adopt_matrix(sheet)
            elif _recount_closed(sheet):
                worse.append(sheet)
        Sheet.objects.save_all(sheets)
        flag_sheets(worse, f"Its class is worse under version {project.matrix_version} of the matrix.")
        settle(project, [sheet.pk for sheet in sheets if not sheet.is_closed], "The risk matrix changed.")
    return bool(sheets)


def _recount_closed(sheet: Sheet) -> bool:
    """A closed sheet keeps what was signed, and is counted where it would now fall.

    Say whether that is worse than what was signed, and than where it was last counted (and so reviewed).
    """
    project, which = sheet.project, deciding_risk(sheet)
    worse = False
    if which and (now := current_cell(sheet, which)):
        counted = project.matrix_at(sheet.cells_version).by_key[getattr(sheet, f"{which}_cell")]
        worse = is_worse_than_signed(sheet, counted, now, project.matrix)
    for name in RISKS:
        if cell := current_cell(sheet, name):
            setattr(sheet, f"{name}_cell", cell.key)
    sheet.cells_version = project.matrix_version
    if worse:
        # The customer agreed to, or was told of, a milder class.
        sheet.agreement = sheet.notice = None
    return worse


def follow_elements(project: Project, elements: list[Element]) -> None:
    paths = {element.pk: element.path for element in elements}
    sheets = list(Sheet.objects.filter(element__in=elements))
    for sheet in sheets:
        sheet.subsystem = paths[sheet.element_id or 0]
    Sheet.objects.save_all(sheets)
    settle(project, [sheet.pk for sheet in sheets], "Its subsystem was renamed or moved.")
