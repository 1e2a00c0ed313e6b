"""Finding the header: its row, the rows of groups above it or of subheadings below it, and each column's headings."""

from dataclasses import dataclass
from itertools import islice

from hazardlog.exchange.importing.recognise.grid import Grid, Row
from hazardlog.exchange.importing.recognise.headings import RATINGS, TITLE_RANKS, is_heading, meaning
from hazardlog.exchange.importing.recognise.words import is_number

ROWS_SEARCHED = 60
MOST_LEVELS = 3
_TELLING = RATINGS | {"reference", "causes", "accidents", "measures", "mitigation", "guideword"}
_VAGUE_TITLES = frozenset({"name", "description", "scenario", "problem", "title"})


@dataclass
class Header:
    rows: list[int]
    # For each column, its headings from the top down.
    paths: list[list[str]]
    score: float


def _is_value(cell: str) -> bool:
    return cell[:1].isdigit() and (is_number(cell) or not any(map(str.isalpha, cell)))


def score(row: Row, *, lenient: bool = False) -> float:
    """How much the row reads like the header of a hazard log."""
    cells = [cell for cell in row if cell]
    weights: dict[str, float] = {}
    for cell in cells:
        found = meaning(cell, lenient=lenient)
        if found.concept:
            names_hazard = found.concept in TITLE_RANKS and found.concept not in _VAGUE_TITLES
            weight = 3 if names_hazard else 2 if found.concept in _TELLING else 1
            weights[found.concept] = max(weights.get(found.concept, 0), weight * (1 if found.sure else 0.25))
    total = sum(weights.values()) - sum(_is_value(cell) for cell in cells) / 2
    # Labels with colons are a form above the table, and a lone cell is its title.
    is_form = sum(cell.endswith(":") for cell in cells) in range(1, len(cells))
    return total * (0.5 if is_form else 1) * (0.4 if len(cells) == 1 else 1)


def find_header(grid: Grid, *, lenient: bool = False) -> Header | None:
    filled = ((index, row) for index in range(grid.height) if any(row := grid.row(index)))
    best, best_score = None, 0.0
    for index, row in islice(filled, ROWS_SEARCHED):
        found = score(row, lenient=lenient)
        # A later row has to be clearly better, or it is a repeat or the header of a second table.
        if found > best_score * (1.5 if best_score >= 5 and best is not None and index > best + 2 else 1):
            best, best_score = index, found
        elif best_score >= 8 and best is not None and index > best + 12:
            break
    return None if best is None else header_at(grid, best)


def fullest_row(grid: Grid) -> int:
    """For a header in words that are not known."""
    counts = [sum(map(bool, grid.row(index))) for index in range(min(grid.height, ROWS_SEARCHED))]
    return next((index for index, count in enumerate(counts) if count >= max(counts) * 0.75), 0)


def header_at(grid: Grid, index: int, *, is_last: bool = False, floor: int = 0) -> Header:
    """The header that this row is part of. No row above `floor` is."""
    rows = [index]
    while not is_last and len(rows) < MOST_LEVELS and _has_subheadings(grid, rows):
        rows.append(rows[-1] + 1)
    while len(rows) < MOST_LEVELS and rows[0] > floor and _has_groups(grid, rows):
        rows.insert(0, rows[0] - 1)
    paths = _paths(grid, rows)
    return Header(rows, paths, max(score(grid.row(index)), score([path[-1] for path in paths if path])))


def _has_subheadings(grid: Grid, rows: list[int]) -> bool:
    upper, lower = grid.row(rows[-1]), grid.row(rows[-1] + 1)
    cells = [cell for cell in lower if cell]
    if len(cells) < 2:
        return False
    spans = [span for index in rows for span in grid.spans.get(index, ())]
    if any(span.bottom > rows[-1] and grid.row(span.top)[span.left] for span in spans):
        return True
    if any(map(_is_value, cells)):
        return False
    splits_a_heading = any(cell and not above for above, cell in zip(upper, lower, strict=True))
    known = sum(is_heading(cell) or meaning(cell).letter for cell in cells)
    leaves_others_blank = any(above and not cell for above, cell in zip(upper, lower, strict=True))
    return splits_a_heading and known >= max(2, len(cells) * (0.5 if leaves_others_blank else 0.7))


def _has_groups(grid: Grid, rows: list[int]) -> bool:
    index = rows[0] - 1
    upper, lower = grid.row(index), grid.row(rows[0])
    cells = [(column, cell) for column, cell in enumerate(upper) if cell]
    if not cells or any(_is_value(cell) or len(cell) > 120 for _, cell in cells):
        return False
    spans = [span for span in grid.spans.get(index, ()) if upper[span.left]]
    if any(span.bottom > index for span in spans):
        return True
    first = next((column for column, cell in enumerate(lower) if cell), 0)
    if len(cells) == 1 and cells[0][0] <= first:
        return False
    if any(meaning(cell).stage and (meaning(cell).concept in RATINGS or meaning(cell).sure) for _, cell in cells):
        return True
    if any(cell.endswith(":") for _, cell in cells):
        return False
    names = [cell.casefold() for cell in lower if cell]
    known = [column for column, cell in cells if is_heading(cell)]
    if len(cells) > 1 and len(set(names)) < len(names) and (known or len(cells) * 2 <= len(names)):
        return True
    return any(not lower[column] for column in known) or sum(span.right > span.left for span in spans) > 1


def _paths(grid: Grid, rows: list[int]) -> list[list[str]]:
    levels = [grid.row(index) for index in rows]
    paths: list[list[str]] = [[] for _ in range(grid.width)]
    starts: set[int] = set()
    for depth, (index, level) in enumerate(zip(rows, levels, strict=True)):
        ends = {span.left: span.right for span in grid.spans.get(index, ())}
        has_merges = any(right > left for left, right in ends.items())
        below = [any(lower[column] for lower in levels[depth + 1 :]) for column in range(grid.width)]
        heading, end = "", -1
        for column, cell in enumerate(level):
            if cell:
                # Where nothing is merged, as in a CSV file, a group runs on until the next one.
                runs_on = below[column] and not has_merges
                heading, end = cell, ends.get(column, grid.width if runs_on else column)
                starts.add(column)
            elif column in starts or (end == grid.width and not below[column]):
                end = -1
            if column <= end:
                paths[column].append(heading)
    return paths


def later_headers(grid: Grid, first: Header) -> list[Header]:
    """The headers of further tables on the sheet, where their columns differ from the one before."""
    headers, rows = [first], grid.rows
    for index in range(first.rows[-1] + 3, grid.height):
        row, last = rows[index], headers[-1]
        if index <= last.rows[-1] + 1 or grid.width - rows[index - 1].count("") > 1:
            continue
        cells = [cell for cell in row if cell]
        short = [cell for cell in cells if len(cell) < 50 and not cell[-1].isdigit()]
        if len(short) < max(3, len(cells) * 0.6) or sum(map(is_heading, short)) < max(3, len(cells) * 0.6):
            continue
        found = header_at(grid, index, floor=last.rows[-1] + 2)
        if _leaves(found) != _leaves(last):
            headers.append(found)
    return headers[1:]


def _leaves(header: Header) -> list[str]:
    return [path[-1].casefold() if path else "" for path in header.paths]
