from django.urls import include, path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
_in_project = [
    path("settings/", page, name="settings"),
    path("settings/members/", page, name="members"),
    path("settings/breakdown/", page, name="breakdown"),
    path("settings/matrix/", page, name="matrix"),
    path("changes/", page, name="changes"),
]

app_name = "projects"
urlpatterns = [path("projects/new/", page, name="new"), path("p/<key:key>/", include(_in_project))]
