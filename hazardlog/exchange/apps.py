from django.apps import AppConfig


class ExchangeConfig(AppConfig):
    name = "hazardlog.exchange"

    def ready(self) -> None:
        from hazardlog.exchange.exporting import menu
        from hazardlog.exchange.importing import source
        from hazardlog.hazards.extensions import import_sources, list_exports
        from hazardlog.journal.extensions import checks

        checks.add(source.faults)
        import_sources.add(source.source_file)
        list_exports.add(*menu.ITEMS)
