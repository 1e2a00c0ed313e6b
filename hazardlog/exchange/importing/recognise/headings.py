"""What one heading means, by its words alone."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from hazardlog.exchange.importing.fields import FIELDS
from hazardlog.exchange.importing.recognise import vocabulary
from hazardlog.exchange.importing.recognise.words import phrase, phrases, respelt, words

RATINGS = frozenset({"severity", "frequency", "rate", "risk", "consequence", "justification"})
TITLE_RANKS = {name: rank for rank, (name, _, _) in enumerate(vocabulary.TITLES)}
LONGEST = 400
LONGEST_BY_KEYWORD = 12


class Meaning(NamedTuple):
    """`sure` is for a heading of the vocabulary, as against one that only has a word of it."""

    concept: str = ""
    stage: str = ""
    sure: bool = False
    letter: bool = False


_FILLERS = phrases(vocabulary.FILLERS)
_STAGES = {word: stage for stage, listed in vocabulary.STAGES.items() for word in phrases(listed)}
_COMPOUNDS = {phrase(word): words(parts) for word, parts in vocabulary.COMPOUNDS.items()}
_KEYWORDS = [(name, [set(item.split()) for item in phrases(listed)]) for name, listed in vocabulary.KEYWORDS]
_LETTERS = {word: concept for concept, listed in vocabulary.LETTERS.items() for word in phrases(listed)}
# In "Severity after mitigation" these belong to the stage.
_TREATMENT = phrases("mitigation, control, measure, action, treatment, safeguard, reduction, mesure, massnahme")
_WITH = phrases("with, avec, mit")
_GIVEN = _WITH | phrases("after, apres, nach")
_ENDINGS = phrases(vocabulary.ENDINGS)
_RELATIVE = _WITH | phrases("before, after, pre, post, prior, without, avant, apres, sans, vor, nach, ohne")
# As issue trackers export them.
_CUSTOM_FIELD = re.compile(r"custom field \((.+)\)", re.IGNORECASE)
_BRACKETS = re.compile(r"\([^)]*\)?|\[[^]]*\]?")


def _key(found: Iterable[str]) -> frozenset[str]:
    """Fillers count only where there is nothing else."""
    every = frozenset(found)
    return every - _FILLERS or every


_KNOWN = {
    _key(item.split()): concept
    for concept, listed in [*((name, listed) for name, _, listed in vocabulary.TITLES), *vocabulary.CONCEPTS.items()]
    for item in phrases(listed)
}
# Word for word, where dropping the fillers or the order would change the sense.
_VERBATIM = {phrase(label): name for name, label in FIELDS.items() if name.startswith(("causes.", "accidents."))} | {
    "n": "number",
    "s no": "number",
    "n o": "number",
    "identified": "opened_on",
    "identified on": "opened_on",
    "date identified": "opened_on",
    "hazard identified": "hazard",
}
_SPELLINGS = frozenset(word for key in _KNOWN for word in key) | _STAGES.keys() | _FILLERS | _COMPOUNDS.keys()


def _readings(heading: str) -> Iterator[str]:
    """The heading whole, then without its explanations, then each of its alternatives or languages."""
    if wrapped := _CUSTOM_FIELD.fullmatch(heading):
        heading = wrapped[1]
    yield heading
    bare = _BRACKETS.sub(" ", heading)
    yield bare
    yield re.split(r"\n|/|: | [-–] |\?", bare)[0]


def _words(text: str, lenient: bool) -> list[str]:
    found = [respelt(word, _SPELLINGS) for word in words(text)] if lenient else words(text)
    parts = [part for word in found for part in _COMPOUNDS.get(word, (word,)) if not part.isdigit()]
    if parts[-2:-1] == ["no"] and parts[-1] in _TREATMENT:
        parts[-2] = "without"
    return parts


def _look_up(found: list[str]) -> Meaning | None:
    if concept := _VERBATIM.get(" ".join(found)) or _KNOWN.get(_key(found)):
        return Meaning(concept, sure=True)
    rest = [word for word in found if word not in _STAGES]
    if len(rest) < len(found):
        untreated = [word for word in rest if word not in _TREATMENT]
        if (concept := _KNOWN.get(_key(untreated), "")) in RATINGS:
            return Meaning(concept, sure=True)
        if not untreated and _stage(found) in ("initial", "residual") and found[0] in _RELATIVE:
            return Meaning(sure=True)
        if concept := _KNOWN.get(_key(rest), ""):
            return Meaning(concept, sure=concept in ("measures", "mitigation", "status", "accidents"))
    if len(rest) == 1 and rest[0] in _LETTERS:
        return Meaning(_LETTERS[rest[0]], letter=True)
    return None if rest or not found else Meaning(sure=True)


def _stage(found: list[str]) -> str:
    stages = [_STAGES[word] for word in found if word in _STAGES]
    # "With existing controls", or after them, is the present state, which may be either.
    plain = {_STAGES[word] for word in found if word in _STAGES and word not in _GIVEN}
    if "current" in stages and plain.isdisjoint(("initial", "residual")):
        return "current"
    return next((stage for stage in stages if stage != "current"), "")


@lru_cache(maxsize=4096)
def meaning(heading: str, *, lenient: bool = False) -> Meaning:
    """`lenient` allows for misspellings, which is slower."""
    if not heading or len(heading) > LONGEST:
        return Meaning()
    if lenient and (strict := meaning(heading)).sure:
        return strict
    whole = _words(heading, lenient)
    stage = _stage(whole) if len(whole) <= LONGEST_BY_KEYWORD else ""
    for reading in dict.fromkeys(_readings(heading)):
        found = _words(reading, lenient)
        if known := _look_up(found):
            return known._replace(stage=_stage(found) or stage)
    bare = _words(_BRACKETS.sub(" ", heading).partition("\n")[0], lenient)
    if len(bare) <= LONGEST_BY_KEYWORD:
        is_rating = bool(stage and "risk" in bare and _RELATIVE.intersection(bare))
        present = set(bare) - _TREATMENT if is_rating else set(bare)
        present |= {ending for ending in _ENDINGS for word in present if word.endswith(ending)}
        concepts = (name for name, keys in _KEYWORDS if any(key <= present for key in keys))
        return Meaning(next(concepts, "risk" if is_rating else ""), stage)
    return Meaning(stage=stage)


def is_one_word(heading: str) -> bool:
    """Such as `Risk` or `Risks identified`."""
    return len(_key(words(heading))) == 1


def is_heading(text: str) -> bool:
    """Quick and strict, for looking at rows that are probably data."""
    return 0 < len(text) < 50 and meaning(text).sure
