"""Seeded, untidy worksheets: every row is imported or skipped, and every cell of an imported row is somewhere."""

import random
import re

import pytest

from hazardlog.core.errors import Invalid
from hazardlog.documents.table import Span, Table
from tests.layouts.tables import read

HEADINGS = """ID, Hazard, Description, Cause, Cause, Dangerous entity, Consequence, Damage, Controls, Mitigation,
    Severity, Frequency, Severity, Frequency, Risk, Residual HRI, Rate, Rationale, Date, Due date, Component, Function,
    Mode, Guideword, Owner, Status, Tags, Evidence, Note, Note, , , Origin, Assumptions, Persons at risk"""
PLAIN = ["N/A", "Total", "Closed", "1", "007", "2C", "03/04/2025", "Legend", "Hazard", "-", "High"]
LEVELS = {"Severity": {"Critical": "2", "Marginal": "3"}, "Frequency": {"Remote": "D", "Probable": "B"}}


def cell(chance, heading):
    mark = f"w{chance.randrange(10**9)}w"
    if heading in LEVELS and chance.random() < 0.7:
        return chance.choice(list(LEVELS[heading]))
    shapes = [mark, f"Train {mark}", f"- {mark}\n- x{mark}", f"{'long ' * 70}\n{mark}", chance.choice(PLAIN)]
    return chance.choices([*shapes, f"{'v' * 50_001} {mark}"], [5, 10, 2, 1, 4, 0.05])[0]


def worksheet(chance):
    header = [heading.strip() for heading in chance.sample(HEADINGS.split(","), chance.randint(2, 16))]
    header.insert(chance.randrange(3), chance.choice(["Hazard", "Failure mode", "Hazard description"]))
    rows, merged = [header], []
    for _ in range(chance.randint(1, 14)):
        density = chance.choice([0, 0.15, 0.5, 0.9, 1])
        row = [cell(chance, heading) if chance.random() < density else "" for heading in header]
        if len(rows) > 1 and chance.random() < 0.3:
            row[:3] = rows[-1][:3]
        at = chance.randrange(len(header))
        if len(rows) > 1 and not row[at] and rows[-1][at] and chance.random() < 0.5:
            merged.append(Span(len(rows) - 1, at, len(rows), at))
        rows.append(row)
    return Table("Log", rows, merged)


def everything(value):
    if isinstance(value, dict):
        value = list(value.values())
    return " ".join(map(everything, value)) if isinstance(value, list) else str(value or "")


def check(sheet, reading):
    filled = [n for n, row in enumerate(sheet.rows, 1) if any(row) and n > reading.header_rows["Log"][-1]]
    imported = [n for hazard in reading.candidates for n in hazard.rows]
    assert sorted(imported + [skip.row for skip in reading.skipped]) == filled
    assert all(skip.reason for skip in reading.skipped)
    assert len({column.name for column in reading.columns}) == len(reading.columns)
    for hazard in reading.candidates:
        assert 0 < len(hazard.values["title"]) <= 300
        kept = everything([hazard.values, hazard.records, hazard.reference, hazard.assignee, hazard.subsystem])
        risks = [hazard.values.get(stage) or {} for stage in ("initial", "residual")]
        for number in hazard.rows:
            for heading, text in zip(sheet.rows[0], sheet.rows[number - 1], strict=True):
                if code := LEVELS.get(heading, {}).get(text):
                    assert text in kept or any(risk.get(heading.lower()) == code for risk in risks)
                else:
                    assert all(word in kept for word in re.findall(r"w\d+w", text) or text.split()), (number, heading)


@pytest.mark.parametrize("seed", range(4))
def test_every_row_and_cell_is_accounted_for(seed):
    chance, checked = random.Random(seed), 0
    for _ in range(100):
        sheet = worksheet(chance)
        try:
            reading = read(sheet)
        except Invalid:
            continue
        check(sheet, reading)
        checked += 1
    assert checked > 80
