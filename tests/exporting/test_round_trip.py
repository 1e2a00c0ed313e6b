"""Exported and imported again, unedited, nothing changes."""

import subprocess
from itertools import cycle

import pytest
from django.db import transaction
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st

from hazardlog.hazards.models import Status
from tests import needs
from tests.exporting.scenes import AWKWARD, Opened, assert_no_change, exported, fill, imported
from tests.team import arema

PIECES = st.sampled_from(AWKWARD) | st.text(st.characters(exclude_categories=["Cs"], exclude_characters="\x00"))
TEXTS = st.lists(PIECES, min_size=1, max_size=3).map("".join).filter(str.strip)
LONG = "Überlang 🚆 " * 4_000 + "end"


@settings(max_examples=4, phases=[Phase.generate], suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(TEXTS, min_size=11, max_size=23), st.lists(st.sampled_from(Status), min_size=1, max_size=3))
def test_any_project_comes_back_with_no_change(team, texts, statuses):
    with transaction.atomic():
        fill(team, cycle(texts).__next__, statuses)
        for format in ("xlsx", "csv"):
            assert_no_change(team, exported(team, format), f"log.{format}")
        transaction.set_rollback(True)


def test_a_round_trip_through_excel_alters_no_untouched_item(team, tmp_path):
    """LibreOffice stands in for Excel."""
    office = needs.program("soffice", "libreoffice")
    sheets = fill(team, cycle(AWKWARD).__next__)
    for text in AWKWARD:
        team.raised(description=text)
    team.raised(description=LONG)
    files = [tmp_path / "workbook.xlsx", tmp_path / "text.csv"]
    for file in files:
        file.write_bytes(exported(team, file.suffix[1:]))
    start = [office, f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless"]
    # Without its dialogue, it has to be told that a CSV is UTF-8, and would then read the workbook as CSV too.
    utf8 = "Text - txt - csv (StarCalc):44,34,76"
    ways = (["--convert-to", "xlsx"], [f"--infilter={utf8}", "--convert-to", f"csv:{utf8}"])
    for file, way in zip(files, ways, strict=True):
        subprocess.run([*start, *way, "--outdir", tmp_path / "saved", file], check=True, capture_output=True)
        assert_no_change(team, (tmp_path / "saved" / file.name).read_bytes(), file.name)

    opened = Opened((tmp_path / "saved" / "workbook.xlsx").read_bytes())
    assert [row["Description"] for row in opened.rows[len(sheets) :][:3]] == ["=1+1", "<script>", '#include "x"']


@pytest.mark.parametrize("format", ["xlsx", "csv"])
def test_text_typed_into_a_file_is_read_as_the_same_text_was_written(team, format):
    """The rows move to other sheets, so that nothing passes only for being like the log."""
    texts = [text for text in AWKWARD if text != "_x0041\x02"] + [LONG]
    for text in texts:
        team.raised(description=text)
    data = exported(team, format)
    assert imported(team, data, f"log.{format}", prefix="B-").created == len(texts)
    copies = team.project.sheets.filter(reference__startswith="B-").order_by("pk")
    assert [sheet.description for sheet in copies] == texts


def test_sheets_signed_under_an_earlier_matrix_come_back_with_no_change(team):
    team.sheet(Status.CLOSED), team.sheet()
    team.rematrix(arema(D2="undesirable", E1="undesirable", E2="undesirable"), run=False)
    data = exported(team, "xlsx")
    assert "under matrix version 1" in Opened(data).row("HZ-001")["Residual risk"]
    assert_no_change(team, data)
