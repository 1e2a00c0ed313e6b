"""The database's own refusal to alter entries and history rows.

SQLite drops a table's triggers when a migration rebuilds it, so they are lifted before migrating
and installed afterwards, and are not part of any migration.
"""

from typing import Any

from django.db import connections

from hazardlog.journal.models import Entry
from hazardlog.journal.tracked import history_of, tracked_models

REFUSAL = "The change log cannot be altered"


def _tables(connection: Any) -> dict[str, str]:
    """Each table that exists so far, with the condition on which a new row would replace an old one."""
    wanted = {history_of(model)._meta.db_table: "history_id = NEW.history_id" for model in tracked_models()}
    wanted[Entry._meta.db_table] = "id = NEW.id OR (chain_id = NEW.chain_id AND sequence = NEW.sequence)"
    return {table: wanted[table] for table in connection.introspection.table_names() if table in wanted}


def install(using: str = "default") -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(
                "CREATE OR REPLACE FUNCTION journal_refuse() RETURNS trigger LANGUAGE plpgsql AS "
                f"$$ BEGIN RAISE integrity_constraint_violation USING MESSAGE = '{REFUSAL}'; END $$"
            )
        for table, replaces in _tables(connection).items():
            if connection.vendor == "postgresql":
                cursor.execute(
                    f'CREATE OR REPLACE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON "{table}" '
                    "FOR EACH STATEMENT EXECUTE FUNCTION journal_refuse()"
                )
                continue
            # REPLACE fires a DELETE trigger only on a connection that asks for it, which another program's will not.
            replacing = f'WHEN EXISTS (SELECT 1 FROM "{table}" WHERE {replaces})'
            for event, condition in (("UPDATE", ""), ("DELETE", ""), ("INSERT", replacing)):
                cursor.execute(
                    f'CREATE TRIGGER IF NOT EXISTS "{table}_no_{event.lower()}" BEFORE {event} ON "{table}" '
                    f"{condition} BEGIN SELECT RAISE(ABORT, '{REFUSAL}'); END"
                )


def lift(using: str = "default") -> None:
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute("DROP FUNCTION IF EXISTS journal_refuse() CASCADE")
            return
        for table in _tables(connection):
            for event in ("update", "delete", "insert"):
                cursor.execute(f'DROP TRIGGER IF EXISTS "{table}_no_{event}"')
