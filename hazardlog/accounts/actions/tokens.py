import secrets
from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from hazardlog.accounts.models import Token, User
from hazardlog.core.errors import Invalid, NotFound, Refused
from hazardlog.core.values import set_fields
from hazardlog.journal.canonical import sha256


def add_token(values: Mapping[str, Any], *, user: User) -> tuple[Token, str]:
    """A token of one's own, with `name` and any of `read_only` and `expires_on`, and its secret."""
    if not user.is_active:
        raise Refused(f"{user.username} is deactivated.")
    secret = f"hl_{secrets.token_urlsafe(32)}"
    token = Token(user=user, digest=sha256(secret))
    set_fields(token, {"name": "", **values}, ("name", "read_only", "expires_on"))
    if token.is_expired:
        raise Invalid({"expires_on": "This day has passed."})
    token.save()
    return token, secret


def revoke_token(token_id: int, *, user: User) -> None:
    token = user.tokens.filter(pk=token_id)
    if not token.exists():
        raise NotFound("You have no such token.")
    token.filter(revoked_at=None).update(revoked_at=timezone.now())
