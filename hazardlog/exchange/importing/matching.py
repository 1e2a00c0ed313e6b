"""Which sheet a row's reference names, and whether the file is another log with the same numbering."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from hazardlog.core.errors import Invalid
from hazardlog.core.text import folded, listing, natural_key
from hazardlog.core.values import clean_text
from hazardlog.exchange.importing.reading import Candidate, Question
from hazardlog.projects.models import Project

REFERENCE_LIMIT = 60
PREFIX_LIMIT = 20
# The share of a text that is left after a small edit.
ALIKE = 0.75


class Known(NamedTuple):
    pk: int
    reference: str
    title: str


def known_sheets(project: Project) -> dict[str, Known]:
    return {row[1]: Known(*row) for row in project.sheets.order_by("pk").values_list("pk", "reference", "title")}


def plain(text: object) -> str:
    """A text apart from what saving a file again may do to it."""
    return " ".join(folded(str(text or "")).split())


def alike(one: str, other: str) -> bool:
    matcher = SequenceMatcher(None, one, other, autojunk=False)
    return matcher.real_quick_ratio() >= ALIKE and matcher.quick_ratio() >= ALIKE and matcher.ratio() >= ALIKE


def references_of(candidates: Sequence[Candidate], prefix: str) -> tuple[list[str], dict[int, str]]:
    """Each row's reference, or "". By position, also why one that the file gives cannot be used."""
    references, faults = [], {}
    first_rows: dict[str, int] = {}
    for index, candidate in enumerate(candidates):
        reference = candidate.reference.strip() and prefix + candidate.reference.strip()
        try:
            clean_text("reference", reference, limit=REFERENCE_LIMIT, one_line=True)
        except Invalid as error:
            faults[index] = error.errors["reference"]
        if reference in first_rows:
            faults[index] = f"Row {first_rows[reference]} has the same."
        if index in faults:
            reference = ""
        elif reference:
            first_rows[reference] = candidate.rows[0]
        references.append(reference)
    return references, faults


def by_reference(candidates: Sequence[Candidate], references: list[str], known: dict[str, Known]) -> dict[int, Known]:
    """A spreadsheet program turns 007 into 7, so a reference that only sorts the same counts if the title agrees."""
    found = {index: known[reference] for index, reference in enumerate(references) if reference in known}
    rest = [(index, reference) for index, reference in enumerate(references) if reference and index not in found]
    if not (rest and known):
        return found
    taken = set(found.values())
    free: dict[str, list[Known]] = {}
    for sheet in known.values():
        if sheet not in taken:
            free.setdefault(natural_key(sheet.reference), []).append(sheet)
    for index, reference in rest:
        similar, title = free.get(natural_key(reference), []), plain(candidates[index].values.get("title"))
        for sheet in similar:
            if folded(sheet.reference) == folded(reference) or plain(sheet.title) == title:
                found[index] = sheet
                similar.remove(sheet)
                break
    return found


def another_log(candidates: Sequence[Candidate], found: dict[int, Known], known: dict[str, Known]) -> Question | None:
    titles = {
        sheet.reference: (plain(sheet.title).rstrip("…"), plain(title))
        for index, sheet in found.items()
        if candidates[index].exported_at is None and (title := candidates[index].values.get("title"))
    }
    different = [reference for reference, (ours, theirs) in titles.items() if ours not in theirs and theirs not in ours]
    if 2 * len(different) <= len(titles) or (len(titles) == 1 and alike(*titles[different[0]])):
        return None
    prefixes = (f"B{number if number > 1 else ''}-" for number in range(1, len(known) + 2))
    offer = next(prefix for prefix in prefixes if not any(reference.startswith(prefix) for reference in known))
    text = (
        f"The project has other titles under {listing(different, most=5)}, so this looks like another log with the "
        f"same numbering. Give a prefix for its references (--prefix {offer}), or say that it is to update those "
        "sheets (--no-prefix). Nothing is imported until then."
    )
    return Question("prefix", text, values=(offer,))
