"""Conditional requests: If-Match keeps an edit from overwriting, If-None-Match makes a poll cheap."""

import hashlib

from rest_framework.request import Request

from hazardlog.core.api.formats import encoded
from hazardlog.core.errors import DomainError, Overtaken


class Unconditional(DomainError):
    status = 428


def etag_of(representation: object) -> str:
    return f'"{hashlib.sha256(encoded(representation)).hexdigest()[:32]}"'


def require_match(request: Request, etag: str) -> None:
    """A PATCH has to say what it saw; any other write may."""
    header = request.headers.get("If-Match", "").strip()
    if not header and request.method == "PATCH":
        raise Unconditional("Read this first, and send its ETag in the header If-Match.")
    if header and not _names(header, etag):
        raise Overtaken("This has changed since you read it. Nothing was overwritten; read it again.")


def is_unchanged(request: Request, etag: str) -> bool:
    return request.method in ("GET", "HEAD") and _names(request.headers.get("If-None-Match", ""), etag)


def _names(header: str, etag: str) -> bool:
    """A proxy that compresses marks a tag as weak. It still names the same data, so it counts."""
    tags = [tag.strip().removeprefix("W/").strip('"') for tag in header.split(",")]
    return header.strip() == "*" or etag.strip('"') in tags
