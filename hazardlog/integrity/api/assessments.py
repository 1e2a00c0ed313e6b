"""A function's failure modes and their assessments."""

from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.inputs import OptionalReason, Reason
from hazardlog.core.api.schema import IF_MATCH
from hazardlog.integrity import actions, queries
from hazardlog.integrity.api.shapes import (
    AssessmentInput,
    AssessmentSerializer,
    FailureModeInput,
    FailureModeSerializer,
    NewAssessment,
)
from hazardlog.integrity.models import Assessment
from hazardlog.integrity.queries import FullMode
from hazardlog.projects.api.base import ProjectView
from hazardlog.projects.roles import Permission


class PartView(ProjectView):
    def full_mode(self, pk: int) -> FullMode:
        mode = queries.get_failure_mode(queries.get_function(self.project, self.kwargs["number"]), pk)
        return next(each for each in queries.load([mode.function], working=False)[0].modes if each.mode == mode)

    def assessment(self, pk: int) -> Assessment:
        return queries.get_assessment(queries.get_function(self.project, self.kwargs["number"]), pk)


class FailureModes(PartView):
    @extend_schema(request=FailureModeInput, responses={201: FailureModeSerializer})
    def post(self, request: Request, key: str, number: int) -> Response:
        with self.writing(Permission.ALLOCATE):
            function, values = queries.get_function(self.project, number), self.body(FailureModeInput)
            reason = values.pop("reason", "")
            mode = actions.add_failure_mode(function, values, user=self.user, reason=reason)
            return self.show(FailureModeSerializer, FullMode(mode), 201)


class OneFailureMode(PartView):
    @extend_schema(responses=FailureModeSerializer)
    def get(self, request: Request, key: str, number: int, id: int) -> Response:
        with self.reading():
            return self.show(FailureModeSerializer, self.full_mode(id))

    @extend_schema(request=FailureModeInput, responses=FailureModeSerializer)
    def patch(self, request: Request, key: str, number: int, id: int) -> Response:
        with self.writing(Permission.ALLOCATE):
            full = self.full_mode(id)
            values = self.body(FailureModeInput, self.match(FailureModeSerializer, full))
            reason = values.pop("reason", "")
            actions.edit_failure_mode(full.mode, values, user=self.user, reason=reason)
            return self.show(FailureModeSerializer, self.full_mode(id))

    @extend_schema(parameters=[IF_MATCH], responses={204: None})
    def delete(self, request: Request, key: str, number: int, id: int) -> Response:
        """Its assessments go with it."""
        with self.writing(Permission.ALLOCATE):
            full = self.full_mode(id)
            self.match(FailureModeSerializer, full)
            actions.remove_failure_mode(full.mode, user=self.user)
        return Response(status=204)


class Assessments(PartView):
    @extend_schema(request=NewAssessment, responses={201: AssessmentSerializer})
    def post(self, request: Request, key: str, number: int, id: int) -> Response:
        """The answer is stale: read its `url` until the result has been calculated."""
        with self.writing(Permission.ALLOCATE):
            mode, values = self.full_mode(id).mode, self.body(NewAssessment)
            reason = values.pop("reason", "")
            assessment = actions.add_assessment(mode, values, user=self.user, reason=reason)
            return self.show(AssessmentSerializer, assessment, 201)


class OneAssessment(PartView):
    @extend_schema(responses=AssessmentSerializer)
    def get(self, request: Request, key: str, number: int, id: int) -> Response:
        with self.reading():
            return self.show(AssessmentSerializer, self.assessment(id))

    @extend_schema(request=AssessmentInput, responses=AssessmentSerializer)
    def patch(self, request: Request, key: str, number: int, id: int) -> Response:
        """A factor that changes needs its justification given again. Changed inputs withdraw a selection."""
        with self.writing(Permission.ALLOCATE):
            assessment = self.assessment(id)
            values = self.body(AssessmentInput, self.match(AssessmentSerializer, assessment))
            reason = values.pop("reason", "")
            if "inputs" in values:
                # No input is an object, and a method takes null as left out, so this is the whole merge.
                values["inputs"] = assessment.inputs | values["inputs"]
            if "justifications" in self.document():
                # Repeating a justification beside a changed factor says that it still holds.
                values["justifications"] = self.document()["justifications"]
            assessment = actions.edit_assessment(assessment, values, user=self.user, reason=reason)
            return self.show(AssessmentSerializer, assessment)

    @extend_schema(parameters=[IF_MATCH], responses={204: None})
    def delete(self, request: Request, key: str, number: int, id: int) -> Response:
        with self.writing(Permission.ALLOCATE):
            assessment = self.assessment(id)
            self.match(AssessmentSerializer, assessment)
            actions.remove_assessment(assessment, user=self.user)
        return Response(status=204)


class Select(PartView):
    @extend_schema(parameters=[IF_MATCH], request=Reason, responses=AssessmentSerializer)
    def post(self, request: Request, key: str, number: int, id: int) -> Response:
        """The Safety Authority lets this assessment govern its failure mode alone."""
        with self.writing():
            self.access.require_role(Permission.SELECT_ASSESSMENT)
            assessment = self.assessment(id)
            self.match(AssessmentSerializer, assessment)
            assessment = actions.select_assessment(assessment, user=self.user, **self.body(Reason))
            return self.show(AssessmentSerializer, assessment)


class Unselect(PartView):
    @extend_schema(parameters=[IF_MATCH], request=OptionalReason, responses=AssessmentSerializer)
    def post(self, request: Request, key: str, number: int, id: int) -> Response:
        """The Safety Authority lets the strictest assessment govern again."""
        with self.writing():
            self.access.require_role(Permission.SELECT_ASSESSMENT)
            assessment = self.assessment(id)
            self.match(AssessmentSerializer, assessment)
            assessment = actions.unselect_assessment(assessment, user=self.user, **self.body(OptionalReason))
            return self.show(AssessmentSerializer, assessment)
