from hazardlog.exchange.reports.requests import draw_report as draw_report
