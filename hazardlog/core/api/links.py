"""Whole addresses, for a program to follow."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from rest_framework.request import Request

_ORIGIN = "hazardlog.origin"


def absolute(request: Request | None, path: str) -> str:
    """Behind a proxy the request arrives as plain HTTP, and a token must not be led to follow that."""
    if request is None:
        return f"{settings.PUBLIC_URL}{path}"
    if _ORIGIN not in request.META:  # Once for a request: a page of sheets has thousands of links.
        host, public = request.get_host(), str(settings.PUBLIC_URL)
        request.META[_ORIGIN] = public if host == urlsplit(public).netloc else f"{request.scheme}://{host}"
    return request.META[_ORIGIN] + path


def link(request: Request | None, route: str, *arguments: Any) -> str:
    return absolute(request, reverse(f"api:{route}", args=arguments))
