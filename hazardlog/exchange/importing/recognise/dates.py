"""Dates as people type them. Which of day and month comes first is decided for a whole column, or asked."""

import datetime
import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from hazardlog.exchange.importing.recognise.words import phrase

_MONTH_NAMES = (
    "january jan janvier janv januar jänner",
    "february feb février févr fév februar",
    "march mar mars märz mär mrz",
    "april apr avril avr",
    "may mai",
    "june jun juin juni",
    "july jul juillet juil juli",
    "august aug août",
    "september sep sept septembre",
    "october oct octobre oktober okt",
    "november nov novembre",
    "december dec décembre dezember dez",
)
_MONTHS = {phrase(name): number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
_DAY_NAMES = """monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur fri sat sun lundi
    mardi mercredi jeudi vendredi samedi dimanche montag dienstag mittwoch donnerstag freitag samstag sonntag"""
_IGNORED = {phrase(word) for word in f"{_DAY_NAMES} st nd rd th er of the le den".split()}
_TIME = re.compile(r"[T ,]+\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:Z|UTC|GMT|[-+]\d\d:?\d\d)?$", re.I)
_PARTS = re.compile(r"[0-9]+|[^\W\d_]+")
_SERIAL = re.compile(r"([3-6][0-9]{4})(?:[.,][0-9]+)?")
_SERIAL_START = datetime.date(1899, 12, 30)


class Readings(NamedTuple):
    """The same date twice where the order is plain, and None for an order that gives no date."""

    day_first: datetime.date | None = None
    month_first: datetime.date | None = None
    doubt: str = ""


def _date(year: str, month: int | str, day: str) -> datetime.date | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    number = int(year) if len(year) == 4 else int(year) + (2000 if int(year) < 70 else 1900)
    try:
        return datetime.date(number, int(month), int(day)) if number >= 1900 else None
    except (ValueError, OverflowError):
        return None


def _plain(date: datetime.date | None, doubt: str = "") -> Readings:
    return Readings(date, date, doubt)


@lru_cache(maxsize=4096)
def readings(text: str) -> Readings:
    if len(text) > 60:
        return Readings()
    if serial := _SERIAL.fullmatch(text):
        return _plain(_SERIAL_START + datetime.timedelta(int(serial[1])), "a number is read as a spreadsheet's date")
    parts = _PARTS.findall(_TIME.sub("", text))
    numbers = [part for part in parts if part.isascii() and part.isdigit()]
    names = [word for part in parts if part not in numbers and (word := phrase(part)) not in _IGNORED]
    if len(names) == 1 and names[0] in _MONTHS and len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return _plain(_date(year, _MONTHS[names[0]], day))
    if len(numbers) == 1 and len(whole := numbers[0]) == 8 and not names:
        return _plain(_date(whole[:4], whole[4:6], whole[6:]))
    if names or len(numbers) != 3:
        return Readings()
    first, second, last = numbers
    if len(first) == 4:
        return _plain(_date(first, second, last))
    doubt = "the last two digits are read as the year" if len(last) == 2 else ""
    return Readings(_date(last, second, first), _date(last, first, second), doubt)


def looks_like_date(text: str) -> bool:
    return any(readings(text)[:2])


def order_shown(texts: Iterable[str]) -> bool | None:
    """Whether the day comes first, if some of the dates show it and none shows otherwise."""
    found = {bool(day) for day, month, _ in map(readings, texts) if bool(day) != bool(month)}
    return found.pop() if len(found) == 1 else None


def is_ambiguous(text: str) -> bool:
    day, month, _ = readings(text)
    return bool(day and month) and day != month


def read_date(text: str, day_first: bool | None) -> datetime.date | None:
    day, month, _ = readings(text)
    if not is_ambiguous(text):
        return day or month
    return None if day_first is None else day if day_first else month
