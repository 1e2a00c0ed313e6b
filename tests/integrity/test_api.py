from allocation import allocate_document, list_methods
from hazardlog.core.jobs import run_due
from tests.api.program import PROJECT, Program, answer, faults, refusal
from tests.integrity.scenes import WHY, allocated, given, over_life

FUNCTIONS, SETTINGS = f"{PROJECT}functions/", f"{PROJECT}allocation-settings/"


def result(document):
    return [document[name] for name in ("state", "outcome", "sil", "thr")]


def test_allocate_answers_as_the_library_does_even_to_a_read_only_token(team):
    program = Program(team.outsider, read_only=True)
    document = {"method": "lifetime", "inputs": over_life("critical", ["5%"], life_hours=175200)["inputs"]}
    assert answer(program.post("allocate/", document)) == allocate_document(document).to_json()
    assert faults(program.post("allocate/", given("1e999999999"))) == {"thr"}
    assert faults(program.post("allocate/", {"method": "guess", "inputs": {}})) == {"method"}
    listed = {method["name"]: method["inputs"] for method in program.read("allocation-methods/")["results"]}
    assert listed == {method.name: method.json_schema() for method in list_methods()}


def test_a_program_takes_a_hazard_to_its_sil_and_never_reads_a_stale_one(team):
    program, sheet = Program(team.safety), team.sheet()
    answer(program.patch(SETTINGS, {"life_hours": 175200}))
    function = answer(program.post(FUNCTIONS, {"name": "Supervise the speed", "hazards": [sheet.reference]}), 201)
    assert (result(function), function["hazards"]) == (["unassessed", None, None, None], ["HZ-001"])
    made = answer(program.post(function["failure_modes"][0]["url"] + "assessments/", over_life("hazards", [0.1])), 201)
    assert made["inputs"] == {"consequences": [{"severity": "hazards", "conditions": ["0.1"]}]}
    run_due()
    assert result(program.read(function["url"])) == ["current", "sil", 3, 1.0007892759e-8]
    assert program.read(made["url"])["steps"][0]["value"] == 1e-9

    answer(program.patch(SETTINGS, {"severity_thr": {"catastrophic": "1e-10"}}))
    listed = program.read(f"{FUNCTIONS}?hazard=HZ-001")["results"][0]
    stale = program.read(made["url"])
    for each in (listed, listed["failure_modes"][0], stale):
        assert result(each) == ["stale", None, None, None]
    assert stale["steps"] == stale["warnings"] == []


def test_a_patch_merges_inputs_and_asks_again_for_a_changed_factors_justification(team):
    program = Program(team.safety)
    _, _, assessment = allocated(team, over_life(conditions=["0.1"], life_hours=1000))
    address = f"{FUNCTIONS}1/assessments/{assessment.pk}/"
    first = program.get(address)
    merged = answer(program.patch(address, {"inputs": {"life_hours": "2 000"}}))
    assert merged["inputs"] == assessment.inputs | {"life_hours": "2000"}
    refusal(program.patch(address, {"note": "Late."}, etag=first["ETag"]), 412)

    weaker = {"inputs": over_life(conditions=["0.01"])["inputs"]}
    assert faults(program.patch(address, weaker)) == {"justifications.consequences.0.conditions.0"}
    assert answer(program.patch(address, merged | weaker))["justifications"] == {"consequences.0.conditions.0": WHY}
    assert faults(program.patch(address, {"inputs": {"life_hours": None}})) == {"inputs.life_hours"}
    assert faults(program.patch(address, {"method": "thr"})) == {"method"}
