"""Tells formats apart by how they begin."""

import re

from hazardlog.documents.reading.limits import foreign, unreadable

ZIP = (b"PK\x03\x04", b"PK\x05\x06")
COMPOUND = b"\xd0\xcf\x11\xe0"
SIGNATURES = {
    b"%PDF-": "a PDF document",
    b"{\\rtf": "a word processor's document (RTF)",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF87a": "a picture",
    b"GIF89a": "a picture",
    b"\x1f\x8b": "a compressed archive",
    b"7z\xbc\xaf": "a compressed archive",
    b"Rar!\x1a": "a compressed archive",
    b"SQLite format 3\0": "a database",
}
TEXT_BEGINNINGS = {
    r"(<\?xml[^>]*>\s*)?(<!--.*?-->\s*)?<(!doctype html|html|head|body|table|meta|style|div)[\s>]": "a web page (HTML)",
    r"mime-version:": "a web page (MHTML)",
    r"<\?xml": "an XML document",
    r'(\[\s*)?\{\s*"[^"\n]*"\s*:': "JSON",
}


def is_workbook(data: bytes) -> bool:
    """False for what may be text. What is known to be neither is refused by name."""
    if not data:
        raise unreadable("The file is empty.")
    for signature, what in SIGNATURES.items():
        if data.startswith(signature):
            raise foreign(what)
    return data.startswith((*ZIP, COMPOUND))


def refuse_other_text(text: str) -> None:
    """Many programs export a web page or XML under the name of a workbook."""
    start = text[:4096].lstrip()
    for pattern, what in TEXT_BEGINNINGS.items():
        if re.match(pattern, start, re.IGNORECASE | re.DOTALL):
            raise foreign(what)
