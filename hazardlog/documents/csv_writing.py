"""CSV that a spreadsheet program opens without running or converting anyone's text."""

import csv
import datetime
import io
import re
from collections.abc import Iterable, Iterator, Sequence

Value = str | int | datetime.date | None

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_FIGURES = r"[\d\s.,:/%$€£()+-]"
# Apostrophes are looked past, so that text which itself starts with one can be told from guarded text.
_AT_RISK = re.compile(
    rf"""'*+\s*+(?:
        [=+\-@＝＋－＠]                                                  # a formula
        | (?:true|false)\Z
        | (?!(?:0|[1-9]\d{{0,10}})\Z)(?=\D{{0,12}}\d)                    # not a whole number, which comes back the same
          {_FIGURES}{{0,40}}+(?:e|[ap]m|{_MONTH})?{_FIGURES}{{0,40}}+\Z  # 007, 1E5, 1.10, 3/4, MAR-01
    )""",
    re.IGNORECASE | re.VERBOSE,
)


def guarded(text: str) -> str:
    """With an apostrophe before what would be taken for a formula, a number or a date."""
    return f"'{text}" if _AT_RISK.match(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _AT_RISK.match(text) else text


def csv_lines(rows: Iterable[Sequence[Value]]) -> Iterator[str]:
    """To be encoded as UTF-8, which the byte order mark tells Excel."""
    line = io.StringIO()
    line.write("\ufeff")
    writer = csv.writer(line, quoting=csv.QUOTE_ALL)
    for row in rows:
        writer.writerow([guarded(value) if isinstance(value, str) else value for value in row])
        yield line.getvalue()
        line.seek(0)
        line.truncate()
