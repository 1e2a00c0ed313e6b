"""An argument through its pages and its routes."""

from hazardlog.riskmodels.actions.acceptance import edit_acceptance
from hazardlog.riskmodels.models import Acceptance
from tests.acceptance.scenes import ALARP, COVER, INSTRUCTIONS, argue, configure
from tests.api.program import SHEET, Program, answer, faults
from tests.pages.reading import Page

PAGE, ROUTE = "/p/MTC/hazards/HZ-001/acceptance/", f"{SHEET}acceptance/"


def shown(client, address):
    return {name: given[-1] for name, given in Page(client, client.get(address)).forms[-1].values.items()}


def send(client, address, **typed):
    return client.post(address, shown(client, address) | typed)


def test_an_engineer_weighs_options_on_the_pages(team, browse):
    client, _ = browse(team.engineer), team.sheet()
    configure(team, individual_upper="1e-4")
    assert f"{PAGE}edit/" in client.get("/p/MTC/hazards/HZ-001/").text
    refusal = send(client, f"{PAGE}edit/", **ALARP | {"loss": "1,000", "years": ""})
    assert all(words in refusal.text for words in ("ambiguous", "This is required", "Annex G.1."))
    assert send(client, f"{PAGE}edit/", **ALARP).status_code == 302
    assert send(client, f"{PAGE}options/new/", **COVER, another="1").url == f"{PAGE}options/new/"
    assert send(client, f"{PAGE}options/new/", **INSTRUCTIONS).url == PAGE
    assert "23\u00a0000" in client.get(f"{PAGE}?with=1&with=2&with=x").text
    assert "Not met" in client.get("/p/MTC/hazards/HZ-001/").text
    assert send(client, f"{PAGE}options/1/edit/", decision="adopted").status_code == 302
    assert send(client, f"{PAGE}options/2/remove/").status_code == 302
    assert "no worthwhile option is undecided" in client.get(PAGE).text
    assert send(client, f"{PAGE}withdraw/").status_code == 302
    assert "No argument yet" in client.get(PAGE).text


def test_factors_are_typed_in_rows_and_a_fault_shows_by_its_box(team, browse):
    client, sheet, address = browse(team.engineer), team.sheet(), f"{PAGE}edit/?principle=game"
    argue(team, sheet)
    typed = {"citation": "Line 1", "reference_rate": "1e-8", "rate": "6e-9", "justification": "Ten years' records."}
    typed |= {"factors_1_name": "Passengers", "factors_1_reference": "1e5"}
    assert 'id="id_factors_1_new_error"' in send(client, address, **typed).text
    assert send(client, address, **typed, factors_1_new="2e5").status_code == 302
    assert "above the limit of 5 × 10⁻⁹ /h" in client.get(PAGE).text
    assert send(client, address, factors_0_new="1e5").status_code == 302
    assert "within the limit of 1 × 10⁻⁸ /h" in client.get(PAGE).text


def test_two_people_keep_each_others_changes(team, browse):
    client, sheet = browse(team.engineer), team.sheet()
    argue(team, sheet)
    seen = shown(client, f"{PAGE}edit/")
    edit_acceptance(sheet, {"years": 30}, user=team.safety)
    assert "Their version" in client.post(f"{PAGE}edit/", seen | {"years": "20"}).text
    assert client.post(f"{PAGE}edit/", seen | {"loss": "5"}).status_code == 302
    assert (Acceptance.of(sheet).years, Acceptance.of(sheet).loss) == ("30", "5")


def test_a_program_weighs_options(team):
    program, _ = Program(team.engineer), team.sheet()
    configure(team, individual_upper="1e-4")
    assert program.read(ROUTE)["verdict"] is None
    assert program.post(f"{ROUTE}options/", COVER).status_code == 409
    assert faults(program.patch(ROUTE, ALARP | {"years": -1, "share": 1})) == {"years", "share"}
    assert answer(program.patch(ROUTE, ALARP))["verdict"]["region"] == "tolerable"
    assert faults(program.post(f"{ROUTE}options/", {"name": "Nothing"})) == {"rate", "cost"}
    options = [answer(program.post(f"{ROUTE}options/", each), 201) for each in (COVER, INSTRUCTIONS)]
    assert [option["alone"]["net"] for option in options] == [14_000, 19_000]
    assert program.read(f"{ROUTE}combination/?options=1,2")["net"] == 23_000
    assert faults(program.get(f"{ROUTE}combination/?options=3")) == {"options"}
    answer(program.patch(options[0]["url"], options[0] | {"decision": "adopted"}))
    whole = program.read(ROUTE)
    assert (whole["options"][1]["net_after_adopted"], whole["verdict"]["met"]) == (9_000, False)
    game = {"principle": "game", "citation": "Line 1", "rate": 1e-9, "reference_rate": 1e-8}
    after = answer(program.patch(ROUTE, whole | game | {"factors": [{"name": "Age", "multiplier": 0.5}]}))
    assert (after["verdict"]["met"], after["loss"], after["options"]) == (True, None, [])


def test_what_was_typed_survives_another_persons_change_of_principle(team, browse):
    client, sheet = browse(team.engineer), team.sheet()
    argue(team, sheet)
    assert '<input type="hidden" name="principle" value="alarp">' in client.get(f"{PAGE}edit/").text
    typed = shown(client, f"{PAGE}edit/") | {"principle": "alarp", "loss": "7654321"}
    edit_acceptance(sheet, {"principle": "code_of_practice", "citation": "EN 14752"}, user=team.safety)
    page = client.post(f"{PAGE}edit/", typed)
    assert page.context["form"]["loss"].value() == "7654321"
    assert "Saving this form replaces it." in page.text
    assert Acceptance.of(sheet).principle == "code_of_practice"
