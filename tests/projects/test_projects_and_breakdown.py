from hazardlog.core.errors import Invalid, Overtaken, Refused
from hazardlog.journal.verification import first_fault
from hazardlog.projects.access import access_to
from hazardlog.projects.actions import (
    add_element,
    archive_project,
    create_project,
    edit_element,
    edit_project,
    remove_element,
)
from hazardlog.projects.queries import breakdown
from tests.team import refused


def test_a_new_project_has_the_arema_matrix_and_gives_its_creator_no_role(team):
    project = create_project({"key": "TRAM", "name": "Tram"}, user=team.admin)
    assert (project.matrix.name, access_to("TRAM", team.admin).roles) == ("AREMA 17.3.5", ())


def test_bad_values_for_a_project_are_named(team):
    for field, value in [("key", "mtc"), ("key", "a/b"), ("key", ""), ("name", 3), ("matrix", "x"), ("prefix", "H Z")]:
        with refused(Invalid, f"^{field}:"):
            create_project({"key": "TRAM", "name": "Tram", field: value}, user=team.admin)
    with refused(Invalid, "^key:"):
        edit_project(team.project, {"key": "NEW"}, user=team.admin)
    with refused(Invalid, "^archived:"):
        archive_project(team.project, "perhaps", user=team.admin)


def test_settings_changed_meanwhile_are_not_overwritten(team):
    edit_project(team.project, {"description": "Theirs"}, user=team.admin, revision=1)
    with refused(Overtaken):
        edit_project(team.project, {"description": "Mine"}, user=team.authority, revision=1)


def chain_of(team, *names):
    elements = []
    for name in names:
        parent = elements[-1].pk if elements else None
        elements.append(add_element(team.project, {"name": name, "parent": parent}, user=team.safety))
    return elements


def test_moving_an_element_takes_its_parts_along(team):
    (_, brakes, _), (wayside,) = chain_of(team, "Train", "Brakes", "Valve"), chain_of(team, "Depot")
    edit_element(brakes, {"parent": wayside.pk}, user=team.safety)
    paths = [element.path for element in breakdown(team.project)]
    assert paths == ["Depot", "Depot › Brakes", "Depot › Brakes › Valve", "Train"]


def test_the_breakdown_stays_a_tree_of_distinct_names(team):
    train, brakes = chain_of(team, "Train", "Brakes")
    for parent in (train, brakes):
        with refused(Invalid, "part of itself"):
            edit_element(train, {"parent": parent.pk}, user=team.safety)
    deepest = chain_of(team, *"ABCDEFGH")[-1]
    for field, values in [("name", {"name": "train"}), ("name", {"name": "A › B"}), ("parent", {"parent": deepest.pk})]:
        with refused(Invalid, f"^{field}:"):
            add_element(team.project, {"name": "New"} | values, user=team.safety)


def test_only_an_unused_element_can_be_removed(team):
    (train, brakes), (depot,) = chain_of(team, "Train", "Brakes"), chain_of(team, "Depot")
    team.raised(element=brakes.pk)
    for element, user in ((train, "Brakes"), (brakes, "HZ-001")):
        with refused(Refused, f"still used by .*{user}"):
            remove_element(element, user=team.safety)
    remove_element(depot, user=team.safety)
    assert (breakdown(team.project), first_fault()) == ([train, brakes], None)
