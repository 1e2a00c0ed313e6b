from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
app_name = "accounts"
urlpatterns = [
    path("setup/<str:code>/", page, name="setup"),
    path("sign-in/", LoginView.as_view(template_name="accounts/sign_in.html"), name="sign_in"),
    path("sign-out/", LogoutView.as_view(), name="sign_out"),
    path("account/", page, name="account"),
    path("notifications/", page, name="notifications"),
    path("users/", page, name="users"),
]
