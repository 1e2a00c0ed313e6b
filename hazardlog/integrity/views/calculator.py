"""Trying a method outside any project."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods, require_safe

from hazardlog.core.errors import Invalid
from hazardlog.core.views import form_page
from hazardlog.integrity.forms.method import MethodForm
from hazardlog.integrity.guidance import guides
from hazardlog.integrity.views.previews import is_live, live_preview, named_method
from hazardlog.projects.pages import FORM


@require_safe
def methods(request: HttpRequest) -> HttpResponse:
    return render(request, "integrity/calculator_methods.html", {"title": "SIL calculator", "guides": guides()})


@require_http_methods(list(FORM))
def calculate(request: HttpRequest, method: str) -> HttpResponse:
    form = MethodForm(request, named_method(method))
    if is_live(request):
        return live_preview(request, form)
    if form.is_valid() and form.preview.errors:
        form.refuse(Invalid({f"inputs.{path}": message for path, message in form.preview.errors.items()}))
    return form_page(request, form, "integrity/calculator.html", title=form.method.title, guides=guides())
