"""Writing many rows. Django's `bulk_create` spends ten times as long on building the statement as the database does."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from itertools import chain
from operator import itemgetter
from typing import Any

from django.db import connections, models

from hazardlog.core.database import chunks

Row = Mapping[str, Any]

# SQLite compiles a short statement once and uses it again; with PostgreSQL it is the round trips that count.
_PARAMETERS = {"sqlite": 1_000, "postgresql": 30_000}
_PLAIN_FIELDS = (models.CharField, models.TextField, models.IntegerField, models.BooleanField, models.ForeignKey)
_PLAIN_VALUES = frozenset({str, int, bool, type(None)})


def insert(model: Any, rows: Sequence[Row]) -> list[int]:
    """Each row has a value under every field's `attname`, bar the primary key. Returns those keys, in order."""
    connection = connections["default"]
    quote, key = connection.ops.quote_name, model._meta.pk
    fields = [field for field in model._meta.concrete_fields if field is not key]
    start = f"INSERT INTO {quote(model._meta.db_table)} ({', '.join(quote(field.column) for field in fields)}) VALUES "
    one = f"({', '.join(['%s'] * len(fields))})"
    keys: list[int] = []
    with connection.cursor() as cursor:
        prepared = (row for part in chunks(rows) for row in _prepared(fields, part))
        for piece in chunks(prepared, _PARAMETERS[connection.vendor] // len(fields)):
            values = list(chain.from_iterable(piece))
            cursor.execute(f"{start}{', '.join([one] * len(piece))} RETURNING {quote(key.column)}", values)
            # The keys are given out in order, though SQLite does not promise to return them so.
            keys += sorted(pk for (pk,) in cursor.fetchall())
    return keys


def update(model: Any, names: Sequence[str], rows: Sequence[Row]) -> None:
    """Write the fields of these `attname`s. Each row also has its primary key."""
    connection = connections["default"]
    quote, key = connection.ops.quote_name, model._meta.pk
    fields = [model._meta.get_field(name) for name in names]
    changes = ", ".join(f"{quote(field.column)} = %s" for field in fields)
    statement = f"UPDATE {quote(model._meta.db_table)} SET {changes} WHERE {quote(key.column)} = %s"
    with connection.cursor() as cursor:
        cursor.executemany(statement, _prepared([*fields, key], rows))


def _prepared(fields: Sequence[models.Field], rows: Sequence[Row]) -> list[tuple[Any, ...]]:
    return list(zip(*(_column(field, list(map(itemgetter(field.attname), rows))) for field in fields), strict=True))


def _column(field: models.Field, values: list[Any]) -> list[Any]:
    prepare: Callable[[Any], Any] = partial(field.get_db_prep_save, connection=connections["default"])
    if isinstance(field, _PLAIN_FIELDS):
        if _PLAIN_VALUES.issuperset(map(type, values)):
            return values
        return [value if type(value) in _PLAIN_VALUES else prepare(value) for value in values]
    if isinstance(field, models.JSONField):
        empty = {list: prepare([]), dict: prepare({})}
        return [empty[type(value)] if type(value) in empty and not value else prepare(value) for value in values]
    return list(map(cache(prepare) if isinstance(field, models.DateField) else prepare, values))
