"""Whole addresses, for a program to follow."""

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from rest_framework.request import Request


def absolute(request: Request, path: str) -> str:
    """Behind a proxy the request arrives as plain HTTP, and a token must not be led to follow that."""
    host, public = request.get_host(), str(settings.PUBLIC_URL)
    origin = public if host == urlsplit(public).netloc else f"{request.scheme}://{host}"
    return origin + path


def link(request: Request, route: str, *arguments: Any) -> str:
    return absolute(request, reverse(f"api:{route}", args=arguments))
