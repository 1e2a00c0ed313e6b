from typing import Any

from django.apps import AppConfig, apps
from django.db import connection
from django.db.models.signals import pre_migrate


class SiteConfig(AppConfig):
    name = "hazardlog.site"

    def ready(self) -> None:
        from hazardlog.projects.extensions import MenuItem, menu

        menu.add(MenuItem("overview", "Overview", "overview"))
        # Only an app with models sends this. Connected first, the backup comes before the journal lifts its triggers.
        pre_migrate.connect(_back_up, sender=apps.get_app_config("journal"))


def _back_up(plan: list, **_: Any) -> None:
    # Only a restore migrates inside a transaction, and its archive is the backup.
    if plan and not connection.in_atomic_block and "accounts_user" in connection.introspection.table_names():
        from hazardlog.exchange.backup import automatic

        if automatic.is_on():
            automatic.back_up_before_migration()
