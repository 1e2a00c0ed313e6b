"""A project's studies, of every kind."""

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.links import link
from hazardlog.core.api.paging import Paging, paged
from hazardlog.projects.api.base import ProjectView
from hazardlog.riskmodels.extensions import Study, studies


class StudySerializer(serializers.Serializer):
    url = serializers.SerializerMethodField()
    kind = serializers.CharField(help_text="Such as `fault_tree`.")
    code = serializers.CharField()
    name = serializers.CharField()

    def get_url(self, study: Study) -> str:
        return link(self.context["request"], study.route, self.context["project"].key, study.number)


class Studies(ProjectView):
    @extend_schema(parameters=[Paging], responses=paged(StudySerializer))
    def get(self, request: Request, key: str) -> Response:
        with self.reading():
            return self.page(StudySerializer, [study for find in studies for study in find(self.project)])
