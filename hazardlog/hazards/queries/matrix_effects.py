from hazardlog.hazards.models import RISKS
from hazardlog.hazards.queries.sheets import in_log
from hazardlog.hazards.risk import RISK_PARTS, current_cell, deciding_risk, is_worse_than_signed
from hazardlog.projects.extensions import MatrixEffect
from hazardlog.projects.matrix import Matrix
from hazardlog.projects.matrix_change import LevelMap, carry
from hazardlog.projects.models import Project


def matrix_effects(project: Project, matrix: Matrix, level_map: LevelMap) -> list[MatrixEffect]:
    """Each rating whose class, or whose class's rule, a proposed matrix would change."""
    ratings = [f"{which}_{part}" for which in RISKS for part in RISK_PARTS]
    sheets = in_log(project).only("project", "reference", "title", "status", "disposition", "matrix_version", *ratings)
    effects = []
    for sheet in sheets.order_by("sort_key"):
        for which in RISKS:
            if old := current_cell(sheet, which):
                rate = getattr(sheet, f"{which}_rate")
                new = carry(old.severity.code, old.frequency.code, rate, matrix, level_map)
                before, after = old.risk_class, new.risk_class
                if (before.code, before.rule) != (after.code, after.rule):
                    url, worse = sheet.get_absolute_url(), matrix.is_worse(after, before)
                    closed = sheet.is_closed
                    flags = closed and which == deciding_risk(sheet) and is_worse_than_signed(sheet, old, new, matrix)
                    effects.append(
                        MatrixEffect(sheet.reference, sheet.title, url, which, old, new, closed, worse, flags)
                    )
    return effects
