"""How names appear in addresses."""

import re

from django.urls import register_converter
from django.urls.converters import IntConverter, StringConverter


class Key(StringConverter):
    regex = "[A-Za-z0-9_-]{1,20}"


class Number(IntConverter):
    regex = "[0-9]{1,9}"


class SheetReference(StringConverter):
    """A reference may hold slashes or be all dots, which servers and browsers would act on even when
    percent-encoded. Those are written as ~2F, ~5C and ~2E, and ~ itself as ~7E."""

    def to_python(self, value: str) -> str:
        return re.sub("~(2E|2F|5C|7E)", lambda match: chr(int(match[1], 16)), value)

    def to_url(self, value: str) -> str:
        unsafe = r"[~/\\]" if value.strip(".") else r"\."
        return re.sub(unsafe, lambda match: f"~{ord(match[0]):02X}", value)


register_converter(Key, "key")
register_converter(Number, "number")
register_converter(SheetReference, "reference")
