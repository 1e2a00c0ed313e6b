"""PDF and Word reports: what each says, and asking for one."""

from hazardlog.exchange.reports.log import write_log_report

__all__ = ["write_log_report"]
