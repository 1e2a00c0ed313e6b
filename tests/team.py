"""A project with one person in each role, and sheets brought to any status through the real actions."""

from hazardlog.accounts.actions import OPERATOR, add_user
from hazardlog.hazards import actions
from hazardlog.hazards.full_sheet import load_one
from hazardlog.hazards.models import Status
from hazardlog.journal.models import Chain
from hazardlog.journal.queries import entries
from hazardlog.projects.actions import add_member, create_project
from hazardlog.projects.roles import Role

PASSWORD = "points-detected-normal"

COMPLETE = {
    "title": "Train exceeds the permitted speed",
    "description": "The onboard unit does not brake.",
    "initial": {"severity": "1", "frequency": "C", "justification": "No supervision."},
    "residual": {"severity": "2", "frequency": "E", "justification": "Two channels."},
    "mitigation": "Continuous speed supervision.",
    "references": [{"title": "Onboard requirements", "version": "C"}],
}


class Team:
    """`colleague` is a second engineer. `admin` has no role, and `outsider` is no member."""

    def __init__(self, key="MTC", matrix="arema"):
        self.admin = self.person("admin", is_admin=True)
        self.outsider = self.person("outsider")
        self.project = create_project({"key": key, "name": "Metro", "matrix": matrix}, user=self.admin)
        self.authority = self.member("authority", Role.SAFETY_AUTHORITY)
        self.manager = self.member("manager", Role.DEVELOPMENT_MANAGER)
        self.safety = self.member("safety", Role.PROJECT_SAFETY_ENGINEER)
        self.engineer = self.member("engineer", Role.ENGINEER)
        self.colleague = self.member("colleague", Role.ENGINEER)
        self.viewer = self.member("viewer", Role.VIEWER)

    def person(self, name, **values):
        return add_user({"username": name, **values}, PASSWORD, user=OPERATOR)

    def member(self, name, *roles):
        return add_member(self.project, self.person(name), list(roles), user=self.admin).user

    def raised(self, **values):
        """A complete sheet, raised by the engineer and not assigned."""
        return actions.raise_sheet(self.project, COMPLETE | values, user=self.engineer)

    def sheet(self, status=Status.ASSIGNED, **values):
        """A complete sheet that the engineer has accepted, taken on to this status."""
        sheet = self.raised(**values)
        actions.assign_sheet(sheet, "engineer", user=self.authority)
        return self.advance(actions.accept_sheet(sheet, user=self.engineer), status)

    def advance(self, sheet, status):
        while (sheet := sheet.fresh()).status != status:
            if sheet.status == Status.ASSIGNED:
                actions.submit_sheet(sheet, user=self.engineer)
            elif sheet.status == Status.PENDING:
                actions.control_sheet(sheet, user=self.safety)
            else:
                self.sign(sheet, self.manager)
                self.sign(sheet, self.authority)
        return sheet

    def sign(self, sheet, user, role=None):
        role = role or (Role.DEVELOPMENT_MANAGER if user == self.manager else Role.SAFETY_AUTHORITY)
        return actions.approve_sheet(sheet, role, PASSWORD, sheet.fresh().content_digest, True, user=user)

    def full(self, sheet):
        return load_one(self.project.fresh(), sheet.pk)

    @property
    def sequence(self):
        return Chain.objects.get(pk=self.project.chain_id).sequence

    def log(self, after=0):
        return list(entries(self.project.chain_id).filter(sequence__gt=after))
