"""Mitigation lowers a risk. Where a file seems to say otherwise, its columns or its scale are the wrong way round."""

from hazardlog.exchange.importing.recognise.columns import SAMPLED
from hazardlog.exchange.importing.recognise.grouping import Group
from hazardlog.exchange.importing.recognise.notes import Notes
from hazardlog.exchange.importing.recognise.ratings import Rating


def check_direction(initial: Rating, residual: Rating, groups: list[Group], notes: Notes) -> None:
    """Ratings that were told apart by their order alone are withheld. Others are the file's or the person's word."""
    matrix, worse, better = initial.matrix, 0, 0
    for group in groups[:SAMPLED]:
        before, after = initial.of_row(group.rows[0]), residual.of_row(group.rows[0])
        if before and after:
            steps = (
                matrix.severities.index(after.severity) - matrix.severities.index(before.severity),
                matrix.frequencies.index(after.frequency) - matrix.frequencies.index(before.frequency),
            )
            worse += min(steps) < 0 and max(steps) <= 0
            better += max(steps) > 0
    if worse <= better:
        return
    notes.say(
        "The risks come out worse after mitigation than before it. Check that the scale is the right way round, "
        "and which columns are the initial rating, which --map COLUMN=FIELD can say."
    )
    if any(column.by_order for column in residual.columns):
        initial.fault = residual.fault = "it is not certain which rating is the initial one"
