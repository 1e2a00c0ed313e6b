"""Sheets, headers and rows."""

import pytest

from hazardlog.core.errors import Invalid
from tests.layouts.tables import custom, fields, ratings, read, skipped, table, texts, titles

LOG = """ID | Hazard | Cause | Severity | Frequency
    H-1 | Overspeed | Wheel slip | Critical | Remote
    H-2 | Door opens | Short circuit | Marginal | Probable"""


def test_three_levels_of_header_below_a_form():
    sheet = """Project: | Tram | | Date: | 2025-01-20
        Hazard owner: | Safety | | Status: | Draft
        ID | Hazard | Risk assessment
        | | Initial | | Residual
        | | S | F | S | F
        1 | Overspeed | Critical | Probable | Critical | Remote"""
    reading = read(table(sheet, merged="A3:A5 B3:B5 C3:F3 C4:D4 E4:F4"))
    assert reading.header_rows == {"Sheet1": [3, 4, 5]}
    assert (ratings(reading), ratings(reading, "residual")) == (["2B"], ["2D"])


def test_groups_without_merged_cells_outrank_the_order():
    reading = read("""ID | Hazard | After controls | | Before controls | | Owner
        | | Severity | Likelihood | Severity | Likelihood
        1 | Overspeed | Critical | Remote | Critical | Probable | Supplier""")
    assert (ratings(reading), ratings(reading, "residual")) == (["2B"], ["2D"])


def test_stages_below_their_axis():
    reading = read("""Hazard | Severity | | Likelihood
        | Initial | Residual | Initial | Residual
        Overspeed | Catastrophic | Critical | Probable | Remote""")
    assert (ratings(reading), ratings(reading, "residual")) == (["1B"], ["2D"])


def test_one_group_over_the_second_rating():
    sheet = """| | | | | Action results
        Failure mode | Sev | Occ | RPN | Action | Sev | Occ | RPN
        Leak | Critical | Probable | 12 | Sleeve | Critical | Remote | 4"""
    reading = read(table(sheet, merged="F1:H1"))
    assert (ratings(reading), ratings(reading, "residual"), reading.warnings) == (["2B"], ["2D"], [])


def test_a_legend_above_the_header_and_hints_below_it():
    reading = read("""Severity | Description | Frequency | Description
        1 | Deaths | A | Daily
        2 | Injuries | B | Yearly

        No | Hazard | Cause | Severity | Frequency
        1 | 2 | 3 | 4 | 5
        | What can go wrong? | Describe why | Select a level | Select a level
        1 | Overspeed | Wheel slip | Critical | Remote""")
    assert (titles(reading), skipped(reading)) == (["Overspeed"], [6, 7])


def test_rows_that_are_no_hazards():
    reading = read("""ID | Hazard | Cause | Severity | Frequency
        1 | Onboard
        1.1 | Total loss of braking | Leak | Critical | Remote
        | TRACKSIDE
        id | hazard | cause | severity | frequency
        2.1 | Signal dark | Lamp | Marginal | Probable
        2.2 | Points trail
        2.3
        2.4 | | | 0 | 0
        | Total hazards | 3

        Key
        1 | Catastrophic | Deaths
        A | Happens daily

        Prepared by: Safety team""")
    assert titles(reading) == ["Total loss of braking", "Signal dark", "Points trail"]
    assert skipped(reading) == [2, 4, 5, 8, 9, 10, 12, 13, 14, 16]


def test_a_second_table_is_read_by_its_own_header():
    reading = read(f"""{LOG}

        ID | Frequency | Severity | Hazard | Cause
        H-3 | Frequent | Negligible | Wiper stops | Fuse

        Version | Date | Author | Comment
        1 | 2025-01-20 | Safety | First issue""")
    assert (ratings(reading), titles(reading)[2], skipped(reading)) == (["2D", "3B", "4A"], "Wiper stops", [5, 8, 9])


def test_a_revision_table_below_the_log_is_no_hazard():
    reading = read(f"{LOG}\n\nNo | Date | Description | Author\n1 | 2025-01-20 | First issue | Safety")
    assert (len(reading.candidates), skipped(reading)) == (2, [5, 6])


