from django.urls import URLPattern, URLResolver, include, path

urlpatterns: list[URLPattern | URLResolver] = [
    path("projects/<key:key>/", include("hazardlog.riskmodels.api.fault_tree_urls")),
    path(
        "projects/<key:key>/hazards/<reference:reference>/acceptance/",
        include("hazardlog.riskmodels.api.acceptance_urls"),
    ),
    path("projects/<key:key>/", include("hazardlog.riskmodels.api.link_urls")),
    path("projects/<key:key>/", include("hazardlog.riskmodels.api.event_urls")),
]
