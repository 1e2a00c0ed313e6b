"""The base of every route. A handler reads from top to bottom in the order of the checks:

role, `self.match(…)`, `self.body(…)`, then the action, which checks the password and the state.
"""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

from django.core.exceptions import SuspiciousOperation
from django.http import HttpResponseBase, QueryDict
from rest_framework import exceptions
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.serializers import Serializer
from rest_framework.views import APIView

from hazardlog.core.api import etags, paging
from hazardlog.core.api.inputs import Input, changed_part
from hazardlog.core.errors import DomainError, Forbidden, Invalid


class LengthRequired(DomainError):
    status = 411


class ApiView(APIView):
    http_method_names = ["get", "head", "post", "patch", "delete"]
    # False where a POST only computes, so that a read-only token may send it.
    writes = True

    @property
    def user(self) -> Any:
        return self.request.user

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.admit()
        is_write = self.writes and request.method in self.allowed_methods and request.method not in SAFE_METHODS
        if is_write and request.auth.read_only:  # type: ignore[union-attr]
            raise Forbidden("This token is read-only.")

    def admit(self) -> None:
        """Refuse whoever may not know of this address, before anything else is said about the request."""

    def receive(self) -> Mapping[str, Any] | Exception:
        """Take the body off the wire. Call it before locking, so that a slow sender holds up nobody else."""
        return self._received

    @cached_property
    def _received(self) -> Mapping[str, Any] | Exception:
        """The body, or what is wrong with it, which is not told until its turn among the checks."""
        if "Transfer-Encoding" in self.request.headers and not self.request.headers.get("Content-Length"):
            # Django would read such a body as empty, and an edit would seem to succeed.
            return LengthRequired("Send the body with a Content-Length.")
        try:
            data: Any = self.request.data
        except exceptions.UnsupportedMediaType:
            accepted = " or ".join(parser.media_type for parser in self.get_parsers())
            return exceptions.UnsupportedMediaType("", f"Send the body with the Content-Type {accepted}.")
        except (exceptions.ParseError, SuspiciousOperation) as error:
            return error
        if isinstance(data, QueryDict):
            if repeated := [name for name, values in data.lists() if len(values) > 1]:
                return Invalid(dict.fromkeys(repeated, "Give this once."))
            return data.dict()
        return data

    def document(self) -> Mapping[str, Any]:
        """The body as it was sent, for an action that checks every name in it."""
        if isinstance(self._received, Exception):
            raise self._received
        return self._received

    def body(self, shape: type[Input], current: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """The checked body. With `current`, which `match` gives, it is a merge patch: only its changes remain."""
        data = self.document() if current is None else changed_part(self.document(), current, shape())
        serializer = shape(data=data, partial=current is not None)
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def query(self, shape: type[Serializer]) -> dict[str, Any]:
        serializer = shape(data={name: value for name, value in self.request.query_params.items() if value})
        serializer.is_valid(raise_exception=True)
        return dict(serializer.validated_data)

    def represent(self, serializer: type[Serializer], item: Any, *, many: bool = False) -> Any:
        return serializer(item, many=many, context=self.serializer_context()).data

    def serializer_context(self) -> dict[str, Any]:
        return {"request": self.request}

    def match(self, serializer: type[Serializer], item: Any) -> dict[str, Any]:
        """Hold If-Match against the item as `show` would give it, and return that representation."""
        current = self.represent(serializer, item)
        etags.require_match(self.request, etags.etag_of(current))
        return current

    def show(self, serializer: type[Serializer], item: Any, status: int = 200) -> Response:
        """One item with its ETag, which is a hash of all that it shows."""
        data = self.represent(serializer, item)
        headers = {"ETag": etags.etag_of(data)}
        if etags.is_unchanged(self.request, headers["ETag"]):
            return Response(status=304, headers=headers)
        if status == 201 and "url" in data:
            headers["Location"] = data["url"]
        return Response(data, status=status, headers=headers)

    def page(self, serializer: type[Serializer], items: Any, load: Callable[[list[Any]], Any] = list) -> Response:
        """One page of an ordered query set or a list. `load` fetches what the page's items rest on."""
        page = paging.page_of(items, **self.query(paging.Paging))
        results = self.represent(serializer, load(list(page)), many=True)
        return Response(paging.envelope(self.request, page, results))

    def http_method_not_allowed(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        raise exceptions.MethodNotAllowed("", f"This route takes {', '.join(self.allowed_methods)}.")

    def handle_exception(self, exc: Exception) -> Any:
        return self.get_exception_handler()(exc, self.get_exception_handler_context())

    def finalize_response(self, request: Request, response: HttpResponseBase, *args: Any, **kwargs: Any) -> Any:
        response.headers.setdefault("Cache-Control", "private, no-cache")
        return super().finalize_response(request, response, *args, **kwargs)  # type: ignore[arg-type]