def test_job_steps_with_several_hazards():
    reading = read("""Sequence of basic job steps | Potential hazards | Recommended action or procedure
        Isolate the supply | Shock | • Test before touch¶• Wear gloves
        | Arc flash | Face shield
        | | Stand aside
        Tidy up
        Restore the supply | Shock | Clear the area""")
    assert titles(reading) == ["Shock", "Arc flash", "Shock"]
    assert [texts(hazard, "measures") for hazard in reading.candidates[:2]] == [
        ["Test before touch", "Wear gloves"],
        ["Face shield", "Stand aside"],
    ]
    assert list(custom(reading.candidates[1]).values()) == ["Isolate the supply"]


def test_guideword_and_parameter_make_a_title():
    reading = read("""Parameter | Guideword | Causes | Consequences | Safeguards
        Flow | No | Pump stops | Overheating | Trip
        | | Valve shut | " | Lock open
        | More | Valve open | Overfill | Alarm
        | Reverse | N/A
        Pressure | More | Blockage | Burst | Relief valve""")
    assert titles(reading) == ["Flow No", "Flow More", "Flow Reverse", "Pressure More"]
    assert texts(reading.candidates[0], "accidents") == ["Overheating"]


def test_one_title_is_several_hazards_where_their_places_or_descriptions_differ():
    reading = read("""Tag | Hazard | Description | Location | Cause
        P1 | Fire | In the cab | Depot | Heater
        P1 | Fire | In the cab | Depot | Cigarette
        P1 | Fire | In the saloon | Depot | Arson
        P1 | Fire | In the saloon | Tunnel | Arson""")
    assert [hazard.rows for hazard in reading.candidates] == [[2, 3], [4], [5]]


def test_a_blank_component_is_not_filled_where_the_file_repeats_them():
    reading = read("Subsystem | Hazard\nDoors | Opens early\nDoors | Traps a hand\n | Flood")
    assert [hazard.subsystem for hazard in reading.candidates] == ["Doors", "Doors", ""]


def test_repeated_and_missing_ids():
    reading = read("""ID | Hazard | Cause
        007 | Overspeed | Slip
        1E5 | Fire | Heater
        007 | Overspeed | Wrong map
        007 | Flood | Rain
        | Collision | Fog""")
    assert [(hazard.reference, hazard.rows) for hazard in reading.candidates] == [
        ("007", [2, 4]),
        ("1E5", [3]),
        ("007 (2)", [5]),
        ("", [6]),
    ]
    assert [warning[:5] for warning in reading.warnings] == ["Row 5", "Row 6"]


def test_long_values_are_kept_whole():
    long = "The train runs on " * 30 + "and on"
    reading = read(f"ID | Hazard | Accident | Mode | Note | Note |\n{'9' * 61} | {long} | {long} | {long} | a | b | c")
    hazard = reading.candidates[0]
    assert (hazard.reference, hazard.values["description"]) == ("", long)
    assert len(hazard.values["title"]) <= 120
    assert custom(hazard) == {
        "ID": "9" * 61,
        "Accident": long,
        "Mode": long,
        "Note": "a",
        "Note (F)": "b",
        "Column G": "c",
    }


def test_closed_rows():
    cells = ["Closed", "closed - transferred", "Clôturé", "erledigt", "Not closed", "Open", "To be closed"]
    reading = read("Hazard | Status\n" + "\n".join(f"Fire {n} | {cell}" for n, cell in enumerate(cells)))
    assert [hazard.closed for hazard in reading.candidates] == [True] * 4 + [False] * 3


def test_the_likeliest_sheet_is_taken_and_others_can_be():
    sheets = table(LOG, "Example"), table("Issue | Date | Description\n1 | 2025-01-20 | First", "A"), table(LOG, "Tram")
    reading = read(*sheets)
    assert (reading.sheets, reading.other_sheets) == (["Tram"], ["Example", "A"])
    assert "“Example” may hold hazards" in reading.warnings[0]
    both = read(*sheets, sheets=["tram", "Example"])
    assert [hazard.reference for hazard in both.candidates] == ["H-1", "H-2", "H-1 (2)", "H-2 (2)"]


