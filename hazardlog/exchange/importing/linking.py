"""The causes, accidents, measures and references of the rows: found in the project, or made once and shared."""

from collections.abc import Sequence
from copy import copy
from typing import Any

from hazardlog.core.database import chunks
from hazardlog.core.errors import Invalid
from hazardlog.core.values import clean_field
from hazardlog.exchange.importing.drafting import Drafter
from hazardlog.exchange.importing.row import Row
from hazardlog.hazards.actions.link import MAX_REFERENCES
from hazardlog.hazards.models import Kind, Measure, Reference
from hazardlog.projects.models import Project

Values = dict[str, Any]


class Pool:
    """One kind of record. Nothing that was read is changed: a row that edits a record gets a variant of it."""

    def __init__(self, project: Project, kind: Kind) -> None:
        self.project, self.kind = project, kind
        self.identity = kind.model.IN_SUMMARY if kind.model is Reference else kind.model.SUBSTANCE
        self.blank = kind.model()
        self.by_code: dict[str, Any] = {}
        self.by_identity: dict[tuple[Any, ...], list[Any]] = {}
        self.variants: dict[tuple[Any, ...], Any] = {}
        records = kind.model.objects.filter(project=project).order_by("number")
        self.last_stored = 0
        for record in records.select_related("owner") if kind.model is Measure else records:
            record.project, self.last_stored = project, record.number
            self.by_code[record.code] = record
            self.by_identity.setdefault(self._key(record), []).append(record)
        self.last = self.last_stored
        # Filled by `finish`.
        self.new: list[Any] = []
        self.edited: list[Any] = []

    def link(self, drafter: Drafter, items: list[Values]) -> None:
        """Only a row of the project's own export takes a record off its sheet."""
        present, wanted = getattr(drafter.full, self.kind.name), []
        refused: list[tuple[str, dict[str, str]]] = []
        for item in items:
            try:
                wanted.append(self._record(item, present, drafter, refused))
            except Invalid as error:
                refused.append(("; ".join(str(value) for value in item.values() if value), error.errors))
        if self.kind.model is Reference and len(wanted) > MAX_REFERENCES:
            refused += [(each.summary, {"": f"A sheet can have {MAX_REFERENCES}."}) for each in wanted[MAX_REFERENCES:]]
            del wanted[MAX_REFERENCES:]
        if refused:
            why = " ".join(refused[0][1].values())
            drafter.refuse(self.kind.name, "\n".join(text for text, _ in refused), why)
        kept = [] if drafter.row.is_exported else present
        setattr(drafter.full, self.kind.name, _in_order([*kept, *wanted]))

    def finish(self, rows: Sequence[Row]) -> None:
        """Decide which variants replace their record, and number the new records of the rows that are written."""
        holders: dict[int, list[Row]] = {}
        for row in rows:
            for record in getattr(row.new, self.kind.name):
                holders.setdefault(id(record), []).append(row)
        variants = [variant for variant in self.variants.values() if id(variant) in holders]
        users: dict[int, set[int]] = {}
        for piece in chunks({variant.pk for variant in variants}):
            for record_id, sheet_id in self.kind.link.objects.filter(record__in=piece).values_list("record", "sheet"):
                users.setdefault(record_id, set()).add(sheet_id)
        edited = {}
        for variant in variants:
            asking = holders[id(variant)]
            reworded = variant.substance() != self.by_code[variant.code].substance()
            others = users.get(variant.pk, set()) - {row.new.sheet.pk for row in asking}
            if variant.pk in edited or (reworded and others):
                self._split(variant, asking)
            else:
                edited[variant.pk] = variant
                if reworded and getattr(variant, "state", None) == Measure.State.VERIFIED:
                    variant.state = Measure.State.IMPLEMENTED.value
        self.edited = list(edited.values())

        used = (record for row in rows for record in getattr(row.new, self.kind.name) if record.pk is None)
        self.new = list({id(record): record for record in used}.values())
        for number, record in enumerate(self.new, self.last_stored + 1):
            record.number = number
        for row in rows:
            getattr(row.new, self.kind.name).sort(key=lambda record: record.number)

    def _split(self, variant: Any, rows: list[Row]) -> None:
        """Sheets whose rows do not make this edit keep the record as it is."""
        own = self._shared({name: getattr(variant, name) for name in self.kind.writable})
        for row in rows:
            records = getattr(row.new, self.kind.name)
            records[:] = _in_order([own if record is variant else record for record in records])
            row.remarks.append(
                f"Other sheets use {variant.code} as it is, so the edit makes a new {self.kind.singular}"
            )

    def _record(self, item: Values, present: list[Any], drafter: Drafter, refused: list[Any]) -> Any:
        code = item.get("code")
        named = next((each for each in present if each.code == code), None) or self.by_code.get(code or "")
        values = self._cleaned(item, named, drafter, refused)
        if named is not None and _has(named, values):
            return named
        same = next((record for record in present if values and _has(record, values)), None)
        if same is not None and named not in present:
            return same
        if self.kind.model is Reference:
            kept = {name: getattr(named, name) for name in self.identity} if named else {}
            return self._reference(kept | values)
        if named is None and (summary := {name: values[name] for name in self.kind.model.IN_SUMMARY if name in values}):
            named = next((record for record in present if _has(record, summary)), None)
        if named is None:
            return self._shared(values)
        return named if _has(named, values) else self._variant(named, values)

    def _cleaned(self, item: Values, named: Any, drafter: Drafter, refused: list[Any]) -> Values:
        """A side value that is refused, such as a due date, does not cost the record."""
        values = {}
        for name in self.kind.writable:
            if name not in item or (item[name] in (None, "") and not drafter.row.is_exported):
                continue
            try:
                if name != "owner":
                    values[name] = clean_field(self.blank, name, item[name])
                elif not item[name]:
                    values[name] = None
                elif owner := drafter.lookups.person(item[name], [named and named.owner]):
                    values[name] = owner
                else:
                    raise Invalid({name: f"{item[name][:80]} is not a member of this project who can edit."})
            except Invalid as error:
                if name in self.kind.model.IN_SUMMARY:
                    raise
                refused.append((f"{self.blank._meta.get_field(name).verbose_name}: {item[name]}", error.errors))
        return values

    def _reference(self, values: Values) -> Reference:
        found = self._shared(values)
        if values.get("link") not in (None, "", found.link):
            raise Invalid({"link": f"{found.summary} is on record without this link. Give it another version."})
        return found

    def _shared(self, values: Values) -> Any:
        key = tuple(values.get(name, getattr(self.blank, name)) for name in self.identity)
        progress = {name: values[name] for name in self.kind.model.PROGRESS if values.get(name)}
        for record in self.by_identity.get(key, ()):
            if _has(record, progress):
                return record
        for name in self.kind.model.IN_SUMMARY:
            if name not in values:
                clean_field(self.blank, name, None)
        self.last += 1
        record = self.kind.model(project=self.project, number=self.last, **values)
        self.by_identity.setdefault(key, []).append(record)
        return record

    def _variant(self, record: Any, values: Values) -> Any:
        variant = copy(self.by_code[record.code])
        for name, value in values.items():
            setattr(variant, name, value)
        return self.variants.setdefault((record.pk, *(getattr(variant, name) for name in self.kind.writable)), variant)

    def _key(self, record: Any) -> tuple[Any, ...]:
        return tuple(getattr(record, name) for name in self.identity)


def _has(record: Any, values: Values) -> bool:
    return all(getattr(record, name) == value for name, value in values.items())


def _in_order(records: list[Any]) -> list[Any]:
    """Each once, and a variant in place of its record."""
    return sorted({record.number: record for record in records}.values(), key=lambda record: record.number)
