from django.urls import path

from hazardlog.site import views

urlpatterns = [
    path("", views.my_work, name="home"),
    path("search/", views.search, name="search"),
    path("p/<key:key>/", views.overview, name="overview"),
]
