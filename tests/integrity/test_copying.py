from hazardlog.hazards.actions import copy_sheet
from hazardlog.journal.verification import first_fault
from tests.integrity.scenes import allocated, given


def test_a_copied_hazard_keeps_its_functions_if_the_copier_may_allocate(team):
    sheet, _, _ = allocated(team, given("1e-8"))
    assert copy_sheet(sheet, user=team.safety).contributed == sheet.contributed != {}
    assert copy_sheet(sheet, user=team.engineer).contributed == {}
    assert first_fault() is None
