from django.apps import AppConfig


class SiteConfig(AppConfig):
    name = "hazardlog.site"

    def ready(self) -> None:
        from hazardlog.projects.extensions import MenuItem, menu

        menu.add(MenuItem("overview", "Overview", "overview"))
