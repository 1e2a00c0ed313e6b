"""A hazard's apportionment, achieved rates, and what they come to over the whole project."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.inputs import OptionalReason
from hazardlog.core.api.paging import Paging, paged
from hazardlog.core.api.schema import IF_MATCH
from hazardlog.hazards.queries import get_sheet
from hazardlog.integrity import actions, hazardous_events, queries
from hazardlog.integrity.api.budget_shapes import (
    AchievedRateInput,
    AchievedRateSerializer,
    ApportionmentInput,
    ApportionmentSerializer,
    BudgetInput,
    BudgetSerializer,
    CarrierSerializer,
    EventCheckSerializer,
    NewBudget,
)
from hazardlog.integrity.consolidation import consolidate
from hazardlog.integrity.models import AchievedRate
from hazardlog.integrity.tree import Branch, branch_of, tree_of
from hazardlog.projects.api.base import ProjectView
from hazardlog.projects.roles import Permission


class TreeView(ProjectView):
    def tree(self) -> Branch:
        return tree_of(get_sheet(self.project, self.kwargs["reference"]))

    def serializer_context(self) -> dict[str, Any]:
        return super().serializer_context() | {"reference": self.kwargs["reference"]}


class Apportionment(TreeView):
    @extend_schema(responses=ApportionmentSerializer)
    def get(self, request: Request, key: str, reference: str) -> Response:
        with self.reading():
            return self.show(ApportionmentSerializer, self.tree())

    @extend_schema(request=ApportionmentInput, responses=ApportionmentSerializer)
    def patch(self, request: Request, key: str, reference: str) -> Response:
        """An edit of the sheet, as is every change to its budgets: under configuration control it needs a reason."""
        with self.writing(Permission.ALLOCATE):
            tree = self.tree()
            values = self.body(ApportionmentInput, self.match(ApportionmentSerializer, tree))
            reason = values.pop("reason", "")
            actions.edit_target(tree.record.sheet, values, user=self.user, reason=reason)
            return self.show(ApportionmentSerializer, self.tree())


class Budgets(TreeView):
    @extend_schema(request=NewBudget, responses={201: BudgetSerializer})
    def post(self, request: Request, key: str, reference: str) -> Response:
        with self.writing(Permission.ALLOCATE):
            sheet, values = get_sheet(self.project, reference), self.body(NewBudget)
            reason = values.pop("reason", "")
            budget = actions.add_budget(sheet, values, user=self.user, reason=reason)
            return self.show(BudgetSerializer, branch_of(self.tree(), budget.number), 201)


class OneBudget(TreeView):
    @extend_schema(responses=BudgetSerializer)
    def get(self, request: Request, key: str, reference: str, number: int) -> Response:
        with self.reading():
            return self.show(BudgetSerializer, branch_of(self.tree(), number))

    @extend_schema(request=BudgetInput, responses=BudgetSerializer)
    def patch(self, request: Request, key: str, reference: str, number: int) -> Response:
        with self.writing(Permission.ALLOCATE):
            branch = branch_of(self.tree(), number)
            values = self.body(BudgetInput, self.match(BudgetSerializer, branch))
            reason = values.pop("reason", "")
            actions.edit_budget(branch.record, values, user=self.user, reason=reason)
            return self.show(BudgetSerializer, branch_of(self.tree(), number))


class RemoveBudget(TreeView):
    @extend_schema(parameters=[IF_MATCH], request=OptionalReason, responses=ApportionmentSerializer)
    def post(self, request: Request, key: str, reference: str, number: int) -> Response:
        """If-Match is the budget's. A group has to be empty."""
        with self.writing(Permission.ALLOCATE):
            branch = branch_of(self.tree(), number)
            self.match(BudgetSerializer, branch)
            actions.remove_budget(branch.record, user=self.user, **self.body(OptionalReason))
            return self.show(ApportionmentSerializer, self.tree())


class Achieved(ProjectView):
    @extend_schema(responses=AchievedRateSerializer)
    def get(self, request: Request, key: str, number: int) -> Response:
        return self.show(AchievedRateSerializer, AchievedRate.of(queries.get_function(self.project, number)))

    @extend_schema(request=AchievedRateInput, responses=AchievedRateSerializer)
    def patch(self, request: Request, key: str, number: int) -> Response:
        with self.writing(Permission.ALLOCATE):
            function = queries.get_function(self.project, number)
            current = self.match(AchievedRateSerializer, AchievedRate.of(function))
            # While a tree gives no rate, a null that is sent alone would otherwise look like no change.
            withdraws = self.document().get("rate", 0) is None and "fault_tree" not in self.document()
            values = self.body(AchievedRateInput, current)
            if withdraws:
                values["rate"] = None
            reason = values.pop("reason", "")
            achieved = actions.record_achieved(function, values, user=self.user, reason=reason)
            return self.show(AchievedRateSerializer, achieved)


class Consolidation(ProjectView):
    @extend_schema(parameters=[Paging], responses=paged(CarrierSerializer))
    def get(self, request: Request, key: str) -> Response:
        """Each element of the breakdown, with the highest level among the functions that it and its parts carry."""
        with self.reading():
            return self.page(CarrierSerializer, consolidate(self.project))


class EventCheck(ProjectView):
    @extend_schema(responses=EventCheckSerializer)
    def get(self, request: Request, key: str) -> Response:
        """IEEE 1474.1: the mean time between hazardous events, from the achieved rates."""
        with self.reading():
            return self.show(EventCheckSerializer, hazardous_events.check(self.project))
