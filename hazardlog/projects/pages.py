"""The way into every page of a project."""

from collections.abc import Callable
from functools import wraps
from typing import Any, cast

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.views.decorators.http import require_http_methods

from hazardlog.accounts.models import User
from hazardlog.projects.access import access_to
from hazardlog.projects.roles import Permission

View = Callable[..., HttpResponseBase]

READ = ("GET", "HEAD")
FORM = ("GET", "HEAD", "POST")
POST = ("POST",)


def project_page(
    section: str, methods: tuple[str, ...] = READ, permission: Permission | None = None
) -> Callable[[View], View]:
    """The view takes `(request, access, ...)` in place of the key; its template gets `access` and `project`.

    `section` is the menu line to mark. `permission` turns away at once those whom the action would refuse.
    """

    def decorate(view: View) -> View:
        checked = require_http_methods(list(methods))(view)

        @wraps(view)
        def page(request: HttpRequest, key: str, **arguments: Any) -> HttpResponseBase:
            access = access_to(key, cast(User, request.user))
            request.access, request.section = access, section  # type: ignore[attr-defined]
            if permission is not None:
                access.require_role(permission)
            return checked(request, access, **arguments)

        return page

    return decorate
