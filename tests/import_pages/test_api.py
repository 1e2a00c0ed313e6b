import json

import pytest

from hazardlog.core.jobs import run_due
from hazardlog.exchange.uploading import actions
from tests.api.program import PROJECT, Program, answer, faults, refusal
from tests.import_pages.scenes import LOG, UNCLEAR, file_of, titles

IMPORTS = f"{PROJECT}imports/"


@pytest.fixture
def program(team):
    return Program(team.safety)


def send(program, content, **values):
    return program.upload(IMPORTS, {"file": file_of(content), **values})


def test_a_dry_run_and_then_the_import_that_it_showed(team, program):
    dry = answer(send(program, LOG, dry_run="true"))
    assert ([sheet["reference"] for sheet in dry["hazards"]], titles(team)) == (["L-1", "L-2"], {})
    refusal(send(program, LOG.replace("Fire", "Smoke"), expected=dry["fingerprint"]), 412)
    done = program.read(send(program, LOG, expected=dry["fingerprint"])["Location"])
    assert (done["created"], done["in_log"]) == (2, 2)
    assert program.read(IMPORTS)["results"] == [done]
    assert answer(send(program, LOG))["unchanged"] == 2
    answer(program.post(f"{done['url']}strike-out/", {"reason": "The wrong file."}))
    assert program.read(done["url"]) == done | {"in_log": 0}


def test_choices_come_from_the_form_and_from_a_saved_mapping(program):
    saved = {"name": "Supplier", "headers": [], "scale": {"initial.severity": {"4": "1"}}, "day_first": True}
    mapping = answer(program.post(f"{PROJECT}import-mappings/", saved), 201)
    sheet = answer(send(program, UNCLEAR, mapping=mapping["id"], day_first="false", prefix="7"), 201)["hazards"][0]
    assert (sheet["reference"], sheet["opened_on"]) == ("7L-1", "2026-01-02")
    scale = json.dumps({"initial.severity": {"4": "1"}, "initial.frequency": {"2": "D"}})
    initial = answer(send(program, UNCLEAR, scale=scale, dry_run="true"))["hazards"][0]["initial"]
    assert (initial["severity"], initial["frequency"]) == ("1", "D")


@pytest.mark.parametrize(
    ("name", "value"),
    [("dry_run", "yes"), ("columns", "{"), ("columns", '{"Zzz": "title"}'), ("header_row", "0"), ("expected", "")],
)
def test_a_bad_choice_is_named_and_imports_nothing(team, program, name, value):
    assert faults(send(program, LOG, **{name: value})) == {name}
    assert titles(team) == {}


def test_a_large_file_is_polled_for_and_sent_only_once(team, program, monkeypatch):
    monkeypatch.setattr(actions, "LARGE_LINES", 1)
    upload = answer(send(program, LOG, dry_run="true"), 202)
    assert (upload["state"], upload["report"]) == ("checking", None)
    run_due("slow")
    report = program.read(upload["url"])["report"]
    assert (report["created"], titles(team)) == (2, {})
    again = {"upload": upload["id"], "expected": report["fingerprint"]}
    answer(program.post(IMPORTS, again), 202)
    refusal(program.post(IMPORTS, again), 409)
    run_due("slow")
    upload = program.read(upload["url"])
    assert (upload["state"], program.read(upload["import_url"])["created"]) == ("imported", 2)
