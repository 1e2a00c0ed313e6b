"""Random actions by random people, and what has to hold after each of them."""

from collections import Counter

from django.db import transaction
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, rule, run_state_machine_as_test

from hazardlog.core import jobs
from hazardlog.core.errors import DomainError
from hazardlog.hazards import actions as a
from hazardlog.hazards import workflow
from hazardlog.hazards.full_sheet import load
from hazardlog.hazards.models import KINDS, Comment, Measure, Status
from hazardlog.hazards.queries import sheet_as_of
from hazardlog.journal.tracked import tracked_names
from hazardlog.journal.verification import first_fault
from hazardlog.projects import actions as p
from tests.team import PASSWORD, arema, risk, stored

WHY = {"reason": "A reason."}
PICK = st.integers(0, 11)
# Mostly someone who may, so that histories get somewhere.
PEOPLE = st.sampled_from(["authority"] * 6 + ["safety", "engineer", "manager", "colleague", "viewer"])
EDITS = st.sampled_from(
    [
        {"title": "Doors open between stations"},
        {"tags": ["doors"]},
        {"residual": risk("1D")},
        {"residual": risk("2D")},
        {"residual": risk("3E", rate=None)},
        {"residual": None},
        {"initial": {"rate": "1e-4"}},
        {"custom": {"Line": "North"}},
        {"references": [{"title": "Door test", "version": "2"}]},
        {"disposition": "eliminated", "disposition_justification": "Designed out."},
        {"title": ""},
    ]
)
MATRICES = st.sampled_from([arema(E2="acceptable_with_review"), arema(D1="acceptable_with_review"), arema()])
STEPS = st.sampled_from(
    [a.return_sheet, a.reopen_sheet, a.confirm_sheet, a.unsign_sheet, a.decline_sheet, a.strike_out_sheet]
)


def picture(full):
    """All that a sheet says and rests on."""
    records = [full.sheet, *full.signatures, *(record for name in KINDS for record in getattr(full, name))]
    rows = [[getattr(record, name) for name in tracked_names(type(record))] for record in records]
    return rows, full.other_assignees, full.content


def pick(items, index):
    return items[index % len(items)]


