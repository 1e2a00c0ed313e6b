from hazardlog.hazards.queries.matrix_effects import matrix_effects
from hazardlog.hazards.queries.past import changes_since_digest, changes_since_last_action, sheet_as_of
from hazardlog.hazards.queries.readiness import (
    BLOCKS,
    Readiness,
    awaiting_reclassification,
    blockers,
    blocks,
    readiness,
)
from hazardlog.hazards.queries.sheets import (
    Counts,
    counts,
    find_sheet,
    find_sheets,
    get_record,
    get_sheet,
    in_log,
    records_of,
    sheets_using,
)
from hazardlog.hazards.queries.work import DUTIES, duties, held_by, measures_to_implement

__all__ = [
    "BLOCKS",
    "DUTIES",
    "Counts",
    "Readiness",
    "awaiting_reclassification",
    "blockers",
    "blocks",
    "changes_since_digest",
    "changes_since_last_action",
    "counts",
    "duties",
    "find_sheet",
    "find_sheets",
    "get_record",
    "get_sheet",
    "held_by",
    "in_log",
    "matrix_effects",
    "measures_to_implement",
    "readiness",
    "records_of",
    "sheet_as_of",
    "sheets_using",
]
