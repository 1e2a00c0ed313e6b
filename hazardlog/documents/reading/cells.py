"""A stored value as the person typed it."""

import datetime
import re

from hazardlog.documents.table import Cell

# Per cent, by the numbers that Excel's formats have without being written out.
BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}
PER_CENT = re.compile(r"[#0,.]+(\\? |\xa0)?%(;.*)?")
# As 000 or "HZ-"000, with which a column of numbers is made to read as references.
NUMBERING = re.compile(r'(?P<prefix>(?:"[^"]*"|\\.|-)*)(?P<digits>0+)')


def cell_of(value: object) -> Cell:
    match value:
        case str():
            return value.replace("\r\n", "\n").replace("\r", "\n")
        case bool():
            return str(value).upper()
        case float():
            # Spreadsheets work to 15 digits. The rest is the noise of binary arithmetic.
            return f"{value + 0.0:.15g}"
        case datetime.datetime():
            return f"{value.date()} {cell_of(value.time())}" if value.time() != datetime.time() else value.date()
        case datetime.date():
            return value
        case datetime.time():
            return value.isoformat("seconds" if value.second else "minutes")
        case datetime.timedelta():
            minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
            return f"{'-' * (value.days < 0)}{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    return str(value)


def changes_meaning(number_format: str) -> bool:
    return number_format != "0" and bool(PER_CENT.fullmatch(number_format) or NUMBERING.fullmatch(number_format))


def formatted(value: object, number_format: str) -> object:
    """Nothing is rounded, whatever the format says."""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    if PER_CENT.fullmatch(number_format):
        return f"{value * 100:.15g}%"
    if (numbering := NUMBERING.fullmatch(number_format)) and value >= 0 and float(value).is_integer():
        prefix = re.sub(r'"([^"]*)"|\\(.)', r"\1\2", numbering["prefix"])
        return prefix + str(int(value)).zfill(len(numbering["digits"]))
    return value