class History(RuleBasedStateMachine):
    def __init__(self, team, seen):
        super().__init__()
        self.team, self.seen, self.savepoint = team, seen, transaction.savepoint()
        self.past, self.moved_from_outside = {}, set()
        self.look()

    def look(self):
        self.project = self.team.project.fresh()
        self.full = load(self.project, list(self.project.sheets.order_by("pk")))
        self.sheets = [full.sheet for full in self.full]
        self.pictures = {full.sheet.reference: picture(full) for full in self.full}
        self.comments = Counter(Comment.objects.values_list("sheet__reference", flat=True))
        self.sequence, self.rows = self.team.sequence, stored()
        self.past[self.sequence] = self.pictures

    def attempt(self, action, *arguments, who=None, outside=False, **options):
        if who:
            options["user"] = getattr(self.team, who)
        try:
            action(*arguments, **options)
        except DomainError:
            self.seen["refused"] += 1
            assert stored() == self.rows
            return
        pictures, comments, sequence = self.pictures, self.comments, self.sequence
        were_closed = {sheet.reference for sheet in self.sheets if sheet.is_closed}
        self.look()
        touched = {r for r, now in self.pictures.items() if (now, self.comments[r]) != (pictures.get(r), comments[r])}
        entries = self.team.log(sequence)
        assert [entry.sequence for entry in entries] == list(range(sequence + 1, self.sequence + 1))
        assert sorted(entry.subject for entry in entries if entry.subject) == sorted(touched)
        assert len({entry.batch for entry in entries}) <= 1
        assert all(entry.changes for entry in entries)
        for full in self.full:
            self.check_signatures(full, full.sheet.reference in were_closed, outside)

    def check_signatures(self, full, was_closed, outside):
        sheet, signed = full.sheet, {signature.content_digest for signature in full.approvals}
        assert sheet.content_digest == full.digest
        if not sheet.is_closed:
            self.seen["reopened"] += was_closed
            self.moved_from_outside.discard(sheet.pk)
            assert len(full.approvals) < 2
            assert signed <= {full.digest}
            return
        self.seen["closed"] += not was_closed
        assert {signature.role for signature in full.approvals} == {"development_manager", "safety_authority"}
        assert len({signature.user_id for signature in full.approvals}) == 2
        assert full.approval_as("safety_authority").user not in (sheet.assignee, sheet.submitted_by)
        assert all(measure.state == "verified" for measure in full.measures)
        if outside and sheet.review_flag:
            self.seen["flagged"] += 1
            self.moved_from_outside.add(sheet.pk)
        if signed != {full.digest}:
            assert sheet.pk in self.moved_from_outside
            assert sheet.review_flag or sheet.confirmed_digest == full.digest

    def teardown(self):
        try:
            assert first_fault() is None
            for index, (sequence, pictures) in enumerate(self.past.items()):
                sheet = pick([sheet for sheet in self.sheets if sheet.reference in pictures], index)
                assert picture(sheet_as_of(sheet, sequence)) == pictures[sheet.reference]
        finally:
            transaction.savepoint_rollback(self.savepoint)

    def onward(self, index):
        """Whatever the sheet needs next, by someone who may do it."""
        team, full = self.team, pick(self.full, index)
        sheet, behind = full.sheet, [measure for measure in full.measures if measure.state != "verified"]
        if sheet.is_closed:
            self.attempt(a.reopen_sheet, sheet, who="authority", **WHY)
        elif sheet.struck_out:
            self.attempt(a.restore_sheet, sheet, who="safety")
        elif sheet.assignee is None:
            self.attempt(a.assign_sheet, sheet, "engineer", who="authority")
        elif not sheet.accepted:
            self.attempt(a.accept_sheet, sheet, user=sheet.assignee)
        elif sheet.status == Status.ASSIGNED:
            self.attempt(a.submit_sheet, sheet, user=sheet.assignee)
        elif sheet.status == Status.PENDING:
            self.attempt(a.control_sheet, sheet, who="safety")
        elif behind:
            state = "implemented" if behind[0].state == "proposed" else "verified"
            self.attempt(a.move_measure, behind[0], state, who="authority")
        else:
            self.attempt(team.sign, sheet, team.authority if full.approval_as("development_manager") else team.manager)

    @rule(index=PICK, steps=st.sampled_from([7, 7, 3, 1]))
    def move_on(self, index, steps):
        for _ in range(steps):
            self.onward(index)
            if pick(self.sheets, index).is_closed:
                break

    @rule(index=PICK, who=st.sampled_from(["authority", "manager"]), role=st.sampled_from([None, "safety_authority"]))
    def sign(self, index, who, role):
        self.attempt(self.team.sign, pick(self.sheets, index), getattr(self.team, who), role)
        self.onward(index)

    @rule(index=PICK, who=PEOPLE, step=STEPS)
    def step_aside(self, index, who, step):
        self.attempt(step, pick(self.sheets, index), who=who, **WHY)

    @rule(index=PICK, who=PEOPLE, values=EDITS, reason=st.sampled_from(["A reason.", "A reason.", ""]))
    def edit(self, index, who, values, reason):
        self.attempt(a.edit_sheet, pick(self.sheets, index), values, who=who, reason=reason)

    @rule(index=PICK, who=PEOPLE, to=st.sampled_from(["engineer", "manager", "authority"]), others=st.booleans())
    def assign(self, index, who, to, others):
        self.attempt(a.assign_sheet, pick(self.sheets, index), to, ["colleague"] * others, who=who)

    @rule(index=PICK, which=PICK, who=PEOPLE, how=st.sampled_from(["link", "unlink", "copy", "reword", "move"]))
    def work_on_a_measure(self, index, which, who, how):
        sheet, measure = pick(self.sheets, index), pick(list(Measure.objects.order_by("pk")), which)
        text, everything = {"text": f"Wording {index}."}, [sheet.reference for sheet in self.sheets]
        if how in ("link", "unlink"):
            self.attempt(a.link_record if how == "link" else a.unlink_record, sheet, measure, who=who, **WHY)
        elif how == "copy":
            self.attempt(a.copy_record, sheet, measure, text, who=who, **WHY)
        elif how == "reword":
            self.attempt(a.edit_record, measure, text, who=who, reopen=everything, **WHY)
        else:
            self.attempt(a.move_measure, measure, pick(Measure.State.values, index), who=who, reopen=everything, **WHY)

    @rule(index=PICK, who=PEOPLE, how=st.sampled_from(["cause", "comment", "copy", "agreement", "notice"]))
    def add(self, index, who, how):
        sheet = pick(self.sheets, index)
        if how == "cause":
            self.attempt(a.add_record, sheet, KINDS["causes"], {"event": "Slip", "human_error": True}, who=who, **WHY)
        elif how == "comment":
            self.attempt(a.add_comment, sheet, "Why?", who=who)
        elif how == "copy":
            self.attempt(a.copy_sheet, sheet, who=who)
        elif how == "agreement":
            self.attempt(self.team.agree, sheet)
        else:
            self.attempt(self.team.notice, *self.sheets[: index + 1])

    @rule(who=PEOPLE, how=st.sampled_from(["sign", "control", "verify", "reference"]))
    def act_on_all(self, who, how):
        user = getattr(self.team, who)
        if how == "sign":
            digests = {sheet: sheet.content_digest for sheet in self.sheets}
            self.attempt(a.approve_sheets, self.project, digests, "safety_authority", PASSWORD, True, who=who)
            return
        act = {
            "control": lambda sheet: a.control_sheet(sheet, user=user),
            "verify": lambda sheet: a.verify_measures(sheet, user=user),
            "reference": lambda sheet: a.add_reference(sheet, {"title": "Site test"}, user=user, **WHY),
        }[how]
        self.attempt(a.on_selection, self.project, self.sheets, workflow.EDIT.verb, act, who=who, **WHY)

    @rule(
        name=st.sampled_from(["manager", "engineer", "colleague", "authority"]),
        roles=st.sampled_from([["development_manager", "safety_authority"], ["viewer"], None]),
        for_good=st.booleans(),
    )
    def change_member(self, name, roles, for_good):
        person = getattr(self.team, name)
        held = next((member.roles for member in self.project.team if member.user == person), None)
        if roles:
            self.attempt(p.set_roles, self.project, person, roles, who="admin")
        else:
            self.attempt(p.remove_member, self.project, person, who="admin")
        if held and not for_good:
            self.attempt(p.set_roles if roles else p.add_member, self.project, person, held, who="admin")

    @rule(definition=MATRICES, at_once=st.booleans())
    def change_matrix(self, definition, at_once):
        self.attempt(p.change_matrix, self.project, definition, who="authority")
        if at_once:
            self.run_jobs()

    @rule()
    def run_jobs(self):
        self.attempt(jobs.run_due, outside=True)

    @rule(name=st.sampled_from(["Brakes", "Traction", "Doors"]), who=PEOPLE)
    def rename_subsystem(self, name, who):
        self.attempt(p.edit_element, self.team.element, {"name": name}, who=who, outside=True)


def test_the_record_stays_sound_whatever_people_do(team):
    team.element = p.add_element(team.project, {"name": "Doors"}, user=team.safety)
    sheets = [team.sheet(element=team.element.pk), team.sheet(element=team.element.pk), team.sheet(), team.raised()]
    shared = team.measure(sheets[0], "verified")
    a.link_record(sheets[2], shared, user=team.safety)
    team.measure(sheets[3])
    for sheet, status in zip(sheets, (Status.CONTROLLED, Status.CLOSED, Status.CONTROLLED), strict=False):
        team.advance(sheet, status)
    team.sign(sheets[0], team.manager)

    seen = Counter()
    limits = settings(
        max_examples=12, stateful_step_count=25, phases=[Phase.generate], suppress_health_check=list(HealthCheck)
    )
    run_state_machine_as_test(lambda: History(team, seen), settings=limits)

    assert seen["closed"] >= 10, seen
    assert min(seen["reopened"], seen["flagged"], seen["refused"]) >= 5, seen