def test_an_empty_template_does_not_import_its_revision_history():
    with pytest.raises(Invalid, match="nothing below the header in row 1"):
        read(table("Issue | Date | Description\n1 | 2025-01-20 | First", "A"), table(LOG.split("\n")[0], "Log"))


def test_unknown_words_are_mapped_by_name_or_letter():
    sheet = "Журнал\nНомер | Опасность | Причина\nО-1 | Пожар | Нагреватель"
    with pytest.raises(Invalid, match=r"Row 2 was taken for the header.*--map"):
        read(sheet)
    reading = read(sheet, columns={"опасность": "title", "A": "reference"})
    assert (fields(reading), titles(reading)) == ("reference title custom", ["Пожар"])


def test_a_choice_takes_the_field_from_the_column_that_had_it():
    reading = read(LOG, columns={"Cause": "title", "Severity": "custom"}, header_row=1)
    assert fields(reading) == "reference custom title custom initial.frequency"


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"sheets": ["Log"]}, "no sheet “Log”. It has “Sheet1”"),
        ({"columns": {"Danger": "title"}}, "no column “Danger”"),
        ({"columns": {"Hazard": "heading"}}, "“heading” is not a field"),
        ({"columns": {"A": "reference", "B": "reference"}}, "takes one column"),
        ({"scale": {"title": {"1": "1"}}}, "“title” has no scale"),
        ({"scale": {"initial.severity": {"1": "Z"}}}, "“Z” is no severity"),
        ({"header_row": 9}, "Row 9 is empty"),
        ({"header_row": 0}, "Row 0 is empty"),
    ],
)
def test_a_choice_that_names_nothing_is_refused(choices, message):
    with pytest.raises(Invalid, match=message):
        read(LOG, **choices)


@pytest.mark.parametrize(
    ("sheet", "message"),
    [("|", "the file is empty"), ("Fruit | Price\nApple | 3", "no column is known"), ("ID | Hazard\n1", "was skipped")],
)
def test_finding_no_hazard_says_why(sheet, message):
    with pytest.raises(Invalid, match=message):
        read(sheet)


def test_plain_headings_and_a_list_in_the_title_column():
    reading = read("""No | Hazard | Cause | Consequence
        | Doors
        1 | Door opens | Short circuit | Fall
        | Brakes
        2 | No braking | Leak | Collision
        Signed: | Safety


        | Points
        | Signals""")
    assert (titles(reading), skipped(reading)) == (["Door opens", "No braking"], [2, 4, 6, 9, 10])


def test_a_hazard_with_only_a_title_is_no_heading():
    row = "| Heater | Burns | Fuse"
    assert titles(read(f"Hazard | Cause | Effect | Control\nFire {row}\nFlood\nSmoke {row}")) == [
        "Fire",
        "Flood",
        "Smoke",
    ]


def test_a_header_in_two_languages_and_a_row_of_heading_words():
    reading = read("""Nr | Gefährdung | Ursache | Folge
        No | Hazard | Cause | Effect
        1 | Brand | Heizung | Rauch

        2 | Danger | Fault | Injury""")
    assert (titles(reading), skipped(reading)) == (["Brand", "Danger"], [2])


def test_an_empty_row_between_the_levels_of_a_header():
    reading = read("ID | Hazard | Initial\n\n| | Severity | Frequency\n1 | Fire | Critical | Remote")
    assert (reading.header_rows, ratings(reading)) == ({"Sheet1": [1, 3]}, ["2D"])


def test_a_wide_legend_gives_way_to_a_narrow_log():
    legend = "Severity | Description | Likelihood | Risk | Action\nCritical | Injuries | Remote | Low | Watch"
    reading = read(f"{legend}\n\nHazard | Severity | Likelihood\nFire | Critical | Remote")
    assert (reading.header_rows, ratings(reading)) == ({"Sheet1": [4]}, ["2D"])


@pytest.mark.parametrize("header", ["Title | Description", "Hazard | Cause"])
def test_numbered_entries_that_read_like_headings_are_hazards(header):
    reading = read(header + "".join(f"\nHazard {n} | Cause of hazard {n}" for n in range(3)))
    assert (titles(reading), skipped(reading)) == (["Hazard 0", "Hazard 1", "Hazard 2"], [])
