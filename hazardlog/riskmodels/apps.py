from django.apps import AppConfig


class RiskModelsConfig(AppConfig):
    name = "hazardlog.riskmodels"

    def ready(self) -> None:
        from hazardlog.hazards import extensions as hazards
        from hazardlog.riskmodels import acceptance_on_sheets

        hazards.substance_parts.add(acceptance_on_sheets.SUBSTANCE)
        hazards.approval_conditions.add(acceptance_on_sheets.approval_conditions)
        hazards.sheet_panels.add(acceptance_on_sheets.PANEL)
        hazards.report_sections.add(acceptance_on_sheets.REPORT)
