"""What the person has to be told about one worksheet, with the rows of each matter gathered into one sentence."""

from hazardlog.core.text import listing


class Notes:
    def __init__(self, prefix: str = "") -> None:
        self.prefix = prefix
        self.rows: dict[str, list[int]] = {}

    def say(self, sentence: str) -> None:
        self.rows.setdefault(sentence, [])

    def about(self, row: int, matter: str) -> None:
        self.rows.setdefault(matter, []).append(row)

    def sentences(self) -> list[str]:
        return [self.prefix + _sentence(matter, sorted(set(rows))) for matter, rows in self.rows.items()]


def _sentence(matter: str, rows: list[int]) -> str:
    return f"{'Row' if len(rows) == 1 else 'Rows'} {listing(rows, most=12)}: {matter}" if rows else matter
