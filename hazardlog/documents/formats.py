"""The formats that a document can be drawn in."""

from collections.abc import Callable
from pathlib import Path

from hazardlog.core.errors import Invalid
from hazardlog.documents.model import Document

FORMATS = {"pdf": "PDF", "docx": "Word"}
MEDIA_TYPES = {
    "pdf": "application/pdf",
    "docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
}


def check_format(format: str) -> None:
    if format not in FORMATS:
        raise Invalid({"format": "Choose pdf or docx."})


def write(document: Document, path: Path, format: str, progress: Callable[[float], None] = lambda _: None) -> list[str]:
    """Returns warnings for the person who asked. `progress` is told the share that is done."""
    check_format(format)
    # These libraries take long to import, and most processes never draw a report.
    if format == "pdf":
        from hazardlog.documents.pdf import write as draw
    else:
        from hazardlog.documents.word import write as draw
    return draw(document, path, progress)
