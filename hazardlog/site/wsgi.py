"""The site as a WSGI application."""

import os
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from django.core.wsgi import get_wsgi_application

from hazardlog.site import body_limit, environment

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "hazardlog.site.settings")
_site = body_limit.limited(get_wsgi_application())
_public = environment.public_url()


def application(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
    # TLS ends at a proxy. The public address says so, and no forwarded header has to be trusted.
    if _public and environ.get("HTTP_HOST", "").lower() == _public.netloc.lower():
        environ["wsgi.url_scheme"] = _public.scheme
    return _site(environ, start_response)
