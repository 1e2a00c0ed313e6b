from django.apps import AppConfig


class ExchangeConfig(AppConfig):
    name = "hazardlog.exchange"

    def ready(self) -> None:
        pass
