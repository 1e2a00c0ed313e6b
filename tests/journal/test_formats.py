"""Stored seals and signatures rest on these spellings. If one of these fails, old records no longer verify."""

import datetime
import hashlib
from decimal import Decimal

from hazardlog.hazards.models import Cause
from hazardlog.journal.canonical import canonical, without_empty
from hazardlog.journal.sealing import version_hash


def digest(text):
    return hashlib.sha256(text.encode("utf-8")).hexdigest()


def test_canonical_text():
    paris = datetime.timezone(datetime.timedelta(hours=1))
    value = {
        "z": [1, 1e-7, Decimal("2.50"), 100.0, True, None],
        "a": {"é": 'say "×"\n', "on": datetime.date(2026, 3, 2), "at": datetime.datetime(2026, 3, 2, 9, tzinfo=paris)},
    }
    assert canonical(value) == (
        '{"a":{"at":"2026-03-02T08:00:00.000000+00:00","on":"2026-03-02","é":"say \\"×\\"\\n"},'
        '"z":["1","0.0000001","2.5","100",true,null]}'
    )


def test_empty_parts_are_left_out_but_zero_is_not():
    assert without_empty({"a": "", "b": None, "c": [], "d": {"e": False}, "f": 0}) == {"f": 0}


def test_the_seal_of_a_row():
    row = {"id": 7, "revision": 2, "project_id": 1, "number": 3}
    row |= {"entity": "", "event": "Slip", "human_error": True, "cots": False}
    text = '~{"event":"Slip","human_error":true,"id":"7","number":"3","project_id":"1","revision":"2"}'
    assert version_hash(Cause, "~", row) == digest(text)


def test_the_text_and_hash_of_an_entry(team):
    before, entry = team.log()[:2]
    member = team.project.members.get(user=team.authority)
    row = (
        f'+{{"id":"{member.pk}","project_id":"{team.project.pk}","revision":"1",'
        f'"roles":["safety_authority"],"user_id":"{team.authority.pk}"}}'
    )
    assert entry.text == (
        f'{{"action":"member.add","assignee":null,"at":"{entry.at:%Y-%m-%dT%H:%M:%S.%f}+00:00","batch":"2",'
        '"chain":"MTC","changes":[["members.authority","Roles of authority",null,"Safety Authority"]],'
        f'"format":"1","hazard":null,"previous":"{before.hash}","reason":"",'
        f'"records":{{"projects.member:{member.pk}":"{digest(row)}"}},"sequence":"2","user":"admin"}}'
    )
    assert entry.hash == digest(entry.text)
    assert before.sealed["previous"] == "0" * 64


def test_the_content_and_digest_of_a_sheet(team):
    sheet = team.raised(
        initial={"severity": "1", "rate": "0.000002"}, exposed_groups=["workers"], custom={"Line": "North"}, tags=["x"]
    )
    team.cause(sheet, cots=True)
    team.measure(sheet, "verified")
    content = (
        '{"causes":{"C-001":{"cots":true,"event":"The odometer under-reads."}},"custom":{"Line":"North"},'
        '"description":"The onboard unit does not brake.","disposition":"managed","exposed_groups":["workers"],'
        '"initial":{"frequency":{"code":"C","label":"C Occasional"},"rate":"2e-6",'
        '"risk_class":{"code":"unacceptable","label":"Unacceptable"},"rule":"never",'
        '"severity":{"code":"1","label":"1 Catastrophic"}},'
        '"measures":{"M-001":{"kind":"preventive","text":"Supervise the speed."}},'
        '"mitigation":"Continuous speed supervision.","project":"MTC","reference":"HZ-001",'
        '"references":{"R-001":{"title":"Onboard requirements","version":"C"}},'
        '"residual":{"frequency":{"code":"E","label":"E Improbable"},"justification":"Two channels.",'
        '"risk_class":{"code":"acceptable","label":"Acceptable"},"rule":"none",'
        '"severity":{"code":"2","label":"2 Critical"}},"title":"Train exceeds the permitted speed"}'
    )
    assert team.full(sheet).content == content
    assert sheet.fresh().content_digest == digest(content)
