from hazardlog.exchange.models.imports import Import
from hazardlog.exchange.models.reports import Report

__all__ = [
    "Import",
    "Report",
]
