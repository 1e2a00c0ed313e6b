"""The database's own refusal to alter entries and history rows.

SQLite drops a table's triggers when a migration rebuilds it, so they are lifted before migrating
and installed afterwards, and are not part of any migration.
"""

from typing import Any

from django.db import connections

from hazardlog.journal.models import Entry
from hazardlog.journal.tracked import tracked_models

REFUSAL = "The change log cannot be altered"


def _tables(connection: Any) -> list[str]:
    wanted = {Entry._meta.db_table} | {model.history.model._meta.db_table for model in tracked_models()}
    return sorted(wanted.intersection(connection.introspection.table_names()))


def install(using: str = "default") -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "CREATE OR REPLACE FUNCTION journal_refuse() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$"
            )
        for table in _tables(connection):
            if connection.vendor == "postgresql":
                cursor.execute(
                    f'CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "{table}" '
                    "FOR EACH STATEMENT EXECUTE FUNCTION journal_refuse()"
                )
                continue
            for event in ("UPDATE", "DELETE"):
                cursor.execute(
                    f'CREATE TRIGGER IF NOT EXISTS "{table}_no_{event.lower()}" BEFORE {event} ON "{table}" '
                    f"BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
                )


def lift(using: str = "default") -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP FUNCTION IF EXISTS journal_refuse() CASCADE")
            return
        for table in _tables(connection):
            for event in ("update", "delete"):
                cursor.execute(f'DROP TRIGGER IF EXISTS "{table}_no_{event}"')
