from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from hazardlog.core.errors import DomainError
from hazardlog.core.views import refusal


class RefusalPages(MiddlewareMixin):
    """A refusal that no form has shown becomes a page with its status."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return refusal(request, error.status, error.detail) if isinstance(error, DomainError) else None
