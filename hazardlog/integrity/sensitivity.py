"""The sensitivity of an assessment in a project. It is calculated when asked for, and not stored."""

from dataclasses import dataclass
from decimal import Decimal

from allocation import InputError
from allocation.numbers import format_number
from allocation.result import WORKING_DIGITS
from allocation.sensitivity import Trial, vary
from hazardlog.core.errors import Refused
from hazardlog.integrity.basis import Basis
from hazardlog.integrity.inputs import Slot, slots
from hazardlog.integrity.models import Assessment, State
from hazardlog.integrity.target import Target


@dataclass(frozen=True)
class Scaled:
    """`target` is empty if the method refuses the value."""

    factor: Decimal
    value: Decimal
    words: str
    target: Target
    refusal: str
    changes_level: bool

    @property
    def operation(self) -> str:
        return f"× {self.factor}" if self.factor > 1 else f"÷ {1 / self.factor}"


@dataclass(frozen=True)
class VariedInput:
    path: str
    label: str
    value: Decimal
    words: str
    trials: list[Scaled]

    @property
    def changes_level(self) -> bool:
        return any(trial.changes_level for trial in self.trials)


@dataclass(frozen=True)
class AssessmentSensitivity:
    target: Target
    inputs: list[VariedInput]

    @property
    def decisive(self) -> list[str]:
        """The labels of the inputs that change the level."""
        return [each.label for each in self.inputs if each.changes_level]

    @property
    def any_accepted(self) -> bool:
        return any(trial.target for each in self.inputs for trial in each.trials)


def sensitivity_of(assessment: Assessment, basis: Basis) -> AssessmentSensitivity:
    """Values from elsewhere, such as the project's life time or an operating condition, are scaled like its own."""
    if assessment.state == State.STALE:
        raise Refused("The result is being recalculated. Ask for its sensitivity again once it is current.")
    if assessment.state == State.FAILED:
        raise Refused(f"The calculation failed, so it has no sensitivity. {assessment.failure}")
    calculation = basis.calculation(assessment.definition, assessment.inputs)
    try:
        found = vary(calculation.method, calculation.inputs, calculation.calibration)
    except InputError as error:
        raise Refused(" ".join(error.errors.values())) from None
    places = {slot.path: slot for slot in slots(calculation.method.fields, calculation.inputs)}
    electronic = assessment.function.electronic
    base = Target.of(found.result).for_function(electronic)

    def scaled(trial: Trial, slot: Slot) -> Scaled:
        target = Target.of(trial.result).for_function(electronic) if trial.result else Target()
        changes = bool(target) and target.level != base.level
        return Scaled(trial.factor, trial.value, _words(trial.value, slot), target, trial.refusal, changes)

    inputs = []
    for each in found.variations:
        slot = places[each.path]
        trials = [scaled(trial, slot) for trial in each.trials]
        inputs.append(VariedInput(each.path, slot.label, each.value, _words(each.value, slot), trials))
    return AssessmentSensitivity(base, inputs)


def _words(value: Decimal, slot: Slot) -> str:
    return f"{format_number(value, WORKING_DIGITS)} {slot.field.unit}".rstrip()
