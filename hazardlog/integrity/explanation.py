"""An assessment's inputs as an assessor reads them: with what each choice means, and where a shared value is set."""

from dataclasses import asdict, dataclass

from hazardlog.integrity.basis import Basis
from hazardlog.integrity.inputs import Slot, slots
from hazardlog.integrity.models import Assessment, OperatingCondition
from hazardlog.integrity.queries import ShownInput, shown_inputs
from hazardlog.riskmodels.models import FaultTree


@dataclass(frozen=True)
class ExplainedInput(ShownInput):
    definition: str
    source: OperatingCondition | FaultTree | None


def explained_inputs(assessment: Assessment, basis: Basis) -> list[ExplainedInput]:
    fields = assessment.definition.fields
    filled = slots(fields, basis.calculation(assessment.definition, assessment.inputs).inputs)
    given = [(own, now) for own, now in zip(slots(fields, assessment.inputs), filled, strict=True) if own.words]
    sources: dict[str, OperatingCondition | FaultTree] = {**basis.conditions, **basis.trees}
    return [
        ExplainedInput(**asdict(row), definition=_definition(now), source=sources.get(own.source or ""))
        for row, (own, now) in zip(shown_inputs(assessment, basis), given, strict=True)
    ]


def _definition(slot: Slot) -> str:
    return next((choice.definition for choice in slot.field.choices if str(choice.value) == str(slot.value)), "")
