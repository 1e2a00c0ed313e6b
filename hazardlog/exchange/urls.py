from django.urls import URLPattern, path

from hazardlog.exchange.views import exports

app_name = "exchange"

urlpatterns: list[URLPattern] = [
    path("export.<slug:format>", exports.export, name="export"),
    path("template.xlsx", exports.template, name="template"),
]
