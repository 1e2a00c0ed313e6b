"""Finding the header: its row, the rows of groups above it or of subheadings below it, and each column's headings."""

from dataclasses import dataclass
from itertools import islice
from string import digits

from hazardlog.exchange.importing.recognise.grid import Grid, Row
from hazardlog.exchange.importing.recognise.headings import RATINGS, TITLE_RANKS, Meaning, is_heading, meaning
from hazardlog.exchange.importing.recognise.words import is_number

ROWS_SEARCHED = 60
MOST_LEVELS = 3
# The score of a header with a hazard and one more telling column.
CONVINCING = 5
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


def is_one_of_a_series(grid: Grid, index: int) -> bool:
    """“Hazard 1” next to “Hazard 2” is an entry, however much it reads like a heading."""
    neighbours = (
        pair for other in (index - 1, index + 1) for pair in zip(grid.row(index), grid.row(other), strict=True)
    )
    return any(
        cell != other and cell[-1:].isdigit() and other[-1:].isdigit() and is_heading(cell) and _same_words(cell, other)
        for cell, other in neighbours
    )


def _same_words(cell: str, other: str) -> bool:
    return cell.rstrip(digits) == other.rstrip(digits)


def _names_hazard(found: Meaning) -> bool:
    return found.sure and found.concept in TITLE_RANKS and found.concept not in _VAGUE_TITLES


def score(row: Row, *, lenient: bool = False) -> float:
    """How much the row reads like the header of a hazard log."""
    cells = [cell for cell in row if cell]
    weights: dict[str, float] = {}
    for cell in cells:
        found = meaning(cell, lenient=lenient)
        if found.concept:
            weight = 3 if _names_hazard(found) else 2 if found.concept in _TELLING else 1
            weights[found.concept] = max(weights.get(found.concept, 0), weight * (1 if found.sure else 0.25))
    total = sum(weights.values()) - sum(_is_value(cell) for cell in cells) / 2
    # Labels with colons are a form above the table, and a lone cell is its title.
    is_form = sum(cell.endswith(":") for cell in cells) in range(1, len(cells))
    return total * (0.5 if is_form else 1) * (0.4 if len(cells) == 1 else 1)


def find_header(grid: Grid, *, lenient: bool = False) -> Header | None:
    filled = ((index, row) for index in range(grid.height) if any(row := grid.row(index)))
    best, best_score, is_settled = -1, 0.0, False
    for index, row in islice(filled, ROWS_SEARCHED):
        found = 0 if is_one_of_a_series(grid, index) else score(row, lenient=lenient)
        names_hazard = found >= CONVINCING and any(_names_hazard(meaning(cell, lenient=lenient)) for cell in row)
        # Once a log's header is found, a later row is a repeat or a second table unless it is clearly better.
        # A legend, which names no hazard, gives way more easily.
        margin = 1 if index <= best + 2 else 1.5 if is_settled else 0.6 if names_hazard else 1
        if found > best_score * margin:
            best, best_score, is_settled = index, found, names_hazard
        elif is_settled and index > best + 12:
            break
    return None if best < 0 else header_at(grid, best)


def fullest_row(grid: Grid) -> int:
    """For a header in words that are not known."""
    counts = [sum(map(bool, grid.row(index))) for index in range(min(grid.height, ROWS_SEARCHED))]
    return next((index for index, count in enumerate(counts) if count >= max(counts) * 0.75), 0)


def header_at(grid: Grid, index: int, *, floor: int = 0) -> Header:
    """The header that this row is part of. No row above `floor` is."""
    rows = [index]
    while len(rows) < MOST_LEVELS and _has_subheadings(grid, rows, below := _next_row(grid, rows[-1])):
        rows.append(below)
    while len(rows) < MOST_LEVELS and rows[0] > floor and _has_groups(grid, rows):
        rows.insert(0, rows[0] - 1)
    paths = _paths(grid, rows)
    return Header(rows, paths, max(score(grid.row(index)), score([path[-1] for path in paths if path])))


def _next_row(grid: Grid, index: int) -> int:
    """A spacer or a caption may lie between two levels."""
    return next((below for below in range(index + 1, index + 4) if sum(map(bool, grid.row(below))) > 1), index + 1)


def _has_subheadings(grid: Grid, rows: list[int], below: int) -> bool:
    upper, lower = grid.row(rows[-1]), grid.row(below)
    cells = [cell for cell in lower if cell]
    if len(cells) < 2:
        return False
    spans = [span for index in rows for span in grid.spans.get(index, ())]
    if any(span.bottom >= below and grid.row(span.top)[span.left] for span in spans):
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
        if (
            (cells and cells[0][-1].isdigit())
            or len(short) < 3
            or sum(map(is_heading, short)) < max(3, len(cells) * 0.6)
        ):
            continue
        found = header_at(grid, index, floor=last.rows[-1] + 2)
        if _leaves(found) != _leaves(last):
            headers.append(found)
    return headers[1:]


def _leaves(header: Header) -> list[str]:
    return [path[-1].casefold() if path else "" for path in header.paths]
