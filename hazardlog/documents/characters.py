"""Making any text safe to print."""

import re
import unicodedata

_LINE_END = re.compile("\r\n|[\r\x0b\x0c\x85\u2028\u2029]")
# XML cannot hold most of these, and no font draws them.
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# A rate that is broken over two lines is easily misread.
_SPACE_IN_A_NUMBER = re.compile(r"(?<=\d) (?=× 10)|(?<=\d ×) (?=10)|(?<=[\d⁰¹²³⁴-⁹]) (?=/h\b)")
RIGHT_TO_LEFT = "\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc"


def code_point(character: str) -> str:
    return f"[U+{ord(character):04X}]"


def printable(text: str) -> str:
    if " × 10" in text or " /h" in text:
        text = _SPACE_IN_A_NUMBER.sub("\xa0", text)
    if text.replace("\n", "").isprintable():
        return text
    return _UNPRINTABLE.sub(lambda found: code_point(found[0]), _LINE_END.sub("\n", text)).replace("\t", "    ")


def reads_right_to_left(text: str) -> bool:
    """As its first letter does."""
    if text.isascii():
        return False
    return next((kind for kind in map(unicodedata.bidirectional, text) if kind in ("L", "R", "AL")), "L") != "L"
