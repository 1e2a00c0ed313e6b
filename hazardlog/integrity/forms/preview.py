"""What a method makes of a form while it is being filled in. Nothing is stored."""

from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

from allocation import InputError, Result
from allocation.method import Method
from hazardlog.integrity.basis import Basis
from hazardlog.integrity.forms import draft as drafts
from hazardlog.integrity.inputs import slots
from hazardlog.integrity.target import Target


@dataclass
class Preview:
    """A result, or what stands in its way. Inputs are named by the labels that the form shows for them."""

    result: Result | None = None
    errors: dict[str, str] = field(default_factory=dict)
    needed: list[str] = field(default_factory=list)
    problems: list[tuple[str, str]] = field(default_factory=list)
    supplied: list[tuple[str, str]] = field(default_factory=list)
    unjustified: list[str] = field(default_factory=list)
    electronic: bool = True

    @property
    def target(self) -> Target:
        return Target.of(self.result).for_function(self.electronic) if self.result else Target()


def preview(method: Method[Any], draft: drafts.Draft, basis: Basis | None, electronic: bool = True) -> Preview:
    kept = deepcopy(draft)
    drafts.drop_blank_rows(method.fields, kept)
    # Without its blank rows a list is numbered afresh, and the person still sees the old numbers.
    shown = [slot for slot in slots(method.fields, draft) if not (isinstance(slot.key, int) and slot.value.blank)]
    typed = {slot.path: seen for slot, seen in zip(slots(method.fields, kept), shown, strict=False)}
    inputs, found = drafts.to_inputs(method.fields, kept), Preview(electronic=electronic)
    try:
        if basis is None:
            found.result = method.allocate(inputs)
            return found
        stored = basis.normalise(method, inputs)
        calculation = basis.calculation(method, stored)
        found.result = calculation.run()
    except InputError as error:
        found.errors, labels = error.errors, dict(drafts.list_labels(method.fields, draft))
        for path, message in error.errors.items():
            seen = typed.get(path)
            if seen and seen.field.required and not seen.value.value.strip():
                found.needed.append(seen.label)
            else:
                found.problems.append((seen.label if seen else labels.get(path, ""), message))
        return found

    for own, now in zip(slots(method.fields, stored), slots(method.fields, calculation.inputs), strict=True):
        seen = typed.get(own.path)
        if own.value != now.value:
            source = own.source or own.words.lower()
            found.supplied.append(((seen or own).label, f"{now.words} ({source})"))
        elif now.needs_justification and not (seen and seen.value.why.strip()):
            found.unjustified.append((seen or own).label)
    return found
