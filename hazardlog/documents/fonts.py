"""The fonts of a PDF: three that are installed with Hazard Log, then whatever the system has."""

import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib.resources import files
from pathlib import Path

import typst
from fontTools.ttLib import TTFont, TTLibError

_PACKAGES = ("fontpkg_noto_sans", "fontpkg_noto_sans_arabic", "noto_cjk_sans_jp_regular")
# The mathematical and the fixed-width font come inside typst.
FAMILIES = ("Noto Sans", "Noto Sans Arabic", "DejaVu Sans Mono", "New Computer Modern Math", "Noto Sans CJK JP")
CODE_FAMILY = "DejaVu Sans Mono"
_BOLD_IS_WIDER = 1.1


def folders() -> list[str]:
    return [str(files(package)) for package in _PACKAGES]


def without_glyph(characters: Iterable[str]) -> list[str]:
    """Those of the characters that no font on this machine can draw."""
    wanted = {each for each in characters if not each.isascii() and not _is_invisible(each)}
    if wanted := {each for each in wanted if each not in _widths()}:
        found = typst.Fonts(font_paths=list(folders())).fonts()
        for font in sorted(found, key=lambda font: font.family not in FAMILIES):
            if wanted and font.path:
                covered = _covered(font.path, font.index)
                wanted = {each for each in wanted if ord(each) not in covered}
    return sorted(wanted)


@lru_cache(maxsize=10_000)
def width(word: str) -> float:
    """In ems, and rather too much than too little."""
    known = _widths()
    return _BOLD_IS_WIDER * sum(known.get(each, 1.0) for each in word)


def _is_invisible(character: str) -> bool:
    kind = unicodedata.category(character)
    return kind in ("Cf", "Cc", "Cs", "Zl", "Zp") or "VARIATION SELECTOR" in unicodedata.name(character, "")


@cache
def _widths() -> dict[str, float]:
    path = next(path for path in Path(folders()[0]).rglob("*.ttf") if "Italic" not in path.name)
    with TTFont(path, lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


@cache
def _covered(path: str, index: int) -> frozenset[int]:
    try:
        with TTFont(path, fontNumber=index, lazy=True) as font:
            # Made-up glyph names spare it from reading the outlines, which takes a second in a Chinese font.
            font.setGlyphOrder([str(number) for number in range(font["maxp"].numGlyphs)])
            return frozenset(font.getBestCmap() or ())
    except (OSError, KeyError, TTLibError):
        return frozenset()
