"""The OpenAPI document and its browser. They hold no project's data, so they need no sign-in."""

from functools import cache
from typing import Any

from django.http import HttpResponse
from django.template.loader import render_to_string
from drf_spectacular.generators import SchemaGenerator
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.views import ApiView


@cache
def _openapi() -> dict[str, Any]:
    return SchemaGenerator().get_schema(request=None, public=True)


class _Public(ApiView):
    authentication_classes = []
    permission_classes = []
    schema = None


class OpenApiDocument(_Public):
    def get(self, request: Request) -> Response:
        return Response(_openapi())


class Browser(_Public):
    def get(self, request: Request) -> HttpResponse:
        return HttpResponse(render_to_string("api/docs.html"))
