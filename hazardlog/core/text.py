"""Small rules of wording and ordering that the log, the pages and the messages share."""

import datetime
import re
import unicodedata
from collections.abc import Iterable


def day(date: datetime.date) -> str:
    return f"{date.day} {date:%b} {date.year}"


def listing(words: Iterable[object], *, most: int = 8, conjunction: str = "and") -> str:
    """`a, b and c`, or `a, b and 12 more`."""
    items = [str(word) for word in words]
    if len(items) > most:
        items[most:] = [f"{len(items) - most} more"]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def folded(text: str) -> str:
    """The form in which text is searched. SQLite itself ignores case only for ASCII."""
    return unicodedata.normalize("NFKC", text).casefold()


def natural_key(text: str) -> str:
    """Sorts HZ-2 before HZ-10. It is hexadecimal so that every database collation agrees."""

    def sized(match: re.Match[str]) -> str:
        digits = match[0].lstrip("0")
        return f"{len(digits):03}{digits}"

    return re.sub(r"[0-9]+", sized, folded(text)).encode().hex()
