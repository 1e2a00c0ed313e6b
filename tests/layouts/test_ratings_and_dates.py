"""Nothing is guessed that could invert a risk or swap a day and a month."""

import pytest

from hazardlog.projects.matrix_definition import presets
from tests.layouts.tables import custom, ratings, read


def rated(*pairs, header="Severity | Frequency", **choices):
    return read(f"Hazard | {header}\n" + "\n".join(f"Fire {n} | {pair}" for n, pair in enumerate(pairs)), **choices)


def asked(reading):
    return {question.field: question.values for question in reading.questions}


@pytest.mark.parametrize(
    ("pair", "code"),
    [
        ("CRITICAL | remote", "2D"),
        ("Critique | Occasionnelle", "2C"),
        ("unbedeutend | Haeufig", "4A"),
        ("Catastrofic | Ocassional", "1C"),
        ("4 - Catastrophic | Probable (2)", "1B"),
        ("II Critical | E: Improbable", "2E"),
        ("Marginal (minor injury) | Remote - unlikely but possible", "3D"),
        ("Critical | 2e-6 per hour", "2C"),
    ],
)
def test_words_are_matched(pair, code):
    reading = rated(pair)
    assert (ratings(reading), reading.questions) == ([code], [])


@pytest.mark.parametrize(
    "pair",
    [
        "1 | A",
        "II | Remote",
        "S1 | Remote",
        "Marginal - Critical | Remote",
        "Not critical | Remote",
        "Uncritical | Remote",
        "unkritisch | selten",
        "Critical | Infrequent",
        "Critical | Unprobable",
        "Critical | Very improbable",
        "Critical | Rare",
        "Critical | Incredible",
        "Critical | 1e-7",
        "< Critical | Remote",
        "Critical? | Remote",
    ],
)
def test_anything_else_is_asked_about(pair):
    reading = rated(pair)
    assert ratings(reading) == [None]
    assert reading.questions
    assert list(custom(reading.candidates[0]).values()) == pair.split(" | ")


def test_rare_is_remote_in_french():
    assert ratings(rated("Critique | Rare", header="Gravité | Fréquence")) == ["2D"]


def test_a_shared_word_of_another_scale_is_not_forced():
    reading = rated("Critical | Remote", "High | Remote", "Low | Remote")
    assert (ratings(reading), asked(reading)) == ([None] * 3, {"initial.severity": ("Critical", "High", "Low")})
    assert ratings(rated("Catastrophic | Remote", "Major | Remote", "Minor | Remote")) == ["1D", None, None]


def test_words_numbered_in_another_order_are_not_forced():
    reading = rated("Critical | 1 Remote", "Critical | 2 Improbable", "Critical | 3 Probable")
    assert ratings(reading) == [None] * 3


def test_two_levels_of_the_file_do_not_become_one():
    assert ratings(rated("Negligible | Remote", "Insignificant | Remote")) == ["4D", None]


def test_answers_hold_for_both_stages_and_for_indexes():
    header = "S | L | Residual risk"
    assert asked(rated("4 | 2 | 4E", header=header)) == {
        "initial.severity": ("4",),
        "initial.frequency": ("2",),
        "residual.frequency": ("E",),
    }
    scale = {"initial.severity": {"4": "catastrophic"}, "initial.frequency": {"2": "d", "e": "E"}}
    reading = rated("4 | 2 | 4E", header=header, scale=scale)
    assert (ratings(reading), ratings(reading, "residual"), reading.questions) == (["1D"], ["1E"], [])
    assert ratings(rated("A1", header="Risk index", scale={"initial.index": {"A1": "4E"}})) == ["4E"]


def test_the_same_scale_takes_only_the_projects_codes():
    reading = rated("II | c", "2.0 | D", "5 | D", same_scale=True)
    assert (ratings(reading), asked(reading)) == (["2C", "2D", None], {"initial.severity": ("5",)})
    assert ratings(rated("S4 F2", "F1/S5", header="Risk", same_scale=True, matrix="tr50126-rapid")) == ["42", "51"]


