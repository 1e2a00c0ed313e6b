"""Sending a file, and choosing how it is read."""

from copy import deepcopy
from typing import Any

from django import forms

from hazardlog.core.forms import Form, Revision
from hazardlog.documents.reading import encodings
from hazardlog.exchange.importing.fields import FIELDS
from hazardlog.exchange.importing.reading import Choices
from hazardlog.exchange.models import Upload

ORDERS = {"day": True, "month": False}


class UploadForm(Form):
    file = forms.FileField(
        label="Spreadsheet or CSV file",
        allow_empty_file=True,
        widget=forms.FileInput({"accept": ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"}),
    )


class ChoicesForm(Form):
    """A question stays on the form once it is answered, so that the answer can be changed."""

    revision = Revision()
    header_row = forms.IntegerField(required=False, min_value=1, max_value=2**31 - 1)
    name = forms.CharField(label="Name of the mapping", required=False)
    # The saved mapping whose button was pressed.
    use = forms.IntegerField(required=False, max_value=2**31 - 1)

    def __init__(self, *args: Any, upload: Upload, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.before, self.preview = Choices(**upload.choices), upload.preview
        self.questions = self.preview.get("questions", [])
        header_row = self.before.header_row or min(self.preview.get("header_rows", ()), default=None)
        self.initial = {"revision": upload.revision, "header_row": header_row}
        self._add_sheets()
        self.columns = self._add_columns()
        self.scales = self._add_scales(upload)
        self._add_dates()
        self._add_prefix()
        self._add_encoding()

    @property
    def asks(self) -> bool:
        return bool(self.fields.keys() & {"same_scale", "dates", "numbering", "encoding"})

    def _add(self, name: str, field: forms.Field, initial: object) -> forms.BoundField:
        field.required = False
        self.fields[name], self.initial[name] = field, initial
        return self[name]

    def _asked(self, kind: str) -> list[dict[str, Any]]:
        return [question for question in self.questions if question["kind"] == kind]

    def _add_sheets(self) -> None:
        if len(names := self.preview.get("sheets", []) + self.preview.get("other_sheets", [])) > 1:
            options = [(name, name) for name in names]
            field = forms.MultipleChoiceField(label="Worksheets", choices=options, widget=forms.CheckboxSelectMultiple)
            self._add("sheets", field, self.preview["sheets"])

    def _add_columns(self) -> list[tuple[dict[str, Any], forms.BoundField]]:
        """A name that several worksheets have is mapped once."""
        named: dict[str, dict[str, Any]] = {}
        for column in self.preview.get("columns", ()):
            named.setdefault(column["name"], column)
        added = []
        for index, (name, column) in enumerate(named.items()):
            now = self.before.columns.get(name, column["field"])
            # The product's own export has columns that nobody else's can be mapped to.
            options = FIELDS if now in FIELDS else {now: now or "Not decided", **FIELDS}
            field = forms.ChoiceField(label=name, choices=options.items())
            added.append((column, self._add(f"column_{index}", field, now)))
        return added

    def _add_scales(self, upload: Upload) -> list[dict[str, Any]]:
        matrix, asked = upload.project.matrix, {question["field"]: question for question in self._asked("scale")}
        levels = {
            "severity": [(level.code, level.label) for level in matrix.severities],
            "frequency": [(level.code, level.label) for level in matrix.frequencies],
            "index": [(cell.key, cell.words) for cell in matrix],
        }
        scales = []
        for number, name in enumerate(dict.fromkeys([*asked, *self.before.scale])):
            answers, rows = self.before.scale.get(name, {}), []
            options = [("", "Not mapped"), *levels.get(name.rpartition(".")[2], ())]
            for index, value in enumerate(dict.fromkeys([*answers, *asked.get(name, {}).get("values", ())])):
                field = forms.ChoiceField(label=value, choices=options)
                rows.append((value, self._add(f"scale_{number}_{index}", field, answers.get(value, ""))))
            headers = [column["name"] for column, _ in self.columns if column["field"] == name]
            scales.append({"field": name, "label": FIELDS.get(name, name), "headers": headers, "values": rows})
        if scales or self.before.same_scale:
            ends = [f"{each[0].label} to {each[-1].label}" for each in (matrix.severities, matrix.frequencies)]
            tick = forms.BooleanField(
                label="The file uses this project's codes", help_text=f"From the worst: {ends[0]}, and {ends[1]}."
            )
            self._add("same_scale", tick, self.before.same_scale)
        return scales

    def _add_dates(self) -> None:
        if (asked := self._asked("dates")) or self.before.day_first is not None:
            example = f" such as {asked[0]['values'][0]}" if asked else ""
            field = forms.ChoiceField(
                label=f"Which comes first in dates{example}?",
                help_text="Until you say, they are kept as custom fields." if asked else "",
                choices=[("day", "The day"), ("month", "The month")],
                widget=forms.RadioSelect,
            )
            self._add("dates", field, next((k for k, v in ORDERS.items() if v is self.before.day_first), ""))

    def _add_prefix(self) -> None:
        prefix = self.before.prefix
        if (asked := self._asked("prefix")) or prefix is not None:
            field = forms.ChoiceField(
                label="The project has other titles under these references. Is this another log?",
                choices=[("other", "Yes: add its hazards, with a prefix"), ("same", "No: update those sheets")],
                widget=forms.RadioSelect,
            )
            self._add("numbering", field, "" if prefix is None else "other" if prefix else "same")
            offer = prefix or (asked[0]["values"][0] if asked else "")
            self._add("prefix", forms.CharField(label="Prefix for its references"), offer)

    def _add_encoding(self) -> None:
        if (asked := self._asked("encoding")) or self.before.encoding:
            field = forms.ChoiceField(
                label="Which script is the file written in?",
                help_text="The file does not say. Check that the letters in the preview look right.",
                choices=[(page, f"{name} ({page})") for page, name in encodings.NAMES.items()],
            )
            self._add("encoding", field, self.before.encoding or asked[0]["values"][0])

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if given.get("numbering") == "other" and not given.get("prefix"):
            self.add_error("prefix", "Give a prefix, such as B-.")
        if given.get("sheets") == []:
            self.add_error("sheets", "Choose at least one worksheet.")
        return given

    def choices(self) -> Choices:
        """The choices so far, with what was changed here. What was left as proposed stays to be worked out."""
        given, changed, choices = self.cleaned_data, self.changed_data, deepcopy(self.before)
        if "sheets" in changed or "header_row" in changed:
            # These are other columns, of which the other answers say nothing.
            header_row = given["header_row"] if "header_row" in changed else None
            return Choices(given.get("sheets", choices.sheets), header_row, encoding=given.get("encoding", ""))
        for column, field in self.columns:
            if field.name in changed and given[field.name]:
                choices.columns[column["name"]] = given[field.name]
        for scale in self.scales:
            choices.scale[scale["field"]] = {value: given[f.name] for value, f in scale["values"] if given[f.name]}
        choices.scale = {name: answers for name, answers in choices.scale.items() if answers}
        choices.same_scale = given.get("same_scale", False)
        choices.day_first = ORDERS.get(given.get("dates", ""))
        choices.prefix = {"other": given.get("prefix"), "same": ""}.get(given.get("numbering", ""))
        choices.encoding = given.get("encoding", "")
        return choices
