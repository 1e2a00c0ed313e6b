"""From a file's ratings to the project's codes. Words are matched; numbers and letters wait for the person's word."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from hazardlog.core.errors import Invalid
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.importing.recognise import level_words
from hazardlog.exchange.importing.recognise.level_words import OTHER_SCALES, ROMAN, SYNONYMS, code_and_word, index_parts
from hazardlog.exchange.importing.recognise.words import one_line, phrase, respelt
from hazardlog.projects.matrix import Level, Matrix, RiskClass

AXES = ("severity", "frequency")
_HEDGES = frozenset("<>≤≥?~")
_PREFIXES = {"severity": "scg", "frequency": "flpo"}


def levels_of(matrix: Matrix, axis: str) -> Sequence[Level]:
    return matrix.severities if axis == "severity" else matrix.frequencies


def _plain(value: str) -> str:
    return one_line(value).casefold()


def _own_words(levels: Sequence[Level | RiskClass]) -> dict[str, str]:
    """A level that is named `1` or `III` has no word."""
    named = ((text, level.code) for level in levels for text in (level.code, level.name))
    return {phrase(text): code for text, code in named if len(text) > 2 and code_and_word(text)[1]}


def _translations(own: dict[str, str], axis: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for group in SYNONYMS[axis]:
        if len(codes := {own[word] for word in group if word in own}) == 1:
            found |= dict.fromkeys(group, codes.pop())
    return found


def class_codes(matrix: Matrix) -> dict[str, str]:
    own = _own_words(matrix.classes)
    return _translations(own, "risk_class") | own


class Scales:
    def __init__(self, matrix: Matrix, choices: Choices) -> None:
        self.matrix = matrix
        self.same = choices.same_scale
        self.answers = {field: self._checked(field, answers) for field, answers in choices.scale.items()}
        self.forget()

    def forget(self) -> None:
        """Start on another choice of tables. For each axis, these are the values seen and those matched by word."""
        self.seen: dict[str, set[str]] = {axis: set() for axis in AXES}
        self.matched: dict[str, set[str]] = {axis: set() for axis in AXES}
        # That a later table has shown an earlier one's words to be of another scale.
        self.was_misled = False

    def _checked(self, field: str, answers: dict[str, str]) -> dict[str, str]:
        stage, _, axis = field.rpartition(".")
        if stage not in ("", "initial", "residual") or axis not in (*AXES, "index"):
            raise Invalid({"scale": f"“{field}” has no scale. Name a field such as initial.severity."})
        if axis == "index":
            codes = {_plain(text): cell.key for cell in self.matrix for text in (cell.key, cell.index) if text}
            known = f"a severity and a frequency, such as {next(iter(self.matrix)).key}"
        else:
            levels = levels_of(self.matrix, axis)
            codes = {_plain(getattr(level, part)): level.code for part in ("name", "code") for level in levels}
            known = ", ".join(f"{level.code} ({level.name})" for level in levels)
        for code in answers.values():
            if _plain(code) not in codes:
                raise Invalid({"scale": f"“{code[:40]}” is no {axis} in this project's matrix. Use {known}."})
        return {_plain(value): codes[_plain(code)] for value, code in answers.items()}

    def answers_for(self, stage: str, axis: str) -> dict[str, str]:
        """A file has one scale, so an answer about one stage holds for the other unless that has its own."""
        fields = (f"initial.{axis}", f"residual.{axis}", axis, f"{stage}.{axis}")
        return {value: code for field in fields for value, code in self.answers.get(field, {}).items()}

    def read(self, stage: str, axis: str, values: Collection[str], *, french: bool = False) -> dict[str, str]:
        """The project's code for each of the values that has one. They are all that a table has on this axis."""
        self.seen[axis].update(values)
        answers, matched = self.answers_for(stage, axis), self._by_word(axis, self.seen[axis], french)
        self.was_misled |= not self.matched[axis] <= matched.keys()
        self.matched[axis].update(matched)
        found = {}
        for value in values:
            code = code_and_word(value)[0]
            answer = answers.get(_plain(value)) or answers.get(_plain(code)) or answers.get(ROMAN.get(_plain(code), ""))
            if level := answer or matched.get(value) or (self.same and self._same_code(axis, code or value)):
                found[value] = level
        return found

    def _same_code(self, axis: str, code: str) -> str:
        codes = {level.code.casefold(): level.code for level in levels_of(self.matrix, axis)}
        codes = {ROMAN[key]: own for key, own in codes.items() if key in ROMAN} | codes
        plain = _plain(code).removesuffix(".0").removesuffix(",0")
        spellings = (plain, ROMAN.get(plain, ""), plain.lstrip("0"), plain[1:] if plain[:1] in _PREFIXES[axis] else "")
        return next((codes[spelling] for spelling in spellings if spelling in codes), "")

    def _by_word(self, axis: str, values: Collection[str], french: bool) -> dict[str, str]:
        levels = levels_of(self.matrix, axis)
        own = _own_words(levels)
        known = _translations(own, axis) | own
        if french and axis == "frequency" and (remote := known.get(phrase("remote"))):
            known.setdefault(level_words.RARE, remote)
        spellings = known.keys() | OTHER_SCALES | {word for group in SYNONYMS[axis] for word in group}
        said = {}
        for value in values:
            if len(value) <= 200 and _HEDGES.isdisjoint(value):
                word = phrase(value) if phrase(value) in known else phrase(code_and_word(value)[1])
                word = word if word in known else level_words.word_of(value)
                said[value] = word if " " in word else respelt(word, spellings)
        matched = {value: known[word] for value, word in said.items() if word in known}
        # Negligible is not Insignificant in a file that has both.
        named = {code for value, code in matched.items() if said[value] in own}
        matched = {value: code for value, code in matched.items() if said[value] in own or code not in named}
        if self.same:
            return matched
        order = [level.code for level in levels]
        foreign = (set(said.values()) - known.keys()) & OTHER_SCALES
        if len(foreign) >= min(2, len(set(matched.values()))) and foreign:
            # Critical is the worst of Low, Medium, High and Critical. Only the ends of two scales are sure to agree.
            ends = {order[0]: SYNONYMS[axis][0], order[-1]: SYNONYMS[axis][3] if axis == "severity" else ()}
            return {value: code for value, code in matched.items() if said[value] in ends.get(code, ())}
        return matched if _in_order(matched, order) else {}

    def index(self, value: str) -> tuple[str, str] | None:
        """The severity and frequency as the file has them. The number is the severity, unless the matrix differs."""
        parts = index_parts(value)
        if parts and self.same and not self._same_code("severity", parts[0]) and self._same_code("severity", parts[1]):
            return parts[1], parts[0]
        return parts


def _in_order(matched: dict[str, str], order: list[str]) -> bool:
    """Where a file numbers its words, they have to run as the project's do, up or down."""
    numbered = {
        (int(code), order.index(level))
        for value, level in matched.items()
        if (code := code_and_word(value)[0]).isdecimal()
    }
    ranks = [rank for _, rank in sorted(numbered)]
    return all(a <= b for a, b in pairwise(ranks)) or all(a >= b for a, b in pairwise(ranks))
