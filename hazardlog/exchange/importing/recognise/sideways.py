"""Worksheets whose headings run down the side: a table with one hazard a column is turned, and a form is refused."""

from itertools import islice

from hazardlog.core.errors import Invalid
from hazardlog.core.text import listing
from hazardlog.documents.table import Span, Table
from hazardlog.exchange.importing.recognise.grid import Grid, Row
from hazardlog.exchange.importing.recognise.header import CONVINCING, ROWS_SEARCHED, Header, find_header, score
from hazardlog.exchange.importing.recognise.headings import TITLE_RANKS, is_heading, meaning

FEWEST_LABELS = 4
MOST_LABELS = 500
COLUMNS_SEARCHED = 3
# A cover sheet has labels too, but none of these.
_OF_HAZARDS = frozenset({"severity", "frequency", "causes", "accidents", "consequence", "measures", "mitigation"})


def upright(headers: dict[Grid, Header], *, chosen: bool) -> tuple[dict[Grid, Header], list[str]]:
    """The sheets to choose among, and what to say of the forms that are left out. `chosen` is for named sheets."""
    labels = {grid: at for grid, header in headers.items() if (at := _labels(grid, header)) is not None}
    forms = [f"“{grid.name}”" for grid, at in labels.items() if not _is_table(grid, at)]
    plain = {grid: header for grid, header in headers.items() if grid not in labels}
    # Beside a log, such a sheet is more likely a guide to its columns.
    if not chosen and any(header.score >= CONVINCING - 1 for header in plain.values()):
        return plain, [f"{listing(forms, most=5)} are forms of labels and values, which are not read."] * (
            len(forms) > 1
        )
    found = {}
    for grid, header in headers.items():
        if grid in plain:
            found[grid] = header
        elif _is_table(grid, labels[grid]) and (side := find_header(turned := _turned(grid))):
            found[turned] = side
    if forms and (chosen or found.keys() <= plain.keys()):
        raise Invalid(
            {
                "file": f"No hazard was read from {listing(forms, most=5)}: a form of labels and values cannot be "
                "imported. Copy the hazards into one table, with a row for each. If it is such a table already, "
                "name its header row, as with --header-row."
            }
        )
    return found, []


def _top(grid: Grid) -> list[Row]:
    return list(islice(filter(any, map(grid.row, range(grid.height))), ROWS_SEARCHED))


def _is_plain(header: Header) -> bool:
    """A row of a form is at most half labels, and “Hazard 1”, “Hazard 2” head entries."""
    leaves = [path[-1] for path in header.paths if path]
    known = [meaning(leaf).concept for leaf in leaves if meaning(leaf).sure and not leaf[-1].isdigit()]
    return len(known) >= max(3, len(leaves) * 0.7) and not TITLE_RANKS.keys().isdisjoint(known)


def _labels(grid: Grid, header: Header) -> int | None:
    """The column that reads more like a header than any row does."""
    if grid.height > MOST_LABELS or _is_plain(header):
        return None
    columns = (
        (at, cells) for at, column in enumerate(zip(*_top(grid), strict=True)) if (cells := [*filter(None, column)])
    )
    for at, cells in islice(columns, COLUMNS_SEARCHED):
        known = [cell for cell in cells if is_heading(cell) and not cell[-1].isdigit()]
        concepts = {meaning(cell).concept for cell in known}
        is_varied = len(concepts) >= FEWEST_LABELS and concepts & _OF_HAZARDS and len(known) * 3 >= len(cells)
        if (
            is_varied
            and concepts & TITLE_RANKS.keys()
            and score([cell.rstrip(":") for cell in known]) > header.score + 2
        ):
            return at
    return None


def _is_table(grid: Grid, at: int) -> bool:
    """In a form, the hazard's name stands alone beside its label, or with further labels."""
    rows = [(meaning(row[at]), [cell for cell in row[at + 1 :] if cell]) for row in _top(grid)]
    names = max((cells for label, cells in rows if label.sure and label.concept in TITLE_RANKS), key=len)
    further = (cell for _, cells in rows for cell in cells[1:])
    return len(names) > 1 and not any(map(_is_label, further))


def _is_label(cell: str) -> bool:
    """“Injury” and “Closed” are headings too, but may well be values."""
    concepts = ("reference", "severity", "frequency", "date", "opened_on", "assignee")
    return is_heading(cell) and not cell[-1].isdigit() and (cell.endswith(":") or meaning(cell).concept in concepts)


def _turned(grid: Grid) -> Grid:
    table = grid.table
    rows = [list(column) for column in zip(*table.rows, strict=True)]
    merged = [Span(span.left, span.top, span.right, span.bottom) for span in table.merged]
    return Grid(Table(table.name, rows, merged, hidden=table.hidden), is_turned=True)
