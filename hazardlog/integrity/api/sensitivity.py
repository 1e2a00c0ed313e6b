"""An assessment's result with each numeric input scaled."""

from drf_spectacular.utils import OpenApiResponse, extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.problems import MEDIA_TYPE, ProblemSerializer
from hazardlog.integrity import basis
from hazardlog.integrity.api.assessments import PartView
from hazardlog.integrity.api.shapes import _WithResult
from hazardlog.integrity.sensitivity import sensitivity_of

_NOT_NOW = OpenApiResponse(ProblemSerializer, "The assessment is stale, has failed, or has too many numbers.")


class TrialSerializer(_WithResult):
    """An input scaled by one factor. If the method refuses the value, the result is null and `refusal` says why."""

    state = None  # type: ignore[assignment]
    outcome = serializers.SerializerMethodField()
    factor = serializers.FloatField()
    value = serializers.FloatField()
    refusal = serializers.CharField()
    changes_level = serializers.BooleanField()


class VariedInputSerializer(serializers.Serializer):
    input = serializers.CharField(source="path", help_text="Its dotted name.")
    value = serializers.FloatField()
    changes_level = serializers.BooleanField()
    trials = TrialSerializer(many=True)


class SensitivitySerializer(_WithResult):
    """The result as it stands, and a trial of each numeric input at 0.2, 0.5, 2 and 5 times its value."""

    state = None  # type: ignore[assignment]
    outcome = serializers.SerializerMethodField()
    inputs = VariedInputSerializer(many=True)


class Sensitivity(PartView):
    @extend_schema(responses={200: SensitivitySerializer, (409, MEDIA_TYPE): _NOT_NOW})
    def get(self, request: Request, key: str, number: int, id: int) -> Response:
        """Calculated on request. Nothing is stored."""
        with self.reading():
            assessment = self.assessment(id)
            rests_on = basis.load(self.project, [assessment.function_id])[assessment.function_id]
        return self.show(SensitivitySerializer, sensitivity_of(assessment, rests_on))
