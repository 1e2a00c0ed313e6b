from django.urls import path

from hazardlog.exchange.views.backups import backups
from hazardlog.integrity.views import calculator
from hazardlog.site import views

urlpatterns = [
    path("", views.my_work, name="home"),
    path("search/", views.search, name="search"),
    path("backups/", backups, name="backups"),
    path("calculator/", calculator.methods, name="calculator"),
    path("calculator/<str:method>/", calculator.calculate, name="calculator_method"),
    path("p/<key:key>/", views.overview, name="overview"),
]
