"""A sheet's causes, accidents, measures or references in one cell:

    M-004: Supervise the speed
      on every section.
    · Owner: engineer
    A line without a code is a new measure.

A further line of any text is indented, so that nobody's words can pass for a record or a detail.
"""

import re
from collections.abc import Mapping

from hazardlog.exchange.exporting.columns import RECORDS, plain
from hazardlog.hazards.models import KINDS

_INDENT = "  "
_DETAIL = "· "


def code_of(kind: str, number: int) -> str:
    return f"{KINDS[kind].model.PREFIX}-{number:03}"


def written(kind: str, cells: Mapping[str, object]) -> str:
    main, *details = RECORDS[kind]
    lines = [f"{cells['code']}: {cells[main.name]}"]
    lines += [f"{_DETAIL}{each.label}: {cells[each.name]}" for each in details if cells[each.name]]
    return "\n".join([line.replace("\n", f"\n{_INDENT}") for line in lines])


def parsed(kind: str, text: str) -> list[dict[str, str]]:
    """Each record's texts by field, with its `code` if it has one. A code alone has no other key."""
    main, *details = RECORDS[kind]
    names = {plain(each.label): each.name for each in details}
    coded = re.compile(rf"{KINDS[kind].model.PREFIX}-(\d{{3,9}})(?::(.*)|\s*)")
    records: list[dict[str, str]] = []
    name = main.name
    for line in text.split("\n"):
        label, colon, value = line.removeprefix(_DETAIL).partition(":")
        if records and line.startswith(_DETAIL) and colon and plain(label) in names:
            name = names[plain(label)]
            records[-1][name] = value
        elif records and (line.startswith((_INDENT, _DETAIL)) or not line.strip()):
            if name in records[-1] or line.strip():
                records[-1][name] = f"{records[-1].get(name, '')}\n{line.removeprefix(_INDENT)}"
        elif line.strip():
            name, match = main.name, coded.fullmatch(line)
            records.append({"code": code_of(kind, int(match[1]))} if match else {name: line})
            if match and match[2] is not None:
                records[-1][name] = match[2]
    return [{name: value.strip() for name, value in record.items()} for record in records]
