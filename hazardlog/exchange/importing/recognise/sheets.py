"""Which of a workbook's sheets hold the log, and where each one's header is."""

import math

from hazardlog.core.errors import Invalid
from hazardlog.core.text import listing
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.importing.recognise import vocabulary
from hazardlog.exchange.importing.recognise.grid import Grid
from hazardlog.exchange.importing.recognise.header import CONVINCING, Header, find_header, fullest_row, header_at
from hazardlog.exchange.importing.recognise.words import phrases, words

_LOG_NAMES, _ASIDE_NAMES = phrases(vocabulary.LOG_NAMES), phrases(vocabulary.ASIDE_NAMES)
_COMPANION_NAMES, _SUBJECTS = phrases(vocabulary.COMPANION_NAMES), phrases(vocabulary.SUBJECTS)


def named(grids: list[Grid], names: list[str]) -> list[Grid]:
    by_name = {grid.name.strip().casefold(): grid for grid in grids} | {grid.name: grid for grid in grids}
    found = []
    for name in names:
        if not (grid := by_name.get(name) or by_name.get(name.strip().casefold())):
            known = listing((f"“{grid.name}”" for grid in grids), most=20)
            raise Invalid({"sheets": f"The file has no sheet “{name}”. It has {known}."})
        found.append(grid)
    return list(dict.fromkeys(found))


def header_of(grid: Grid, choices: Choices) -> Header:
    if choices.header_row is not None:
        return header_at(grid, choices.header_row - 1)
    found = find_header(grid)
    if found is None or found.score < CONVINCING:
        found = find_header(grid, lenient=True)
    if found is None or (found.score < 1 and choices.columns):
        return header_at(grid, fullest_row(grid))
    return found


def likelihood(grid: Grid, header: Header) -> float:
    name = set(words(grid.name))
    factor = 0.5 if name & _ASIDE_NAMES and not name >= {"hazard", "list"} else 1.25 if name & _LOG_NAMES else 1
    if name & _COMPANION_NAMES and not name & _SUBJECTS:
        factor = 0.5
    rows = max(grid.height - header.rows[-1], 1)
    return (min(header.score, 14) + math.log10(rows) * 2) * factor * (0.4 if grid.table.hidden else 1)
