from typing import Any

from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate


class JournalConfig(AppConfig):
    name = "hazardlog.journal"

    def ready(self) -> None:
        from hazardlog.journal import triggers

        def lift(using: str, plan: list, **_: Any) -> None:
            if plan:
                triggers.lift(using)

        def install(using: str, **_: Any) -> None:
            triggers.install(using)

        pre_migrate.connect(lift, sender=self, weak=False)
        post_migrate.connect(install, sender=self, weak=False)
