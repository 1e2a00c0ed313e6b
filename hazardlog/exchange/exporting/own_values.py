"""From a cell of the product's own table to the value that an action takes."""

import datetime
import re
from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from decimal import Decimal
from typing import Any

from allocation.numbers import NumberError
from hazardlog.core.text import listing
from hazardlog.documents.table import Cell
from hazardlog.exchange.exporting.columns import NO, YES, Field, plain
from hazardlog.exchange.exporting.own_table import text_of
from hazardlog.exchange.importing.reading import Choices, Question
from hazardlog.projects.matrix import Level, Matrix, stored_rate

_FLAGS = {plain(YES): True, "true": True, "x": True, "1": True, plain(NO): False, "false": False, "0": False}
_NUMERIC_DATE = re.compile(r"(\d{1,2})[./-](\d{1,2})[./-](\d{4}|\d{2})")
_DATE_SPELLINGS = ("%Y-%m-%d", "%Y/%m/%d", "%d %b %Y", "%d %B %Y", "%d-%b-%Y", "%d-%b-%y", "%b %d, %Y", "%B %d, %Y")


class Unreadable(Exception):
    """Says why a cell gives no value."""


class Values:
    """Keeps what it could not tell, to be asked once for the whole file."""

    def __init__(self, matrix: Matrix, choices: Choices) -> None:
        self.matrix, self.choices = matrix, choices
        self.day_first = choices.day_first
        self._unknown: dict[Field, dict[str, None]] = defaultdict(dict)
        self._ambiguous = ""

    def learn_dates(self, cells: Iterable[tuple[Cell, object]]) -> None:
        """A program that saves CSV spells dates its own way. The log's dates, given beside them, tell which."""
        certain: set[bool] = set()
        likely: set[bool] = set()
        for cell, present in cells:
            if isinstance(cell, str) and len(set((readings := _readings(cell)).values())) == len(readings):
                if len(readings) == 1:
                    certain.update(readings)
                likely.update(order for order, date in readings.items() if date == present)
        if self.day_first is None and len(orders := certain or likely) == 1:
            self.day_first = orders.pop()

    def of(self, field: Field, cell: Cell) -> Any:
        text = text_of(cell)
        if not text:
            return None
        if field.kind == "date":
            return self.date(cell).isoformat()
        if field.kind == "flag":
            if plain(text) not in _FLAGS:
                raise Unreadable(f"it has to be {YES} or {NO}")
            return _FLAGS[plain(text)]
        if field.kind == "list":
            items = filter(None, map(str.strip, re.split("[,\n]", text)))
            return [_choice(field, item) if field.choices else item for item in items]
        return _choice(field, text) if field.choices else text

    def date(self, cell: Cell) -> datetime.date:
        if isinstance(cell, datetime.date):
            return cell
        for spelling in _DATE_SPELLINGS:
            with suppress(ValueError):
                return datetime.datetime.strptime(cell, spelling).date()
        readings = _readings(cell)
        if self.day_first in readings:
            return readings[bool(self.day_first)]
        if len(dates := set(readings.values())) == 1:
            return dates.pop()
        if dates:
            self._ambiguous = cell
            raise Unreadable("day and month cannot be told apart")
        raise Unreadable("it is not a date such as 2026-03-02")

    def level(self, field: Field, text: str, *, own_codes: bool) -> str:
        """Words are matched. A bare code counts only where it is known to be this matrix's."""
        levels: list[Any] = self.matrix.severities if field.name.endswith("severity") else self.matrix.frequencies
        answers = {plain(value): code for value, code in self.choices.scale.get(field.name, {}).items()}
        if (wanted := plain(text)) in answers:
            return answers[wanted]
        own_codes = own_codes or self.choices.same_scale
        code, _, name = wanted.partition(" ")
        for words in (wanted, name if len(code) <= 3 else ""):
            for level in levels:
                if words == plain(level.name) and (own_codes or _is_word(level)):
                    return level.code
        for level in levels:
            if own_codes and wanted == plain(level.code):
                return level.code
        self._unknown[field][text] = None
        raise Unreadable("it is not a level of this project's matrix")

    def check_rate(self, text: str, frequency: str | None) -> None:
        """A frequency that is given has to be the rate's band."""
        try:
            rate = Decimal(stored_rate(text))
        except NumberError:
            raise Unreadable("it is not a rate such as 1e-7 /h") from None
        if frequency and self.matrix.has_rate_bands and (band := self.matrix.frequency_of(rate)).code != frequency:
            raise Unreadable(f"the rate is {band.label} in this project's matrix, which is not the frequency given")

    def questions(self) -> list[Question]:
        asked = [
            Question(
                "scale",
                f"Which of this project's levels is meant by {listing(values)} under “{field.label}”? "
                f"Answer with --scale {field.name}:VALUE=CODE, or with --scale same if these are its own codes.",
                field.name,
                tuple(values),
            )
            for field, values in self._unknown.items()
        ]
        if self._ambiguous:
            text = f"Which comes first in {self._ambiguous}, day or month? Answer with --day-first or --month-first."
            asked.append(Question("dates", text, values=(self._ambiguous,)))
        return asked


def _is_word(level: Level) -> bool:
    """Not a name such as 2, C or Level 3, which another matrix may count from the other end."""
    return len(level.name) > 3 and not re.search(r"\d|\b(?:[A-Z]|[IVX]+)\b", level.name)


def _choice(field: Field, text: str) -> str:
    for code, label in field.choices.items():
        if plain(text) in (code, plain(str(label))):
            return code
    raise Unreadable(f"it has to be {listing(field.choices.values(), conjunction='or')}")


def _readings(text: str) -> dict[bool, datetime.date]:
    """By whether the day comes first."""
    found = {}
    if match := _NUMERIC_DATE.fullmatch(text):
        first, second, year = map(int, match.groups())
        year += 0 if year > 99 else 2000 if year < 69 else 1900
        for day_first, (day, month) in {True: (first, second), False: (second, first)}.items():
            with suppress(ValueError):
                found[day_first] = datetime.date(year, month, day)
    return found
