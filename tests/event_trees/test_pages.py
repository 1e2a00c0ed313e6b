from xml.etree import ElementTree

from django.core.files.uploadedfile import SimpleUploadedFile

from hazardlog.riskmodels.actions.event_trees import edit_event_tree
from hazardlog.riskmodels.models import EventTree, RiskSettings
from tests.event_trees.scenes import OUTLINE, XML, event_tree


def fields(page):
    """What a browser would send back."""
    form = page.context["form"]
    sent = {field.html_name: field.value() or "" for field in form}
    return sent | {field.html_initial_name: field.initial or "" for field in form}


def test_a_tree_is_typed_previewed_and_saved_once_its_outcomes_were_seen(team, browse):
    client, address = browse(team.safety), "/p/MTC/event-trees/new/"
    typed = {"hazard": team.raised().reference, "name": "Overrun", "source": "typed", "frequency": "0.01"}
    page = client.post(address, typed | {"outline": OUTLINE})
    assert "These outcomes have a new row: Stop, Collision" in page.text
    assert not EventTree.objects.exists()

    typed = fields(page) | {"outcomes_1_fatalities": "2"}
    page = client.post(address, typed)
    assert list(page.context["form"].errors) == ["outcomes_1_group"]
    typed["outcomes_1_group"] = "workers"
    assert "4 × 10⁻⁴ equivalent fatalities a year" in client.post(address, typed | {"preview": "1"}).text
    assert not EventTree.objects.exists()
    assert "4 × 10⁻⁴ equivalent fatalities a year" in client.post(address, typed, follow=True).text
    assert "ET-01 Overrun" in client.get("/p/MTC/hazards/HZ-001/").text
    drawing = ElementTree.fromstring(client.get("/p/MTC/event-trees/1/drawing/").content)
    assert {"Brake", "Collision", "0.9", "2 × 10⁻⁴"} <= set(drawing.itertext())


def test_an_unchanged_form_writes_nothing_and_a_conflict_loses_nothing(team, browse):
    tree, client, address = event_tree(team), browse(team.safety), "/p/MTC/event-trees/1/edit/"
    typed = fields(client.get(address))
    assert (client.post(address, typed).status_code, tree.fresh().revision) == (302, 1)
    edit_event_tree(tree, {"outline": OUTLINE.replace("0.1", "0.37")}, user=team.authority)
    page = client.post(address, typed | {"name": "Mine"})
    assert (page.status_code, tree.fresh().name) == (412, "Overrun")
    assert "Brake | fails | 0.37" in page.text
    client.post(address, fields(page))
    assert tree.fresh().name == "Mine"


def test_an_imported_tree_has_no_figures_until_its_harm_is_stated(team, browse):
    client, hazard = browse(team.safety), team.raised().reference

    def send(text):
        file = SimpleUploadedFile("fire.xml", text.encode())
        return client.post("/p/MTC/event-trees/import/", {"hazard": hazard, "file": file}, follow=True)

    assert "Line 6: The branches of" in send(XML.replace("0.25", "0.2")).text
    assert "No outcome states any harm" in send(XML).text
    assert "ET-01: The sheet" in client.get("/p/MTC/risk-profile/").text


def test_limits_by_class_reach_the_profile_and_its_plot(team, browse):
    event_tree(team)
    team.raised()
    client, address = browse(team.safety), "/p/MTC/risk-settings/"
    typed = fields(client.get(address)) | {"revision": 0, "fn_limits_classes": "1 | 1e-4 | 1e-6\n3 | 1e-5"}
    assert "either as lines or by class" in client.post(address, typed | {"fn_limits_slope": "1"}).text
    assert "Societal risk: exceeded" in client.post(address, typed, follow=True).text
    assert len(RiskSettings.of(team.project).limits.classes) == 2
    assert "The figures leave out 1 of 2 hazards." in client.get("/p/MTC/risk-profile/plot/").text
