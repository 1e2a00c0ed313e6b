"""How ratings are written: the words for levels, codes with words, risk indexes and rates."""

import re
from functools import lru_cache

from hazardlog.exchange.importing.recognise.words import phrase, phrases, words

# The words of a line name one level in the railway and military standards and their translations.
_LEVELS = {
    "severity": (
        "catastrophic, catastrophique, katastrophal",
        "critical, critique, kritisch",
        "marginal",
        "insignificant, negligible, insignifiant, negligeable, unbedeutend, vernachlassigbar",
        "minor, mineur",
    ),
    "frequency": (
        "frequent, haufig",
        "probable, wahrscheinlich",
        "occasional, occasionnel, occasionnelle, gelegentlich",
        "remote, selten",
        "improbable, unwahrscheinlich",
        "incredible, highly improbable, invraisemblable, hautement improbable, unvorstellbar, sehr unwahrscheinlich",
    ),
    "risk_class": (
        "intolerable, unacceptable, not acceptable, inacceptable, intolerabel, untragbar, inakzeptabel",
        "undesirable, unwanted, indesirable, unerwunscht",
        "tolerable, tolerabel, tolerierbar",
        "acceptable, akzeptabel",
        "negligible, negligeable, vernachlassigbar",
    ),
}
SYNONYMS = {axis: [phrases(line) for line in lines] for axis, lines in _LEVELS.items()}
# The French for Remote. In English it is often the rarest level of all.
RARE = phrase("rare")
FRENCH = phrases("frequence, probabilite, vraisemblance")

# Words of scales whose ranks differ from one log to the next.
OTHER_SCALES = phrases(
    """very low, low, medium, med, high, very high, extreme, moderate, minor, major, serious, severe, significant,
    slight, trivial, fatal, hazardous, no effect, rare, very unlikely, highly unlikely, unlikely, possible, likely,
    very likely, highly likely, almost certain, certain, seldom, often, extremely remote, extremely improbable, faible,
    tres faible, moyen, eleve, fort, mineur, majeur, grave, tres grave, modere, significatif, peu probable,
    tres probable, gering, sehr gering, niedrig, mittel, hoch, sehr hoch, leicht, schwer, moglich, vorstellbar"""
)
_STANDARD = frozenset(word for groups in SYNONYMS.values() for group in groups for word in group) - {"minor"}
_CLASSES = phrases("alarp, acceptable with review, broadly acceptable, high risk, medium risk, low risk")
_EVERY_WORD = OTHER_SCALES | _STANDARD | _CLASSES
_DEFINITION = re.compile(r"[(:\n]| [-–—] ")

ROMAN = {"i": "1", "ii": "2", "iii": "3", "iv": "4", "v": "5", "vi": "6"}
_NUMERAL = r"\d{1,2}|(?:iv|vi|v|i{1,3})"
_CODE = rf"[a-z]{{0,2}}\d{{1,3}}(?:[.,]\d+)?|{_NUMERAL}|[a-z]"
_BARE = re.compile(rf"(?:cat(?:egory|\.)? |level |class )?({_CODE})", re.IGNORECASE)
_CODE_FIRST = re.compile(rf"\(?({_CODE})(?:\s*[-–—:.=)/(]\s*|\s+)\(?(\D.*?)\)?", re.IGNORECASE | re.DOTALL)
_CODE_LAST = re.compile(rf"(\D.*?)\s*[-–—:=(\[\s]\s*({_CODE})[)\]]?", re.IGNORECASE | re.DOTALL)
_BETWEEN = r"\s*[-–/,:x×]?\s*"
_INDEXES = [
    re.compile(rf"(?:{pattern})(?:\s*[-–(]\s*[^\W\d]{{3}}\D*)?", re.IGNORECASE)
    for pattern in (
        rf"(?P<severity>{_NUMERAL}){_BETWEEN}(?P<frequency>[a-h])",
        rf"(?P<frequency>[a-h]){_BETWEEN}(?P<severity>{_NUMERAL})",
        rf"s(?P<severity>\d){_BETWEEN}[flp](?P<frequency>\d)",
        rf"[flp](?P<frequency>\d){_BETWEEN}s(?P<severity>\d)",
    )
]
_UNIT = re.compile(r"(?:/|\bper|\bpar|\bpro)\s*(?:(h|hr|hour|heure|stunde)|(a|an|y|yr|year|annum|jahr))\b", re.I)


@lru_cache(maxsize=4096)
def code_and_word(text: str) -> tuple[str, str]:
    """Either may be empty: `4`, `Critical`, `2 – Critical`, `Critical (II)`."""
    if len(text) > 200:
        return "", text
    if bare := _BARE.fullmatch(text):
        return bare[1], ""
    if first := _CODE_FIRST.fullmatch(text):
        return first[1], first[2]
    if last := _CODE_LAST.fullmatch(text):
        return last[2], last[1]
    return "", text


def index_parts(text: str) -> tuple[str, str] | None:
    """The severity and the frequency of `1C`, `II-C`, `C1` or `S4 F2`."""
    found = next(filter(None, (pattern.fullmatch(text) for pattern in _INDEXES)), None) if len(text) < 50 else None
    return (found["severity"].upper(), found["frequency"].upper()) if found else None


def word_of(text: str) -> str:
    """Without its code or its definition, as in `1 Catastrophic (deaths)`. `Marginal – Critical` stays whole."""
    word = code_and_word(text)[1]
    head, *definition = _DEFINITION.split(word, maxsplit=1)
    return phrase(head if definition and _STANDARD.isdisjoint(words(definition[0])) else word)


def has_remark(text: str) -> bool:
    """Such as `Remote (to be confirmed)`."""
    return word_of(text) != phrase(code_and_word(text)[1])


def is_level_word(text: str) -> bool:
    return len(text) < 30 and phrase(code_and_word(text)[1]) in _EVERY_WORD


def looks_like_rating(text: str) -> bool:
    if len(text) > 80:
        return False
    return not code_and_word(text)[1] or word_of(text) in _EVERY_WORD or bool(index_parts(text))


def rate_unit(text: str) -> str:
    found = _UNIT.search(text)
    return "" if not found else "per hour" if found[1] else "per year"
