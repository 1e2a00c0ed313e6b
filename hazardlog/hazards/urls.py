from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
app_name = "hazards"
urlpatterns = [
    path("hazards/", page, name="list"),
    path("hazards/<reference:reference>/", page, name="sheet"),
    path("records/<str:kind>/<number:number>/", page, name="record"),
]
