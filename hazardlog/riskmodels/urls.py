from django.urls import URLPattern, URLResolver, include, path

app_name = "riskmodels"

urlpatterns: list[URLPattern | URLResolver] = [
    path("fault-trees/", include("hazardlog.riskmodels.fault_tree_urls")),
    path("hazards/<reference:reference>/acceptance/", include("hazardlog.riskmodels.acceptance_urls")),
    path("", include("hazardlog.riskmodels.link_urls")),
    path("", include("hazardlog.riskmodels.event_urls")),
]
