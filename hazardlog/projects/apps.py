from django.apps import AppConfig


class ProjectsConfig(AppConfig):
    name = "hazardlog.projects"

    def ready(self) -> None:
        from hazardlog.accounts.extensions import user_deactivated
        from hazardlog.projects.actions import leave_all_projects
        from hazardlog.projects.extensions import MenuItem, menu

        user_deactivated.add(leave_all_projects)
        menu.add(
            MenuItem("changes", "Change log", "projects:changes", "Assure", 80),
            MenuItem("settings", "Settings", "projects:settings", "Project", 100),
        )
