"""The one spelling of a value that is hashed. Seals and signatures rest on it, so it never changes."""

import datetime
import hashlib
import json
from collections.abc import Mapping
from decimal import Decimal
from typing import Any

_SINGLE = frozenset({str, int, bool, type(None)})
_EMPTY: tuple[object, ...] = (None, "", [], {})
_AS_THEY_ARE, _LISTS, _MAPPINGS = (str, bool), (list, tuple), (dict, Mapping)
_JSON = json.JSONEncoder(sort_keys=True, separators=(",", ":"), ensure_ascii=False, check_circular=False)


def canonical(value: Any) -> str:
    """JSON with sorted keys and no spaces, numbers as decimal strings and times in UTC."""
    return _JSON.encode(_plain(value))


def sha256(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def without_empty(value: Any) -> Any:
    """Leave out the parts that say nothing, so that a later release can add one and keep the hash."""
    if isinstance(value, _LISTS):
        return [without_empty(item) for item in value]
    if not isinstance(value, _MAPPINGS):
        return value
    kept = {}
    for key, part in value.items():
        if type(part) not in _SINGLE:
            part = without_empty(part)
        if part or (part is not False and part not in _EMPTY):
            kept[key] = part
    return kept


def _plain(value: Any) -> Any:
    if type(value) is int:
        return str(value)
    if isinstance(value, _LISTS):
        return [item if type(item) is str or item is None else _plain(item) for item in value]
    if value is None or isinstance(value, _AS_THEY_ARE):
        return value
    if isinstance(value, int):
        return str(int(value))
    if isinstance(value, _MAPPINGS):
        return {str(key): part if type(part) is str else _plain(part) for key, part in value.items()}
    if isinstance(value, datetime.datetime):
        return value.astimezone(datetime.UTC).isoformat(timespec="microseconds")
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, float | Decimal):
        # PostgreSQL's JSON type respells floats, so both are reduced to one spelling of their digits.
        number = Decimal(str(value))
        return str(int(number)) if number == int(number) else f"{number:f}".rstrip("0")
    raise TypeError(f"{type(value).__name__} has no canonical form")
