"""Which shared records a sheet uses. Each of these is an edit of the sheet, and If-Match is the sheet's."""

from collections.abc import Callable
from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from hazardlog.core.api.formats import JsonParser
from hazardlog.core.api.inputs import OptionalReason, Text
from hazardlog.core.api.schema import IF_MATCH
from hazardlog.hazards import actions, workflow
from hazardlog.hazards.api.record_shapes import SHAPES, ReferenceInput
from hazardlog.hazards.api.records import SHARED, RecordView, with_hazards
from hazardlog.hazards.api.sheet_shapes import SheetSerializer
from hazardlog.hazards.models import KINDS, Kind, Reference


class NewReference(ReferenceInput, OptionalReason):
    pass


class Upload(NewReference):
    title = Text(required=False, help_text="With a file, the default is the file's name.")
    file = serializers.FileField(required=False, allow_empty_file=True)


class AddReference(RecordView):
    kind = KINDS["references"]
    parser_classes = [JsonParser, MultiPartParser]

    @extend_schema(
        parameters=[IF_MATCH],
        request={JsonParser.media_type: NewReference, MultiPartParser.media_type: Upload},
        responses={201: SHARED["references"]},
    )
    def post(self, request: Request, key: str, reference: str) -> Response:
        """Cite a document, or upload one. A title and version that the project already has is linked instead."""
        with self.acting(workflow.EDIT) as sheet:
            values = self.body(Upload)
            reason, upload = values.pop("reason", ""), values.pop("file", None)
            record = actions.add_reference(sheet, values, upload, user=self.user, reason=reason)
            return self.show(SHARED["references"], with_hazards([record])[0], 201)


def add_view(of: Kind) -> Any:
    if of.model is Reference:
        return AddReference
    shape = type(f"New{of.model.__name__}", (SHAPES[of.name][1], OptionalReason), {})

    class Add(RecordView):
        kind = of

        @extend_schema(parameters=[IF_MATCH], request=shape, responses={201: SHARED[of.name]})
        def post(self, request: Request, key: str, reference: str) -> Response:
            """Make a new one on this sheet."""
            with self.acting(workflow.EDIT) as sheet:
                values = self.body(shape)
                reason = values.pop("reason", "")
                record = actions.add_record(sheet, of, values, user=self.user, reason=reason)
                return self.show(SHARED[of.name], with_hazards([record])[0], 201)

    return Add


def link_view(of: Kind, act: Callable[..., None], about: str) -> Any:
    class ChangeLink(RecordView):
        kind = of

        @extend_schema(description=about, parameters=[IF_MATCH], request=OptionalReason, responses=SheetSerializer)
        def post(self, request: Request, key: str, reference: str, number: int) -> Response:
            with self.acting(workflow.EDIT) as sheet:
                act(sheet, self.record(), user=self.user, **self.body(OptionalReason))
                return self.show_sheet(sheet)

    return ChangeLink


def copy_view(of: Kind) -> Any:
    serializer, fields = SHARED[of.name], SHAPES[of.name][1]
    optional = {name: Text(required=False) for name, field in fields().fields.items() if field.required}
    shape = type(f"{of.model.__name__}Copy", (fields, OptionalReason), optional)

    class OwnCopy(RecordView):
        kind = of

        @extend_schema(parameters=[IF_MATCH], request=shape, responses={201: serializer})
        def post(self, request: Request, key: str, reference: str, number: int) -> Response:
            """Swap it, on this sheet alone, for a copy with these changes. A measure starts again as proposed."""
            with self.acting(workflow.EDIT) as sheet:
                record, values = self.record(), self.body(shape)
                reason = values.pop("reason", "")
                copy = actions.copy_record(sheet, record, values, user=self.user, reason=reason)
                return self.show(serializer, with_hazards([copy])[0], 201)

    return OwnCopy
