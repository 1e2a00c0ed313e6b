"""What every allocation method has in common."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from inspect import getdoc
from typing import Any, Generic, TypeVar

from allocation.calibration import Calibration
from allocation.fields import InputField
from allocation.inputs import Inputs
from allocation.levels import Level
from allocation.numbers import arithmetic
from allocation.result import Requirement, Result
from allocation.working import Working

InputsT = TypeVar("InputsT", bound=Inputs)

_SOURCE = "Source: "
_DEFAULT_CALIBRATION = Calibration()
_BEYOND_SIL_4 = (
    "One function cannot be credited with more than SIL 4. Split it into independent parts, or add other "
    "measures to a SIL 4 function."
)


@dataclass(frozen=True)
class Method(Generic[InputsT]):
    """An inputs model and the function that turns them into a requirement.

    The function's name is the method's. Its docstring is shown to users, and has one paragraph that starts
    with "Source: ".
    """

    title: str
    inputs: type[InputsT]
    calculate: Callable[[InputsT, Calibration, Working], Requirement]

    @property
    def name(self) -> str:
        return self.calculate.__name__

    @property
    def description(self) -> str:
        return "\n\n".join(text for text in self._paragraphs if not text.startswith(_SOURCE))

    @property
    def source(self) -> str:
        return " ".join(text.removeprefix(_SOURCE) for text in self._paragraphs if text.startswith(_SOURCE))

    @cached_property
    def fields(self) -> tuple[InputField, ...]:
        return self.inputs.describe()

    def json_schema(self) -> dict[str, Any]:
        return self.inputs.model_json_schema()

    def normalise(self, inputs: object) -> dict[str, Any]:
        """Valid inputs as JSON data in one spelling, so that equal inputs store and digest alike."""
        with arithmetic():
            return self.inputs.read(inputs).model_dump(mode="json", exclude_none=True)

    def allocate(self, inputs: object, calibration: Calibration | None = None) -> Result:
        working = Working()
        with arithmetic():
            required = self.calculate(self.inputs.read(inputs), calibration or _DEFAULT_CALIBRATION, working)
        if required.level is Level.BEYOND_SIL_4:
            working.warn(_BEYOND_SIL_4)
        return Result(
            method=self.name,
            level=required.level,
            thr=required.thr,
            pfd=required.pfd,
            steps=tuple(working.steps),
            warnings=tuple(working.warnings),
        )

    @cached_property
    def _paragraphs(self) -> list[str]:
        return [" ".join(text.split()) for text in (getdoc(self.calculate) or "").split("\n\n")]
