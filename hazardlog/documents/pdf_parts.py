"""Dividing a long document into parts that are laid out one by one, and joining their pages."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import pikepdf

from hazardlog.documents.model import Block, Facts, Heading, Section, Table, texts_of

# Roughly characters, where each piece of text counts for some more. A part is then some 180 pages.
PART_WEIGHT = 1_000_000
_WEIGHT_OF_A_TEXT = 40


def divide(sections: Sequence[Section]) -> list[list[Section]]:
    parts: list[list[Section]] = [[]]
    carried = 0
    for section in sections:
        for piece, weight in _pieces(section):
            if parts[-1] and carried + weight > PART_WEIGHT:
                parts.append([])
                carried = 0
            parts[-1].append(piece)
            carried += weight
    return parts


def _pieces(section: Section) -> Iterator[tuple[Section, int]]:
    """A section that is too heavy for one part goes on, under the same name, on a new page."""
    blocks: list[Block] = []
    carried = 0
    for block in section.blocks:
        for piece, weight in _slices(block):
            if carried + weight > PART_WEIGHT and carried > PART_WEIGHT / 2 and not isinstance(blocks[-1], Heading):
                yield Section(section.name, blocks), carried
                blocks, carried = [], 0
            blocks.append(piece)
            carried += weight
    yield Section(section.name, blocks), carried


def _slices(block: Block) -> Iterator[tuple[Block, int]]:
    weight = _weight(block)
    if weight <= PART_WEIGHT or not isinstance(block, Table | Facts):
        yield block, weight
        return
    table = block.as_table() if isinstance(block, Facts) else block
    start = carried = 0
    for end, row in enumerate(table.rows, 1):
        carried += _weight(Table([], [row]))
        if carried >= PART_WEIGHT or end == len(table.rows):
            yield replace(table, rows=table.rows[start:end]), carried
            start, carried = end, 0


def _weight(block: Block) -> int:
    return sum(len(text) + _WEIGHT_OF_A_TEXT for text in texts_of(block))


def headings_by_page(part: Path, headings: Sequence[Heading]) -> list[list[Heading]]:
    """For each page of a part, those of its listed headings that stand on it, going by its bookmarks."""
    with pikepdf.open(part) as pdf, pdf.open_outline() as outline:
        numbers = {page.obj.objgen: number for number, page in enumerate(pdf.pages)}
        pages: list[list[Heading]] = [[] for _ in numbers]
        for heading, bookmark in zip(headings, _in_order(outline.root), strict=True):
            pages[numbers[bookmark.obj.Dest[0].objgen]].append(heading)  # type: ignore[union-attr]
    return pages


def _in_order(bookmarks: Sequence[pikepdf.OutlineItem]) -> Iterator[pikepdf.OutlineItem]:
    for bookmark in bookmarks:
        yield bookmark
        yield from _in_order(bookmark.children)


def join(frame: Path, parts: Sequence[Path], output: Path) -> None:
    """Put the parts' pages on the last pages of `frame`, which has the numbers, the contents and the bookmarks."""
    with ExitStack() as stack:
        whole, *opened = (stack.enter_context(pikepdf.open(path)) for path in (frame, *parts))
        pages = [page for part in opened for page in part.pages]
        for blank, page in zip(list(whole.pages)[-len(pages) :], pages, strict=True):
            form = whole.copy_foreign(page.as_form_xobject())
            # The blank pages may share one dictionary of resources.
            blank.obj.Resources = pikepdf.Dictionary(dict(blank.obj.Resources.items()))
            blank.obj.Resources.XObject = pikepdf.Dictionary(Part=form)
            blank.contents_add(b"/Part Do\n", prepend=True)
        whole.save(output, object_stream_mode=pikepdf.ObjectStreamMode.generate)
