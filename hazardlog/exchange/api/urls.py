from django.urls import URLPattern, path

from hazardlog.exchange.api import exports

urlpatterns: list[URLPattern] = [
    path("projects/<key:key>/export/<slug:kind>/", exports.Export.as_view(), name="export"),
    path("projects/<key:key>/template/", exports.Template.as_view(), name="template"),
]
