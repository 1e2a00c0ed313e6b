"""What calamine does not tell of a worksheet. Each format has a module that finds it out beforehand."""

from hazardlog.documents.table import Span

Place = tuple[int, int]


class Survey:
    def __init__(self) -> None:
        self.merged: list[Span] = []
        self.hidden_rows: list[range] = []
        # calamine gives "" for both of these.
        self.errors: dict[Place, str] = {}
        self.uncalculated: list[Place] = []
        # Formulas whose stored 0 is only what the program that wrote them puts in place of a result.
        self.placeholders: list[Place] = []
        # The number formats that `cells.changes_meaning` picks out.
        self.formats: dict[Place, str] = {}

    def doubts(self, sheet: str) -> list[str]:
        again = "Open the file in a spreadsheet program and save it again."
        findings = [
            (list(self.errors), f"an error such as {next(iter(self.errors.values()), '')} was read as that text."),
            (self.uncalculated, f"a formula has no stored value, and was read as empty. {again}"),
            (self.placeholders, f"a formula seems never to have been calculated, and was read as 0. {again}"),
        ]
        return [f"In “{sheet}”, {_listed(places)}: {what}" for places, what in findings if places]


def _listed(places: list[Place]) -> str:
    names = ", ".join(f"{letters(column)}{row + 1}" for row, column in places[:10])
    more = f" and {len(places) - 10:,} more" if len(places) > 10 else ""
    return f"cell{'s' * (len(places) > 1)} {names}{more}"


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
