"""A project's allocation settings."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.inputs import OPTIONAL, Named, OptionalReason, Quantity, Text
from hazardlog.integrity import actions
from hazardlog.integrity.models import AllocationSettings
from hazardlog.projects.api.base import ProjectView
from hazardlog.projects.roles import Permission


class AllocationSettingsSerializer(serializers.Serializer):
    life_hours = serializers.SerializerMethodField()
    severity_thr = serializers.SerializerMethodField()
    risk_graph = serializers.DictField(child=serializers.CharField(), source="calibration.risk_graph")
    risk_graph_labels = serializers.CharField(source="calibration.risk_graph_labels")
    matrix_cells = serializers.DictField(child=serializers.IntegerField(), source="calibration.matrix_cells")

    def get_life_hours(self, settings: Any) -> float | None:
        return float(settings.life_hours) if settings.life_hours else None

    def get_severity_thr(self, settings: Any) -> dict[str, float]:
        return {severity: float(rate) for severity, rate in settings.rates.items()}


class AllocationSettingsInput(OptionalReason):
    life_hours = Quantity(**OPTIONAL)
    severity_thr = Named(help_text="Rates per hour, by severity. Null restores the standard one.", **OPTIONAL)
    risk_graph = Named(help_text="A letter from `a` to `h`, or `-`, by cell: `C3 F2 W1`.", **OPTIONAL)
    risk_graph_labels = Text(help_text="`CFPW` or `SAGW`. Cells are named with C, F, P and W either way.", **OPTIONAL)
    matrix_cells = Named(help_text="A SIL from 0 to 4, by cell: `remote catastrophic`.", **OPTIONAL)


class Settings(ProjectView):
    @extend_schema(responses=AllocationSettingsSerializer)
    def get(self, request: Request, key: str) -> Response:
        return self.show(AllocationSettingsSerializer, AllocationSettings.of(self.project))

    @extend_schema(request=AllocationSettingsInput, responses=AllocationSettingsSerializer)
    def patch(self, request: Request, key: str) -> Response:
        """Results that rest on what changes are stale at once, and are recalculated in the background."""
        with self.writing(Permission.ALLOCATE):
            current = self.match(AllocationSettingsSerializer, AllocationSettings.of(self.project))
            values = self.body(AllocationSettingsInput, current)
            reason = values.pop("reason", "")
            settings = actions.edit_settings(self.project, values, user=self.user, reason=reason)
            return self.show(AllocationSettingsSerializer, settings)