@pytest.mark.parametrize(
    ("header", "cells", "warning"),
    [
        ("Severity | Frequency", "Critical |", "has no frequency"),
        ("Severity | Note", "Critical | Seen", "no column for the initial frequency"),
        ("Severity | Frequency | Risk index", "2 | C | 1C", "two values for its severity"),
    ],
)
def test_a_halved_or_contradictory_rating_rates_nothing(header, cells, warning):
    reading = rated(cells, header=header, same_scale=True)
    assert ratings(reading) == [None]
    assert warning in reading.warnings[0]
    assert custom(reading.candidates[0])["Severity"] == cells.split(" |")[0]


def test_a_rate_takes_its_unit_from_the_heading():
    risk = rated("Critical | 0.0876", header="Severity | Frequency (per year)").candidates[0].values["initial"]
    assert (risk["frequency"], float(risk["rate"])) == ("B", 1e-5)


CAUSES = """Hazard | Cause | Severity | Frequency | Residual severity | Residual frequency
    Fire | Heater | Critical | Remote | Critical | Improbable
    | Arson | | Probable | | {}"""


def test_rows_with_different_ratings_give_the_worst():
    reading = read(CAUSES.format("Remote"))
    assert (ratings(reading), ratings(reading, "residual")) == (["2B"], ["2D"])
    assert custom(reading.candidates[0])["Frequency"] == "Remote\nProbable"


def test_the_residual_rating_of_one_cause_is_not_the_hazards():
    reading = read(CAUSES.format(""))
    assert (ratings(reading), ratings(reading, "residual")) == (["2B"], [None])


def test_a_stated_class_is_passed_on_and_kept_where_it_differs():
    reading = rated("Critical | Probable | Intolerable", "Critical | Probable | Acceptable", header="S | F | Risk")
    assert [hazard.stated_classes["initial"] for hazard in reading.candidates] == ["unacceptable", "acceptable"]
    assert [custom(hazard) for hazard in reading.candidates] == [{}, {"Risk": "Acceptable"}]


def opened(*cells, **choices):
    reading = rated(*cells, header="Date opened", **choices)
    return [hazard.values.get("opened_on") for hazard in reading.candidates], reading


@pytest.mark.parametrize(
    "text",
    [
        "2025-04-14",
        "2025/4/14",
        "20250414",
        "2025-04-14T09:30:00Z",
        "14.04.2025",
        "4/14/25",
        "4/14/2025 9:30 AM",
        "14-Apr-25",
        "Monday, April 14th, 2025",
        "14 avril 2025",
        "14. April 2025",
        "45761",
    ],
)
def test_dates_in_any_spelling(text):
    assert opened(text)[0] == ["2025-04-14"]


def test_the_column_decides_between_day_and_month_or_the_person_does():
    assert opened("03/04/2025", "13/04/2025")[0][0] == "2025-04-03"
    assert opened("03/04/2025", "04/13/2025")[0][0] == "2025-03-04"
    assert opened("03/04/2025", day_first=False)[0] == ["2025-03-04"]
    for others in ([], ["13/04/2025", "04/13/2025"], ["2025-04-13"]):
        found, reading = opened("03/04/2025", *others)
        assert (found[0], [question.kind for question in reading.questions]) == (None, ["dates"])
        assert custom(reading.candidates[0]) == {"Date opened": "03/04/2025"}


@pytest.mark.parametrize("text", ["31/02/2025", "Spring 2025", "April 2025", "2999-01-01"])
def test_what_is_no_past_date_is_kept(text):
    found, reading = opened(text, "2025-04-14")
    assert (found[0], custom(reading.candidates[0])) == (None, {"Date opened": text})
    assert reading.warnings[0].startswith("Row 2")


@pytest.mark.parametrize("name", presets())
def test_a_matrix_knows_its_own_labels(name):
    cells = list(presets()[name])
    reading = rated(*(f"{cell.severity.label} | {cell.frequency.label}" for cell in cells), matrix=name)
    assert ratings(reading) == [cell.severity.code + cell.frequency.code for cell in cells]


def test_the_current_rating_goes_before_a_target():
    header = " | ".join(f"{stage} {axis}" for stage in ("Target", "Current", "Original") for axis in "SF")
    reading = rated("Critical | Improbable | Critical | Remote | Critical | Probable", header=header)
    assert (ratings(reading), ratings(reading, "residual")) == (["2B"], ["2D"])
