import pytest

from hazardlog.core.errors import Invalid
from tests.layouts.tables import custom, ratings, read, table, texts, titles

BY_COLUMN = """
    Hazard ID | H-1 | H-2
    Hazard | Door opens in motion | Fire in saloon
    Cause | Sensor fault |
    Consequence | Injury | Burns
    Severity | Catastrophic | Critical
    Frequency | Remote | Occasional
    Depot | North | South"""
FORMS = [
    """Hazard sheet
    Hazard ID: | H-1 | Date raised: | 2024-03-14
    Hazard: | Door opens in motion
    Cause: | Sensor fault
    Severity: | Catastrophic | Frequency: | Remote
    Mitigation: | Interlock""",
    """Field | Value
    Hazard description | Door opens in motion
    Cause | Sensor fault
    Consequence | Fall
    Severity | Catastrophic""",
    """Hazard | Door opens in motion | Hazard ID | H-1
    Cause | Sensor fault | Owner | Depot
    Consequence | Fall
    Severity | Catastrophic | Frequency | Remote""",
]
LOG = "Hazard | Control\nIce on step | Grit"


def test_a_table_with_a_hazard_in_each_column_is_turned():
    reading = read(table("Site log", "Cover"), table(BY_COLUMN, "Doors", merged="B3:C3"))
    assert [hazard.reference for hazard in reading.candidates] == ["H-1", "H-2"]
    assert titles(reading) == ["Door opens in motion", "Fire in saloon"]
    assert ratings(reading) == ["1D", "2C"]
    assert texts(reading.candidates[1], "causes") == ["Sensor fault"]
    assert custom(reading.candidates[1]) == {"Depot": "South"}
    assert (reading.sheets, reading.other_sheets) == (["Doors"], ["Cover"])
    assert "read turned" in reading.warnings[0]


@pytest.mark.parametrize("form", FORMS)
def test_a_form_is_refused(form):
    with pytest.raises(Invalid, match="“H-1” and “H-2”: a form of labels and values"):
        read(table("Site log", "Cover"), table(form, "H-1"), table(form, "H-2"))


def test_a_header_row_overrules_the_refusal():
    assert titles(read(FORMS[1], header_row=4, columns={"B": "title"})) == ["Catastrophic"]


def test_forms_beside_a_log_are_named():
    reading = read(table(FORMS[0], "H-1"), table(FORMS[0], "H-2"), table(LOG, "Index"))
    assert titles(reading) == ["Ice on step"]
    assert reading.warnings == ["“H-1” and “H-2” are forms of labels and values, which are not read."]


def test_a_guide_to_the_columns_is_not_taken_for_the_log():
    assert titles(read(table(BY_COLUMN, "Fields"), table(LOG, "Ours"))) == ["Ice on step"]


def test_labels_above_a_log_do_not_make_it_a_form():
    cover = "Title | Depot\nRef | D-1\nDate | 2024-03-14\nStatus | Draft\nOwner | Ops\nSystem | Yard\nName | Ops\n\n"
    assert titles(read(cover + LOG)) == ["Ice on step"]


def test_numbered_columns_head_hazards():
    text = "Attribute | Hazard 1 | Hazard 2\nTitle | Ice | Fire\nCause | Frost | Arson\nSeverity | 3 | 2"
    assert titles(read(text + "\nLikelihood | B | C\nOwner | Yard | Depot")) == ["Ice", "Fire"]
