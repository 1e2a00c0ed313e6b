"""Getting in: first-run set-up, signing in, and keeping a form that was sent after the sign-in had expired."""

from typing import Any

from django.contrib.auth import authenticate, login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.cache import add_never_cache_headers
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods

from hazardlog.accounts import actions, queries
from hazardlog.accounts.forms import SetupForm, SignInForm
from hazardlog.accounts.views.addresses import local_address
from hazardlog.core.views import form_page

_SALT = "hazardlog.unsent"

sign_out = login_not_required(LogoutView.as_view())


@login_not_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def setup(request: HttpRequest, code: str) -> HttpResponse:
    if not queries.is_setup_code(code):
        return render(request, "accounts/setup_refused.html", status=404)
    form = SetupForm.of(request)
    if form.is_valid():
        with form.reporting():
            login(request, actions.add_first_administrator(form.account, form.cleaned_data["password"], code=code))
            return redirect("projects:new")
    return form_page(request, form, "accounts/setup.html")


@login_not_required
@never_cache
@require_http_methods(["GET", "HEAD", "POST"])
def sign_in(request: HttpRequest) -> HttpResponse:
    onward = local_address(request.POST.get("next") or request.GET.get("next")) or reverse("home")
    if request.user.is_authenticated and request.method != "POST":
        return redirect(onward)
    form = SignInForm.of(request, initial={"next": onward})
    unsent = _unpack(request.POST.get("unsent", ""))
    if form.is_valid():
        person = authenticate(request, username=form.cleaned_data["username"], password=form.cleaned_data["password"])
        if person is not None:
            login(request, person)
            return render(request, "accounts/send_again.html", {"unsent": unsent}) if unsent else redirect(onward)
        form.add_error(None, "The user name or the password is wrong, or the account is deactivated.")
    return form_page(request, form, "accounts/sign_in.html", unsent=unsent, is_new=queries.setup_code() is not None)


def interrupt(request: HttpRequest) -> HttpResponse:
    """Answer a signed-out POST with the sign-in page, which carries the form: the server keeps none of it."""
    unsent = {
        "address": request.get_full_path(),
        "fields": [
            (name, value)
            for name, values in request.POST.lists()
            if "password" not in name and name != "csrfmiddlewaretoken"
            for value in values
        ],
        "files": [file.name for name in request.FILES for file in request.FILES.getlist(name)],
        "had_password": any("password" in name for name in request.POST),
    }
    form = SignInForm(initial={"unsent": signing.dumps(unsent, salt=_SALT, compress=True)})
    response = render(request, "accounts/sign_in.html", {"form": form, "unsent": unsent}, status=401)
    add_never_cache_headers(response)
    return response


def _unpack(packed: str) -> dict[str, Any] | None:
    try:
        unsent = signing.loads(packed, salt=_SALT)
    except signing.BadSignature:
        return None
    return unsent if local_address(unsent["address"]) else None
