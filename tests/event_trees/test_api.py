from django.core.files.uploadedfile import SimpleUploadedFile

from tests.api.program import Program
from tests.event_trees.scenes import OUTLINE, TYPED, XML


def test_a_tree_sent_back_whole_with_one_change_moves_the_profile(team):
    program = Program(team.safety)
    tree = program.post("projects/MTC/event-trees/", TYPED | {"hazard": team.raised().reference}).json()
    assert (tree["risk"]["collective"], tree["barriers"]) == (5.2e-4, ["Brake", "Track"])
    edited = program.patch(tree["url"], tree | {"outline": OUTLINE.replace("0.1", "0.5")}).json()
    assert edited["probabilities"] == {"Stop": 0.9, "Collision": 0.1}
    program.patch("projects/MTC/risk-settings/", {"fn_limits": {"upper": 4e-2, "lower": 4e-5, "slope": 1.5}})
    profile = program.get("projects/MTC/risk-profile/").json()
    assert profile["fn_curve"] == [{"fatalities": 2, "frequency": 1e-3}]
    assert (profile["fn_verdict"]["state"], profile["fn_comparison"][0]["region"]) == ("met", "alarp")


def test_a_file_with_several_trees_needs_the_name_of_one(team):
    start, end = XML.index("<define-event-tree"), XML.index("</opsa-mef>")
    two = XML[:end] + XML[start:].replace("Fire", "Flood")
    program, hazard = Program(team.safety), team.raised().reference

    def send(**more):
        file = SimpleUploadedFile("two.xml", two.encode())
        return program.upload("projects/MTC/event-trees/import/", {"hazard": hazard, "file": file, **more}).json()

    assert "“Fire” or “Flood”" in send()["detail"]
    tree = send(tree="Flood")
    assert (tree["name"], tree["probabilities"], tree["risk"]) == ("Flood", {"Out": 0.75, "Spreads": 0.25}, None)
