"""Drawing a document as a PDF."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from hazardlog.core.text import listing
from hazardlog.documents import fonts, pdf_parts
from hazardlog.documents.characters import code_point
from hazardlog.documents.model import Document, Figure, Heading, Paragraph, Section, texts_of
from hazardlog.documents.pdf_data import Setter
from hazardlog.documents.typesetter import typeset

_TEMPLATE = "document.typ"
_PARTS_AT_ONCE = 2


def write(document: Document, path: Path, progress: Callable[[float], None]) -> list[str]:
    """Returns what the reader should be warned of, which the first page of the text also says."""
    missing = fonts.without_glyph(_characters(document))
    warnings = [_no_font(missing)] if missing else []
    first, *others = document.sections
    first = replace(first, blocks=[*(Paragraph(text, colour="yellow") for text in warnings), *first.blocks])
    setter, parts = Setter(document, missing), pdf_parts.divide([first, *others])
    if len(parts) == 1:
        typeset(_TEMPLATE, setter.data(parts[0], front=True), path)
    else:
        _write_in_parts(setter, parts, path, progress)
    return warnings


def _write_in_parts(
    setter: Setter, parts: Sequence[Sequence[Section]], path: Path, progress: Callable[[float], None]
) -> None:
    """typst holds every page in memory, at over a megabyte each."""
    with TemporaryDirectory(prefix="hazardlog-") as folder, ThreadPoolExecutor(_PARTS_AT_ONCE) as pool:
        frame, *files = (Path(folder) / f"{number}.pdf" for number in range(len(parts) + 1))

        def lay_out(sections: Sequence[Section], file: Path) -> list[list[Heading]]:
            typeset(_TEMPLATE, setter.data(sections, front=False), file, pdf_tags=False)
            return pdf_parts.headings_by_page(file, Document("", "", "", sections).contents())

        pages = []
        for done, found in enumerate(pool.map(lay_out, parts, files), 1):
            pages += found
            progress(0.9 * done / len(parts))
        typeset(_TEMPLATE, setter.data([], front=True, blank_pages=pages), frame, pdf_tags=False)
        pdf_parts.join(frame, files, path)


def _characters(document: Document) -> set[str]:
    blocks = [*document.blocks(), *filter(None, [document.cover])]
    texts = chain(
        (document.title, document.subject, document.footer),
        (section.name for section in document.sections),
        (block.svg for block in blocks if isinstance(block, Figure)),
        *map(texts_of, blocks),
    )
    return {character for text in texts if not text.isascii() for character in text}


def _no_font(missing: list[str]) -> str:
    return (
        f"The server has no font for some characters, so they are printed as their Unicode numbers: "
        f"{listing(map(code_point, missing))}. The Word file has them as they were written."
    )
