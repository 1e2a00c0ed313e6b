"""A project's risk settings."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.inputs import OPTIONAL, Named, OptionalReason, Quantity, Text
from hazardlog.projects.api.base import ProjectView
from hazardlog.projects.roles import Permission
from hazardlog.riskmodels.actions.settings import edit_risk_settings
from hazardlog.riskmodels.models import RiskSettings


class RiskSettingsSerializer(serializers.Serializer):
    major_injuries_per_fatality = serializers.FloatField(source="numbers.major_injuries_per_fatality")
    minor_injuries_per_fatality = serializers.FloatField(source="numbers.minor_injuries_per_fatality")
    items = serializers.FloatField(source="numbers.items")
    hours_per_year = serializers.FloatField(source="numbers.hours_per_year")
    group_sizes = serializers.DictField(child=serializers.FloatField())
    individual_upper = serializers.FloatField(source="numbers.individual_upper", allow_null=True)
    individual_lower = serializers.FloatField(source="numbers.individual_lower", allow_null=True)
    fn_limits = serializers.SerializerMethodField()
    gross_disproportion = serializers.FloatField(source="numbers.gross_disproportion")
    currency = serializers.CharField()
    mem_fatalities = serializers.FloatField(source="numbers.mem_fatalities")

    def get_fn_limits(self, settings: RiskSettings) -> dict[str, Any] | None:
        limits = settings.fn_limits
        return {"classes": list(map(_floats, limits["classes"]))} if "classes" in limits else _floats(limits) or None


def _floats(stored: dict[str, str | None]) -> dict[str, float | None]:
    return {name: float(text) if text else None for name, text in sorted(stored.items())}


class RiskSettingsInput(OptionalReason):
    major_injuries_per_fatality = Quantity(**OPTIONAL)
    minor_injuries_per_fatality = Quantity(**OPTIONAL)
    items = Quantity(**OPTIONAL)
    hours_per_year = Quantity(**OPTIONAL)
    group_sizes = Named(help_text="By exposed group. Null clears one.", **OPTIONAL)
    individual_upper = Quantity(**OPTIONAL)
    individual_lower = Quantity(**OPTIONAL)
    fn_limits = Named(help_text="`upper`, `lower` and `slope`, or `classes`. Replaced as a whole.", **OPTIONAL)
    gross_disproportion = Quantity(**OPTIONAL)
    currency = Text(**OPTIONAL)
    mem_fatalities = Quantity(**OPTIONAL)


class ProjectRiskSettings(ProjectView):
    @extend_schema(responses=RiskSettingsSerializer)
    def get(self, request: Request, key: str) -> Response:
        return self.show(RiskSettingsSerializer, RiskSettings.of(self.project))

    @extend_schema(request=RiskSettingsInput, responses=RiskSettingsSerializer)
    def patch(self, request: Request, key: str) -> Response:
        """Null restores the standard value."""
        with self.writing(Permission.MODEL):
            values = self.body(RiskSettingsInput, self.match(RiskSettingsSerializer, RiskSettings.of(self.project)))
            reason = values.pop("reason", "")
            settings = edit_risk_settings(self.project, values, user=self.user, reason=reason)
            return self.show(RiskSettingsSerializer, settings)
