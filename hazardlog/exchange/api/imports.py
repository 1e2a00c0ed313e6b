"""Importing a file, the imports that are done, and saved mappings."""

from dataclasses import replace
from typing import Any

from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core import files
from hazardlog.core.api.etags import etag_of
from hazardlog.core.api.formats import JsonParser
from hazardlog.core.api.links import link
from hazardlog.core.api.paging import Paging, paged
from hazardlog.core.api.problems import MEDIA_TYPE, ProblemSerializer
from hazardlog.exchange.api import import_shapes as shapes
from hazardlog.exchange.importing.actions import import_file
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.uploading import actions, mappings, past
from hazardlog.projects.api.base import ProjectView
from hazardlog.projects.roles import Permission


class Imports(ProjectView):
    parser_classes = [JsonParser, MultiPartParser]

    @extend_schema(parameters=[Paging], responses=paged(shapes.ImportSerializer))
    def get(self, request: Request, key: str) -> Response:
        return self.page(shapes.ImportSerializer, past.imports_of(self.project))

    @extend_schema(
        request={MultiPartParser.media_type: shapes.ImportOfFile, JsonParser.media_type: shapes.ImportOfUpload},
        responses={
            200: shapes.ImportReportSerializer,
            201: shapes.ImportReportSerializer,
            202: shapes.ImportUploadSerializer,
            (412, MEDIA_TYPE): ProblemSerializer,
        },
    )
    def post(self, request: Request, key: str) -> Response:
        """201 if the log was changed, and 200 if not. A large file gives 202 and an upload, whose `url` is polled."""
        self.access.require_role(Permission.IMPORT)
        is_form = request.content_type.startswith(MultiPartParser.media_type)
        values = self.body(shapes.ImportOfFile if is_form else shapes.ImportOfUpload)
        file, number = values.pop("file", None), values.pop("upload", None)
        dry_run, expected, choices = values.pop("dry_run", False), values.pop("expected", None), Choices()
        if "mapping" in values:
            choices = mappings.applied(mappings.get_mapping(self.project, values.pop("mapping")), choices)
        choices = replace(choices, **values)
        if file is None:
            upload = actions.get_upload(self.project, number, self.user)
        else:
            files.measure(file)
            if not actions.is_large(data := b"".join(file.chunks())):
                report = import_file(
                    self.project, file.name, data, choices, user=self.user, dry_run=dry_run, expected=expected
                )
                if report.record is None:
                    return _answer(report.to_json(request), 200)
                return _answer(
                    report.to_json(request), 201, Location=link(request, "import", key, report.record.number)
                )
            upload = actions.receive(self.project, file, user=self.user)
        upload = actions.ask(
            upload, choices, user=self.user, dry_run=dry_run, expected=expected or "", keeps_report=True
        )
        shown = self.represent(shapes.ImportUploadSerializer, upload)
        return _answer(shown, 202, Location=shown["url"])


def _answer(data: dict[str, Any], status: int, **headers: str) -> Response:
    return Response(data, status, headers={"ETag": etag_of(data), **headers})


class OneImport(ProjectView):
    @extend_schema(responses=shapes.ImportSerializer)
    def get(self, request: Request, key: str, number: int) -> Response:
        return self.show(shapes.ImportSerializer, past.get_import(self.project, number))


class ImportFile(ProjectView):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(self, request: Request, key: str, number: int) -> FileResponse:
        """The file as it was sent."""
        return past.download(past.get_import(self.project, number))


class ImportUpload(ProjectView):
    @extend_schema(responses=shapes.ImportUploadSerializer)
    def get(self, request: Request, key: str, id: int) -> Response:
        """How far a large file of yours has come, and then its report."""
        self.access.require_role(Permission.IMPORT)
        return self.show(shapes.ImportUploadSerializer, actions.get_upload(self.project, id, self.user))

    @extend_schema(responses={204: None})
    def delete(self, request: Request, key: str, id: int) -> Response:
        self.access.require_role(Permission.IMPORT)
        actions.discard(actions.get_upload(self.project, id, self.user))
        return Response(status=204)


class ImportMappings(ProjectView):
    @extend_schema(parameters=[Paging], responses=paged(shapes.ImportMappingSerializer))
    def get(self, request: Request, key: str) -> Response:
        saved = self.project.import_mappings.select_related("saved_by").order_by("name")
        return self.page(shapes.ImportMappingSerializer, saved)

    @extend_schema(request=shapes.NewImportMapping, responses={201: shapes.ImportMappingSerializer})
    def post(self, request: Request, key: str) -> Response:
        self.access.require_role(Permission.IMPORT)
        values = self.body(shapes.NewImportMapping)
        name, columns = values.pop("name"), [{"name": header} for header in values.pop("headers")]
        saved = mappings.save_mapping(self.project, name, columns, Choices(**values), user=self.user)
        return self.show(shapes.ImportMappingSerializer, saved, 201)


class OneImportMapping(ProjectView):
    @extend_schema(responses=shapes.ImportMappingSerializer)
    def get(self, request: Request, key: str, id: int) -> Response:
        return self.show(shapes.ImportMappingSerializer, mappings.get_mapping(self.project, id))

    @extend_schema(responses={204: None})
    def delete(self, request: Request, key: str, id: int) -> Response:
        self.access.require_role(Permission.IMPORT)
        mappings.remove_mapping(mappings.get_mapping(self.project, id), user=self.user)
        return Response(status=204)
