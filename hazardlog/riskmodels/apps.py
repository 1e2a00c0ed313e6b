from django.apps import AppConfig


class RiskModelsConfig(AppConfig):
    name = "hazardlog.riskmodels"

    def ready(self) -> None:
        pass
