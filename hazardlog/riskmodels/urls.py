from django.urls import URLPattern, URLResolver

app_name = "riskmodels"

urlpatterns: list[URLPattern | URLResolver] = []
