"""Whole files, through the import."""

import csv
import io
import json
from pathlib import Path

import pytest

from hazardlog.documents.reading import read_book
from hazardlog.exchange.exporting.columns import SHEET
from hazardlog.exchange.exporting.files import write_template
from hazardlog.exchange.importing.actions import import_file
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.importing.recognise import recognise
from tests.needs import shared
from tests.team import Team

SAMPLES = Path(__file__).parent / "samples"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))


def imported(team, name, data, dry_run=False, **choices):
    return import_file(team.project, name, data, Choices(**choices), user=team.safety, dry_run=dry_run).to_json()


def part(found, wanted):
    return {key: part(found[key], wanted[key]) for key in wanted} if isinstance(wanted, dict) and found else found


@pytest.mark.parametrize("name", EXPECTED)
def test_a_layout_gives_what_is_expected(db, name):
    expected = EXPECTED[name]
    team = Team(matrix=expected["matrix"])
    report = imported(team, name, (SAMPLES / name).read_bytes(), same_scale="options" in expected)
    hazards = [hazard | {"cause_count": len(hazard["causes"])} for hazard in report["hazards"]]
    assert [part(*pair) for pair in zip(hazards, expected["hazards"], strict=True)] == expected["hazards"]
    assert [skip["row"] for skip in report["skipped"]] == expected.get("skipped_rows", [])
    assert report["sheet"] == expected.get("sheet", report["sheet"])
    assert len(report["warnings"]) >= len(expected.get("warns_of", []))
    assert bool(report["questions"]) == ("asks" in expected)


@pytest.mark.parametrize(
    ("name", "count"),
    [("lane-assistance-hara", 4), ("dosing-module-hazop", 17), ("cooling-plant-fmea", 18), ("ventilator-fmea", 35)],
)
def test_a_public_worksheet_comes_in_once(team, name, count):
    data = shared(f"data/spreadsheets/public/{name}.xlsx").read_bytes()
    report = imported(team, "log.xlsx", data)
    assert (report["created"], report["skipped"]) == (count, [])
    assert all(hazard["initial"] is None for hazard in report["hazards"])
    assert imported(team, "log.xlsx", data)["unchanged"] == count


def saved(rows, encoding="utf-8", **dialect):
    text = io.StringIO(newline="")
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue().encode(encoding)


def test_a_file_saved_in_other_ways_gives_the_same_sheets(team):
    header, *body = rows = list(csv.reader((SAMPLES / "risk-index.csv").read_text(encoding="utf-8").splitlines()))

    def hazards(data):
        report = imported(team, "log.csv", data, dry_run=True, same_scale=True)
        names = ("reference", "title", "opened_on", "initial", "residual", "mitigation")
        return [[hazard[name] for name in names] for hazard in report["hazards"]]

    def dated(form):
        return [header, *([row[0], form.format(*row[1].split("-")), *row[2:]] for row in body)]

    plain = hazards(saved(rows))
    variants = {
        "UTF-16 with tabs": saved(rows, "utf-16", delimiter="\t"),
        "semicolons": saved(rows, "utf-8-sig", delimiter=";", lineterminator="\n"),
        "titles and gaps": saved([["Hazard log"], [], header, [], body[0], [], [], *body[1:], []]),
        "capitals and spaces": saved([[f" {name.upper()} " for name in header], *body]),
        "an empty first column": saved([["", *row] for row in rows]),
        "columns reversed": saved([row[::-1] for row in rows]),
        "day first": saved(dated("{2}.{1}.{0}")),
        "month first": saved(dated("{1}/{2}/{0}")),
    }
    assert [name for name, data in variants.items() if hazards(data) != plain] == []


def test_answering_the_question_rates_the_same_sheets(team):
    data = (SAMPLES / "own-scale.csv").read_bytes()
    imported(team, "log.csv", data)
    scale = {"initial.severity": {"4": "1", "1": "4"}, "initial.frequency": {"2": "D", "4": "B"}}
    report = imported(team, "log.csv", data, scale=scale)
    assert (report["created"], report["updated"], report["questions"]) == (0, 2, [])
    assert [hazard["initial"]["severity"] for hazard in report["hazards"]] == ["1", "4"]


def test_every_column_of_the_template_has_its_field(team):
    file = io.BytesIO()
    write_template(file, team.project)
    book = read_book(file.getvalue(), "template.xlsx", max_rows=100)
    header = book.tables[0].rows[0]
    book.tables[0].rows.append(["Overspeed" if name == "Title" else "" for name in header])
    reading = recognise(book, team.project.matrix, Choices())
    names = {field.heading.name: field.name for field in SHEET}
    assert [(column.name, column.field) for column in reading.columns] == [(name, names[name]) for name in header]
    assert reading.warnings == []
