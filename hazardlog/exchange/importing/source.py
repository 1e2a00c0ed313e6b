"""An import's file: reading it, and finding it again."""

from collections.abc import Iterator

from django.db import connection

from hazardlog.core import files
from hazardlog.core.errors import Invalid
from hazardlog.exchange.importing.reading import Choices, Question, Reading
from hazardlog.exchange.models import Import
from hazardlog.hazards.extensions import SourceFile
from hazardlog.projects.models import Project

MAX_ROWS = 200_000
# On SQLite an import holds up every other writer.
MAX_ROWS_ON_SQLITE = 20_000


def max_rows() -> int:
    return MAX_ROWS_ON_SQLITE if connection.vendor == "sqlite" else MAX_ROWS


def read_file(project: Project, name: str, data: bytes, choices: Choices) -> Reading:
    # Every process loads this module to register `faults`; only an import needs the readers.
    from hazardlog.documents.reading import read_book
    from hazardlog.documents.reading.encodings import NAMES, WESTERN
    from hazardlog.exchange.exporting.own import read_own
    from hazardlog.exchange.importing.recognise import recognise

    if choices.encoding and choices.encoding not in NAMES:
        raise Invalid({"encoding": f"Choose one of: {', '.join(NAMES)}."})
    book = read_book(data, name, max_rows=max_rows(), code_page=choices.encoding)
    reading = read_own(book, project, choices) or recognise(book, project.matrix, choices)
    reading.warnings[:0] = [doubt for doubt in book.doubts if doubt not in reading.warnings]
    if (guess := book.guessed_encoding) and guess != WESTERN:
        text = f"Is the file's text {NAMES.get(guess, guess)}? Answer with --encoding {guess}, or name another."
        reading.questions.insert(0, Question("encoding", text, values=(guess,)))
    return reading


def source_file(project: Project, number: int) -> SourceFile | None:
    found = Import.objects.filter(project=project, number=number).values_list("file_name", "file_sha256", "file_size")
    return next((SourceFile(*row) for row in found), None)


def faults() -> Iterator[str]:
    for done in Import.objects.select_related("project").defer("rows").order_by("pk"):
        if not files.is_intact(done.file_sha256):
            yield f"The file {done.file_name} of import {done.number} in {done.project.key} is missing or altered."
