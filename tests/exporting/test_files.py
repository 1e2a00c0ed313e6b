"""What the files hold, and the ways to them."""

import csv
import io
import json
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hazardlog.documents.csv_writing import guarded, unguarded
from hazardlog.hazards.models import Status
from hazardlog.integrity import actions as integrity
from tests.api.program import Program, refusal
from tests.exporting.scenes import AWKWARD, Opened, imported
from tests.integrity.scenes import allocated
from tests.integrity.scenes import given as given_rate

DANGEROUS = ["=1+1", "<script>", '#include "x"']


@pytest.fixture
def download(team, browse):
    return lambda address: browse(team.viewer).get(f"/p/MTC/{address}").getvalue()


def parts(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def test_text_stays_text_in_every_format(team, download):
    for text in DANGEROUS:
        team.measure(team.raised(title=text, custom={text: text}), text=text)
    workbook = download("export.xlsx?changes=true")
    assert not any("<f>" in part or "<script>" in part for part in parts(workbook).values())
    opened = Opened(workbook)
    assert [row["Title"] for row in opened.rows] == [row["Requirement"] for row in opened.sheets["Measures"]]
    assert [row["Title"] for row in opened.rows] == DANGEROUS
    rows = list(csv.DictReader(io.StringIO(download("export.csv").decode("utf-8-sig"))))
    assert [row["Title"] for row in rows] == ["'=1+1", *DANGEROUS[1:]]
    assert rows[0]["'=1+1"] == "'=1+1"
    assert [sheet["title"] for sheet in json.loads(download("export.json"))["hazards"]] == DANGEROUS


@given(st.lists(st.sampled_from([*AWKWARD, " ", "\t"]) | st.text(max_size=2), max_size=3).map("".join))
def test_guarded_text_is_no_formula_and_comes_back_unchanged(text):
    assert unguarded(guarded(text)) == text
    assert not guarded(text).lstrip().startswith(("=", "+", "-", "@"))


def test_only_text_that_a_spreadsheet_would_alter_is_guarded():
    altered, safe = ["007", "1E5", "1.10", "3/4", "MAR-01", "TRUE"], ["7", "HZ-001", "1 Catastrophic", "'tis", "1C"]
    assert [guarded(text) for text in altered + safe] == [f"'{text}" for text in altered] + safe


def test_the_workbook_is_laid_out_for_people_and_names_its_state(team, download):
    team.sheet(Status.CLOSED)
    data = download("export.xlsx")
    opened, files = Opened(data), parts(data)
    assert list(opened.sheets) == ["Hazards", "Measures", "Allocation", "Matrix", "About"]
    assert 'state="frozen"' in files["xl/worksheets/sheet1.xml"]
    assert "<autoFilter" in files["xl/worksheets/sheet1.xml"]
    assert (opened.rows[0]["Initial severity"], opened.rows[0]["Initial risk"]) == ("1 Catastrophic", "Unacceptable")
    assert "Safety Authority: authority" in opened.rows[0]["Signatures"]
    about = dict(row.values() for row in opened.sheets["About"])
    assert (about["Sequence number"], about["Head hash"]) == (str(team.sequence), team.log()[-1].hash)
    assert Opened(download("export.xlsx?changes=true")).sheets["Change log"][-1]["Hash"] == about["Head hash"]


def test_a_stale_allocation_is_shown_as_stale_and_without_its_figures(team, download):
    *_, assessment = allocated(team, given_rate("1e-8"))
    [row] = Opened(download("export.xlsx")).sheets["Allocation"]
    assert (row["State of the result"], row["Level"], row["THR"]) == ("Current", "SIL 3", "1 × 10⁻⁸ /h")
    integrity.edit_assessment(assessment, {"inputs": {"thr": "1e-6"}}, user=team.safety)
    opened = Opened(download("export.xlsx"))
    [row] = opened.sheets["Allocation"]
    assert (row["State of the result"], row["Level"], row["THR"]) == ("Stale: being recalculated", "", "")
    assert opened.rows[0]["Safety functions"].endswith("Stale: being recalculated")
    [function] = json.loads(download("export.json"))["functions"]
    assert (function["state"], function["level"], function["thr"]) == ("stale", None, None)


def test_the_menu_exports_the_list_as_it_is_shown(team, browse):
    for title in ("Door A", "Brake", "Door B"):
        team.measure(team.raised(title=title), text=f"For {title}")
    client = browse(team.viewer)
    menu = dict(client.get("/p/MTC/hazards/?q=door&ordering=-title&page=1&status=").context["exports"])
    response = client.get(menu["Excel workbook"])
    assert f"MTC-hazard-log-{team.sequence}-filtered.xlsx" in response["Content-Disposition"]
    opened = Opened(response.getvalue())
    assert [row["Title"] for row in opened.rows] == ["Door B", "Door A"]
    assert [row["Measure"] for row in opened.sheets["Measures"]] == ["M-001", "M-003"]
    assert dict(row.values() for row in opened.sheets["About"])["Selection"] == "Only those with text: door"


def test_a_program_gets_the_sheets_in_the_shape_of_the_api(team):
    team.sheet(Status.CLOSED), team.raised()
    program = Program(team.viewer, read_only=True)
    document = json.loads(program.client.get("/api/v1/projects/MTC/export/json/?status=closed&changes=true").getvalue())
    [sheet], listed = document["hazards"], program.read("projects/MTC/hazards/HZ-001/")
    assert (sheet["content_digest"], sheet.keys()) == (listed["content_digest"], listed.keys())
    assert document["changes"][-1]["hash"] == document["head_hash"]
    for address, field in (("csv/?status=odd", "status"), ("csv/?changes=true", "changes")):
        assert field in refusal(program.send("GET", f"projects/MTC/export/{address}"), 400)["errors"]
    assert "xlsx, csv, json" in refusal(program.send("GET", "projects/MTC/export/ods/"), 404)["detail"]


def test_the_template_imports_without_a_question(team, download):
    data = download("template.xlsx")
    assert parts(data)["xl/worksheets/sheet1.xml"].count("<dataValidation ") == 4
    opened = Opened(data)
    severity, frequency, *_ = opened.headings["Lists"]
    filled = {"Title": "Fire", "Initial severity": severity, "Initial frequency": frequency, "Causes": "Arc\nCigarette"}
    opened.rows.append(dict.fromkeys(opened.headings["Hazards"], "") | filled)
    report = imported(team, opened.saved())
    assert (report.created, report.questions, report.warnings) == (1, [], [])
    full = team.full(team.project.sheets.get())
    assert (full.sheet.initial_cell, len(full.causes), full.sheet.custom) == ("1:A", 2, [])
    assert imported(team, opened.saved()).unchanged == 1
