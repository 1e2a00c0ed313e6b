"""Turns a text file's bytes into text, and says so where the encoding had to be guessed."""

import codecs
import re
from contextlib import suppress

from hazardlog.documents.reading.limits import foreign, unreadable

MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
WESTERN = "cp1252"
NAMES = {
    WESTERN: "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp850": "Western European, DOS",
    "mac_roman": "Western European, Macintosh",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256"]
EAST_ASIAN = ["cp932", "gb18030", "cp949", "cp950"]
CODE_PAGES = sorted(NAMES.keys() - set(EAST_ASIAN))
# Text that keeps to one language's letters is taken to be in that language's code page.
ALPHABETS = {
    WESTERN: ["äöüßé", "àâæçéèêëîïôœùûü", "áéíóúüñ¿¡", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "éëïöü"],
    "cp1250": ["ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "ăâîşţ", "čćđšž"],
    "cp1254": ["çğıİöşüâ"],
    "cp1257": ["ąčęėįšųūž", "āčēģīķļņšūž"],
}
SIGNS = set("€‚„…‘’“”•–—™\xa0£§©ª«\xad®°±²³µ·º»¼½¾×÷‰´Øø")
ADVICE = "If letters look wrong, choose another encoding, or save the file as “CSV UTF-8” or xlsx."
CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")


def decode(data: bytes, code_page: str = "") -> tuple[str, str]:
    """The text, and the code page if that is a guess. `code_page` is for a file that is not Unicode."""
    for mark, encoding in MARKS.items():
        if data.startswith(mark):
            return _strictly(data[len(mark) :], encoding), ""
    start = data[:4096]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 20 + 4 * min(even, odd):
        return _strictly(data, "utf-16-le" if odd > even else "utf-16-be"), ""
    if b"\0" in data or len(CONTROLS.findall(start)) > 2 + len(start) / 50:
        raise foreign("neither a spreadsheet nor text")
    try:
        return data.decode(), ""
    except UnicodeDecodeError:
        if code_page:
            return _strictly(data, code_page), ""
        _refuse_broken_utf8(data)
    return _in_code_page(data)


def _strictly(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding).count("\n") + 1
        raise unreadable(
            f"The file is damaged or mixes encodings: line {line:,} is not {encoding.upper()} like the rest."
        ) from None
    if "\0" in text:
        raise foreign("neither a spreadsheet nor text")
    return text


def _refuse_broken_utf8(data: bytes) -> None:
    """A code page would garble every good letter of a file that is UTF-8 but for a few bytes."""
    text = data.decode(errors="replace")
    bad = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) - bad >= 2 * bad:
        _strictly(data, "utf-8")


def _in_code_page(data: bytes) -> tuple[str, str]:
    sample = b"\n".join(line for line in data.splitlines() if not line.isascii())[:100_000]
    fitting = [page for page in ALPHABETS if _fits(data, sample, page)]
    if WESTERN in fitting:
        text = data.decode(WESTERN)
        sure = all(sample.decode(page) == sample.decode(WESTERN) for page in fitting)
        return text, "" if sure else WESTERN
    for page in fitting or _likely(sample):
        with suppress(UnicodeDecodeError):
            return data.decode(page), page
    raise unreadable("The file's encoding could not be worked out. Save it as “CSV UTF-8” or xlsx.")


def _fits(data: bytes, sample: bytes, page: str) -> bool:
    try:
        used = set(data.translate(None, bytes(range(128))).decode(page)) - SIGNS
    except UnicodeDecodeError:
        return False
    # Long runs of high bytes are words of another script, and a sign inside a word is another page's letter.
    if re.search(rb"[\xc0-\xff]{4}", sample) or re.search(r"[^\W\d][£³¼½¾][^\W\d]", sample.decode(page)):
        return False
    return any(used <= set(letters + letters.upper()) for letters in ALPHABETS[page])


def _likely(sample: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    # A few Cyrillic words are also valid Korean or Chinese, which seldom keep capitals to the start of a word.
    runs = re.findall(rb"[\x80-\xff]{2,}", sample)
    alphabetic = runs and all(re.fullmatch(rb"[\xc0-\xdf]?[\xe0-\xff]+|[\xc0-\xdf]{3,}", run) for run in runs)
    if alphabetic and not re.search(rb"[A-Za-z][\xc0-\xff]|[\xc0-\xff][A-Za-z]", sample):
        # Whole words without one ASCII letter are of another script.
        return [*(match.encoding for match in from_bytes(sample, cp_isolation=OTHER_SCRIPTS)), "cp1251", WESTERN]
    matches = list(from_bytes(sample, cp_isolation=CODE_PAGES if alphabetic else CODE_PAGES + EAST_ASIAN))
    western = any(WESTERN in match.could_be_from_charset and match.chaos <= matches[0].chaos for match in matches)
    return [WESTERN] * western + [match.encoding for match in matches] + [WESTERN]


def doubt_about(page: str, text: str) -> str:
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", text)
    example = f", which gives “{word[0]}”" if word else ""
    return f"The file does not state its encoding. It was read as {page}{example}. {ADVICE}"
