"""Reading and writing JSON."""

import json
import math
from collections.abc import Iterable, Mapping
from typing import IO, Any

from rest_framework import negotiation, parsers, renderers
from rest_framework.exceptions import ParseError
from rest_framework.request import Request
from rest_framework.utils.encoders import JSONEncoder

MAX_DEPTH = 32
_TOO_DEEP = f"The body is nested more than {MAX_DEPTH} levels deep."


class JsonParser(parsers.BaseParser):
    """One JSON object, with nothing in it that two readers could take differently."""

    media_type = "application/json"

    def parse(self, stream: IO[Any], media_type: str | None = None, parser_context: Any = None) -> dict[str, Any]:
        # Through `body`, which holds to Django's limit on size; the stream does not.
        body = parser_context["request"]._request.body
        try:
            data = json.loads(
                body.decode("utf-8-sig"), parse_float=_finite, parse_constant=_finite, object_pairs_hook=_object
            )
        except UnicodeDecodeError:
            raise ParseError("The body is not UTF-8.") from None
        except json.JSONDecodeError as error:
            raise ParseError(f"The body is not JSON. {error}.") from None
        except ValueError:
            raise ParseError("The body holds a number with too many digits.") from None
        except RecursionError:
            raise ParseError(_TOO_DEEP) from None
        if not isinstance(data, dict):
            raise ParseError("The body has to be a JSON object.")
        _limit_depth(data)
        return data


class MergePatchParser(JsonParser):
    media_type = "application/merge-patch+json"


class JsonRenderer(renderers.BaseRenderer):
    media_type = "application/json"
    format = "json"
    charset = None

    def render(self, data: Any, accepted_media_type: str | None = None, renderer_context: Any = None) -> bytes:
        return b"" if data is None else encoded(data)


class FirstRenderer(negotiation.DefaultContentNegotiation):
    """Each route has one format, so no Accept header is a reason to refuse."""

    def select_renderer(
        self, request: Request, renderers: Iterable[renderers.BaseRenderer], format_suffix: str | None = None
    ) -> tuple[renderers.BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


def encoded(data: object) -> bytes:
    text = json.dumps(data, cls=JSONEncoder, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    # Half of a surrogate pair, echoed in a message, becomes its JSON escape.
    return text.encode("utf-8", "backslashreplace")


def _finite(text: str) -> float:
    number = float(text)
    if not math.isfinite(number):
        raise ParseError(f"The body holds {text[:40]}, which is not a finite number.")
    if not number and text.lower().partition("e")[0].strip("-0."):
        raise ParseError(f"The body holds {text[:40]}, which is too small to tell from zero.")
    return number


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in pairs:
        if name in found:
            raise ParseError(f"The body gives “{name[:60]}” twice in one object.")
        found[name] = value
    return found


def _limit_depth(data: Mapping[str, Any]) -> None:
    level: list[Any] = [data]
    for _ in range(MAX_DEPTH):
        parts = (part for item in level for part in (item.values() if isinstance(item, dict) else item))
        level = [part for part in parts if isinstance(part, dict | list)]
    if level:
        raise ParseError(_TOO_DEEP)
