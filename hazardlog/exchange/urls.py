from django.urls import URLPattern, path

from hazardlog.exchange.views import exports, reports

app_name = "exchange"

urlpatterns: list[URLPattern] = [
    path("export.<slug:format>", exports.export, name="export"),
    path("template.xlsx", exports.template, name="template"),
    path("reports/", reports.report_list, name="reports"),
    path("reports/<number:number>/", reports.read, name="report"),
    path("reports/<number:number>/file/", reports.download, name="report_file"),
]
