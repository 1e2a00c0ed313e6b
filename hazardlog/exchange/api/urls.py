from django.urls import URLPattern, path

from hazardlog.exchange.api import exports, reports

urlpatterns: list[URLPattern] = [
    path("projects/<key:key>/export/<slug:kind>/", exports.Export.as_view(), name="export"),
    path("projects/<key:key>/template/", exports.Template.as_view(), name="template"),
    path("projects/<key:key>/reports/", reports.Reports.as_view(), name="reports"),
    path("projects/<key:key>/reports/<number:number>/", reports.OneReport.as_view(), name="report"),
    path("projects/<key:key>/reports/<number:number>/file/", reports.ReportFile.as_view(), name="report_file"),
]
