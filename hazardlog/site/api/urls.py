from django.urls import path

from hazardlog.site.api import description, status

urlpatterns = [
    path("schema/", description.OpenApiDocument.as_view(), name="schema"),
    path("docs/", description.Browser.as_view(), name="docs"),
    path("projects/<key:key>/status/", status.ProjectStatus.as_view(), name="status"),
]
