"""Causes, accidents, measures and documents: one record for each row, and for each item of a list in a cell."""

import re
from typing import Any

from hazardlog.core.values import LONG_TEXT
from hazardlog.exchange.importing.recognise.columns import Source
from hazardlog.exchange.importing.recognise.draft import Draft
from hazardlog.exchange.importing.recognise.words import one_line, says_nothing, shortened

LINE = 300
# For each kind, the field that its column fills, and the one that a second column may.
KINDS = {
    "causes": ("event", "entity"),
    "accidents": ("title", "damage"),
    "measures": ("text", ""),
    "references": ("title", ""),
}
_MARK = re.compile(r"^[ \t]*(?:[•·▪●◦‣][ \t]*|(?:[-–*]|\(?\d{1,2}[.)]|\(?[a-z]\))[ \t]+)", re.MULTILINE)


def items(cell: str) -> list[str]:
    """Bullets and numbers start items. Without them each line does, unless a sentence runs over from the last."""
    if "\n" not in cell:
        return [cell]
    lines = [line.strip() for line in cell.split("\n") if line.strip()]
    if _MARK.match(cell):
        return [item.strip() for item in _MARK.split(cell) if item.strip()] or [cell]
    is_wrapped = not lines[0][0].islower() and any(line[0].islower() for line in lines)
    return [cell] if is_wrapped or any(line.endswith((":", ",")) for line in lines[:-1]) else lines


def read_records(draft: Draft, kind: str, columns: list[Source], part: Source | None) -> None:
    main, second = KINDS[kind]
    found: dict[tuple[str, str], dict[str, Any]] = {}
    for row in draft.rows:
        detail = row[part.index] if part else ""
        if part and (len(detail) > LINE or "\n" in detail):
            draft.keep(part, "is too long for its field")
            detail = ""
        is_used = False
        for column in columns:
            if not (cell := row[column.index]):
                continue
            if says_nothing(cell):
                draft.keep(column)
                continue
            for item in items(cell):
                text = one_line(item) if main == "title" else item
                if len(text) > (LINE if main == "title" else LONG_TEXT):
                    draft.keep(column, "is too long for its field")
                    text = shortened(text, LINE)
                found[text, detail] = {main: text, second: detail} if detail else {main: text}
                is_used = True
        if part and detail and not is_used:
            draft.keep(part)
    draft.candidate.records[kind] = list(found.values())
