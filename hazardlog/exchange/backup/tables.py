"""A table's rows as lines of JSON that mean the same to SQLite and PostgreSQL, and back."""

import base64
import datetime
import json
from collections.abc import Callable, Iterable, Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Any
from uuid import UUID

from django.db import connection, connections, models
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

from hazardlog.core.database import chunks

# A JSON column travels as its text, so that no number is respelt and JSON's null stays apart from SQL's.
_UNCONVERTED = (models.CharField, models.TextField, models.IntegerField, models.BooleanField, models.JSONField)


def fields_of(model: Any) -> dict[str, Any]:
    """By column. The database fills a generated one itself."""
    return {field.column: field for field in model._meta.local_concrete_fields if not field.generated}


def dump(model: Any) -> Iterator[list[bytes]]:
    """The lines, a few at a time."""
    selected = [
        Cast(field.attname, models.TextField()) if isinstance(field, models.JSONField) else field.attname
        for field in fields_of(model).values()
    ]
    encode = json.JSONEncoder(ensure_ascii=False, separators=(",", ":"), default=_text).encode
    size = _rows_at_once(model)
    for rows in chunks(model._base_manager.order_by("pk").values_list(*selected).iterator(size), size):
        yield [f"{encode(row)}\n".encode() for row in rows]


def load(model: Any, columns: list[str], lines: Iterable[bytes]) -> None:
    fields = fields_of(model)
    readers = [_reader(fields[column]) for column in columns]
    rows = (
        [read(value) if read else value for read, value in zip(readers, json.loads(line), strict=True)]
        for line in lines
    )
    quote = connection.ops.quote_name
    target = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with connection.wrap_database_errors, cursor.copy(f"COPY {target} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
        else:
            for piece in chunks(rows, _rows_at_once(model)):
                cursor.executemany(f"INSERT INTO {target} VALUES ({', '.join(['%s'] * len(columns))})", piece)


def last_key(model: Any) -> int:
    """The highest that the database has given out, though its row may be gone."""
    if not (key := model._meta.auto_field):
        return 0
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s))"
            cursor.execute(query, [connection.ops.quote_name(table), key.column])
        else:
            cursor.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", [table])
        return cursor.fetchone()[0] or 0


def continue_keys(model: Any, after: int) -> None:
    if not (key := model._meta.auto_field):
        return
    table = model._meta.db_table
    last = max(after, model._base_manager.aggregate(last=models.Max("pk"))["last"] or 0)
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            query = "SELECT setval(pg_get_serial_sequence(%s, %s), %s, %s)"
            cursor.execute(query, [connection.ops.quote_name(table), key.column, max(last, 1), last > 0])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last])


def _rows_at_once(model: Any) -> int:
    return 1 if any(isinstance(field, models.BinaryField) for field in fields_of(model).values()) else 200


def _text(value: object) -> str:
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, Decimal | UUID):
        return str(value)
    raise TypeError(f"A backup has no spelling for {type(value).__name__}")


def _reader(field: Any) -> Callable[[Any], Any] | None:
    while field.is_relation:
        field = field.target_field
    if isinstance(field, _UNCONVERTED):
        return None
    database = connections["default"]

    # Rows that were written together have the same time.
    @lru_cache(maxsize=1)
    def read(value: Any) -> Any:
        return None if value is None else field.get_db_prep_save(field.to_python(value), database)

    return read
