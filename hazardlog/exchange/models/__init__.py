from hazardlog.exchange.models.imports import Import
from hazardlog.exchange.models.reports import Report
from hazardlog.exchange.models.uploads import ImportMapping, Upload

__all__ = [
    "Import",
    "ImportMapping",
    "Report",
    "Upload",
]
