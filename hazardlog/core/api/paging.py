"""Lists: `count`, `next`, `previous` and `results`."""

from functools import cache
from typing import Any

from django.core.paginator import EmptyPage, Page, Paginator
from drf_spectacular.utils import inline_serializer
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from hazardlog.core.api.links import absolute
from hazardlog.core.errors import NotFound

PAGE_SIZE = 100
MAX_PAGE_SIZE = 1_000


class Paging(serializers.Serializer):
    page = serializers.IntegerField(min_value=1, default=1)
    page_size = serializers.IntegerField(
        min_value=1, default=PAGE_SIZE, help_text=f"No page holds more than {MAX_PAGE_SIZE:,}."
    )


def page_of(items: Any, page: int, page_size: int) -> Page:
    paginator = Paginator(items, min(page_size, MAX_PAGE_SIZE))
    try:
        return paginator.page(page)
    except EmptyPage:
        raise NotFound(f"The last page is {paginator.num_pages}.") from None


def envelope(request: Request, page: Page, results: Any) -> dict[str, Any]:
    here = absolute(request, request.get_full_path())
    return {
        "count": page.paginator.count,
        "next": replace_query_param(here, "page", page.number + 1) if page.has_next() else None,
        "previous": replace_query_param(here, "page", page.number - 1) if page.has_previous() else None,
        "results": results,
    }


@cache
def paged(item: type[serializers.Serializer]) -> serializers.Serializer:
    """For the schema: `@extend_schema(parameters=[Paging], responses=paged(ItemSerializer))`."""
    fields: dict[str, serializers.Field] = {
        "count": serializers.IntegerField(),
        "next": serializers.URLField(allow_null=True),
        "previous": serializers.URLField(allow_null=True),
        "results": item(many=True),
    }
    return inline_serializer(f"{item.__name__.removesuffix('Serializer')}Page", fields)
