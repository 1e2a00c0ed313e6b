"""Columns, rows and sheets that resemble what they are not."""

import pytest

from tests.layouts.tables import custom, fields, ratings, read, skipped, table, titles

WORSE_LAST = "\nDoor opens | Critical | Remote | Interlock | Catastrophic | Probable"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Haz Ref | Hazard description\nNR/HZ/001 | Overspeed", "reference description"),
        ("UCA ID | Unsafe control action\nUCA-1 | Brakes too late", "reference title"),
        ("Lfd. Nr. | Gef.-ID | Gefährdung\n1 | G 01.1 | Brand", "custom reference title"),
        ("Drawing no | Hazard\nD-100 | Overspeed", "custom title"),
        ("Parent hazard | Sub-hazard ID | Sub-hazard\nDoors | H1.1 | Door traps a hand", "custom reference title"),
        ("Risks identified | Mitigation\nCable is late | Expedite", "description mitigation"),
        (
            "Risque identifié | Proba. | Grav.\nRetard du câble | 3 | 2",
            "description initial.frequency initial.severity",
        ),
        ("Möglicher Fehler | Entdeckungsmaßnahme | Sofortmaßnahmen\nGrat | Sicht | Sperren", "title custom measures"),
        ("Issue key | Summary | Custom field (Severity)\nR-1 | Wrong dose | 4", "reference title initial.severity"),
        ("Hazard | P1 | P2 | P | S\nShock | 2 | 3 | 2 | 4", "title custom custom initial.frequency initial.severity"),
        ("Hazard | Severity | Test frequency\nShock | Critical | Frequent", "title initial.severity custom"),
        ("Hazard | Frequency of exposure | Probability of a fall\nIce | 4 | 2", "title custom initial.frequency"),
        ("Hazard | Severity high | Severity low\nIce | X\nFire | | X", "title custom custom"),
    ],
)
def test_columns(text, expected):
    assert fields(read(text)) == expected


def test_no_mitigation_marks_the_initial_rating():
    header = "Hazard | Severity | Likelihood | Controls | Severity (no mitigation) | Likelihood (no controls)"
    assert ratings(read(header + WORSE_LAST)) == ["1B"]


def test_existing_controls_come_before_further_ones():
    stages = (f"Severity after {kind} controls | Likelihood after {kind} controls" for kind in ("existing", "further"))
    reading = read(f"Hazard | {' | '.join(stages)}\nFire | Critical | Probable | Critical | Remote")
    assert (ratings(reading), ratings(reading, "residual")) == (["2B"], ["2D"])


def test_order_does_not_decide_when_mitigation_would_raise_the_risk():
    text = "Hazard | Severity | Likelihood | Controls | Severity | Likelihood" + WORSE_LAST
    reading = read(text)
    assert ratings(reading) == ratings(reading, "residual") == [None]
    assert list(custom(reading.candidates[0]).values()) == ["Critical", "Remote", "Catastrophic", "Probable"]
    named = {"B": "residual.severity", "C": "residual.frequency", "E": "initial.severity", "F": "initial.frequency"}
    reading = read(text, columns=named)
    assert (ratings(reading), ratings(reading, "residual"), reading.warnings) == (["1B"], ["2D"], [])


def test_a_scale_confirmed_the_wrong_way_round_is_warned_of():
    text = "Hazard | Severity | Likelihood | Residual severity | Residual likelihood\nFire | 4 | C | 2 | A"
    reading = read(text, same_scale=True)
    assert ratings(reading) == ["4C"]
    assert "worse after mitigation" in reading.warnings[0]


@pytest.mark.parametrize("order", [["A", "B"], ["B", "A"]])
def test_one_sheet_shows_the_scale_of_another(order):
    header = "Hazard | Severity | Likelihood\n"
    short = table(header + "Fire | Critical | Remote", "A")
    long = table(header + "Ice | Low | Remote\nFog | High | Remote\nFlood | Critical | Remote", "B")
    reading = read(short, long, sheets=order)
    assert ratings(reading) == [None] * 4
    assert reading.questions[0].values == ("Critical", "High", "Low")


def test_a_remark_on_a_level_is_kept():
    reading = read("Hazard | Severity | Likelihood\nFire | Critical | Remote (TBC)")
    assert (ratings(reading), custom(reading.candidates[0])) == (["2D"], {"Likelihood": "Remote (TBC)"})


def test_vacant_numbers_are_skipped_and_a_pending_closure_is_open():
    reading = read("ID | Hazard | Cause | Status\n1 | Fire | Arson | Closure pending\n2 | Not used\n3 | [Deleted]")
    assert (titles(reading), skipped(reading), reading.candidates[0].closed) == (["Fire"], [3, 4], False)


def test_a_list_of_actions_gives_way_to_the_log():
    actions = table("Hazard ID | Hazard | Action | Owner | Due date | Status | Evidence\nH1 | Fire | Test", "Actions")
    log = table("ID | Hazard | Severity | Frequency\nH1 | Fire | Critical | Remote", "Hazards")
    assert read(actions, log).sheets == ["Hazards"]
