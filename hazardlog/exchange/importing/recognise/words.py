"""Comparing words whatever their case, accents, number and spelling."""

import re
import unicodedata
from collections.abc import Collection
from functools import lru_cache

_CAMEL = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_ACCENTS = re.compile("[\u0300-\u036f]")
_UMLAUT = re.compile("(?<=[aou])e(?=[a-z])")
_WORD = re.compile(r"[^\W\d_]+|\d+|#")
_CODE = re.compile(r"(?:[^\W\d_]{1,8} )?[\w#./()-]*\d[\w./()-]*|[A-Z]{1,3}")
_NUMBER = re.compile(r"[-+]?[\d.,]+(?:e[-+]?\d+)? ?%?", re.IGNORECASE)


def _stem(word: str) -> str:
    if len(word) > 4 and word.endswith("ies"):
        return word[:-3] + "y"
    if len(word) > 3 and word[-1] == "s" and word[-2] != "s":
        word = word[:-1]
    if len(word) > 5 and word.endswith("en"):
        return word[:-2]
    return word.removesuffix("e") if len(word) > 4 else word


@lru_cache(maxsize=8192)
def words(text: str) -> tuple[str, ...]:
    """`Maßnahmen` and `MASSNAHME` give the same word, and so do `Gefährdung` and `Gefaehrdung`."""
    plain = _ACCENTS.sub("", unicodedata.normalize("NFKD", _CAMEL.sub(" ", text)).casefold())
    return tuple(_stem(word) for word in _WORD.findall(_UMLAUT.sub("", plain)))


def phrase(text: str) -> str:
    return " ".join(words(text))


def phrases(listed: str) -> frozenset[str]:
    """From a list with commas."""
    return frozenset(phrase(item) for item in listed.split(",") if item.strip())


def respelt(word: str, known: Collection[str]) -> str:
    """The known word that this one is a slip for, or else the word itself."""
    if len(word) < 4 or word in known:
        return word
    near = [other for other in known if other[0] == word[0] and abs(len(other) - len(word)) < 3]
    # Short words are too like one another (cause, clause), so only their letters' order may be wrong.
    near = [other for other in near if len(other) > 5 or sorted(other) == sorted(word)]
    if not near:
        return word
    from rapidfuzz.distance import OSA

    distance, best = min((OSA.distance(word, other), other) for other in near)
    return best if distance <= (2 if len(best) > 8 else 1) else word


def is_code(text: str) -> bool:
    """Such as `7`, `HZ-001` or `Haz 4.2`."""
    return len(text) <= 40 and _CODE.fullmatch(text) is not None


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def one_line(text: str) -> str:
    return " ".join(text.split())


def shortened(text: str, most: int) -> str:
    """The first line, cut at a word if it is longer than `most`."""
    line = text.partition("\n")[0].strip()
    return line if len(line) <= most else line[: most - 1].rsplit(" ", 1)[0].rstrip(" ,;:") + "…"


_NOTHING = phrases(
    """n/a, na, none, nil, tbd, tbc, tba, not applicable, not assessed, unknown, none identified, to be determined,
    aucun, neant, sans objet, a definir, kein, entfallt, offen, k.a."""
) | {""}


def says_nothing(text: str) -> bool:
    """Such as `N/A`, `TBD` or a dash."""
    return len(text) < 18 and not text[-1:].isdigit() and phrase(text) in _NOTHING
