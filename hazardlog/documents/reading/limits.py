"""How much a file may hold, and the words in which more is refused."""

from dataclasses import dataclass

from hazardlog.core.errors import Invalid, TooLarge

MEGABYTE = 1024 * 1024
MAX_BYTES = 50 * MEGABYTE
MAX_UNPACKED = 500 * MEGABYTE
MAX_COLUMNS = 500
# Each sheet is held as a full rectangle from A1, so one far cell costs as much as filling all before it.
MAX_CELLS = 20_000_000
MAX_MEMORY = 2048 * MEGABYTE
MAX_SECONDS = 300


def unreadable(why: str) -> Invalid:
    return Invalid({"file": why})


def damaged() -> Invalid:
    return unreadable("The file is damaged or incomplete. Open it in a spreadsheet program and save it again.")


def encrypted() -> Invalid:
    return unreadable("The file is encrypted with a password. Save a copy without the password, and send that.")


def foreign(what: str) -> Invalid:
    return unreadable(f"The file is {what}, whatever its name says. Save the table as xlsx, xls, ods or csv.")


def too_large(why: str) -> TooLarge:
    return TooLarge(why, {"file": why})


def out_of_memory() -> TooLarge:
    return too_large(
        f"The file is damaged or too large: reading it needs more than the limit of {MAX_MEMORY // 2**30} GB of "
        "memory, or more than is free."
    )


def check_size(size: int) -> None:
    if size > MAX_BYTES:
        raise too_large(f"The file is larger than the limit of {MAX_BYTES // MEGABYTE} MB.")


@dataclass
class Limits:
    max_rows: int
    cells_left: int = MAX_CELLS

    def check(self, sheet: str, height: int, width: int) -> None:
        """Refuses a sheet whose values reach as far as this row and this column."""
        if width > MAX_COLUMNS:
            raise too_large(f"“{sheet}” has a value in column {width:,}. The limit is {MAX_COLUMNS} columns.")
        if height > self.max_rows + 1:
            raise too_large(
                f"“{sheet}” has a value in row {height:,}. The limit is {self.max_rows:,} rows below the first."
            )
        if height * width > self.cells_left:
            raise too_large(
                f"“{sheet}” reaches row {height:,} and column {width}, which takes the file past the limit of "
                f"{MAX_CELLS:,} cells."
            )

    def take(self, sheet: str, height: int, width: int) -> None:
        """Checks a whole sheet, and leaves that much less for the next."""
        self.check(sheet, height, width)
        self.cells_left -= height * width
