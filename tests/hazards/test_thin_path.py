from hazardlog.hazards.models import Status
from hazardlog.hazards.queries import readiness, sheet_as_of
from hazardlog.journal.verification import first_fault


def test_a_hazard_goes_from_raised_to_closed_and_each_step_is_logged(team):
    start = team.sequence
    sheet = team.sheet(Status.CLOSED)

    steps = ["raise", "assign", "accept", "submit", "control", "approve", "approve"]
    assert [entry.action for entry in team.log(start)] == [f"hazard.{step}" for step in steps]
    assert sheet_as_of(sheet, start + 4).sheet.status == Status.PENDING
    assert readiness(team.project).is_ready
    assert first_fault() is None
