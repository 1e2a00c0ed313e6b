from decimal import Decimal
from typing import Annotated

import pytest
from pydantic import Field, model_validator

from allocation import InputError, get_method, list_methods
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import Boolean, OneOf, TakesCredit, Text, YearlyRate

FACTORS = OneOf(Choice(Decimal(1), "No credit"), Choice(Decimal("0.1"), "One reason"))


class DemandInputs(Inputs):
    """Uses the kinds of input that a method may declare besides those of ``lifetime``."""

    demands: YearlyRate = Field(title="Demands", description="How often.")
    factor: Annotated[Decimal, FACTORS, TakesCredit] = Field(Decimal(1), title="Factor", description="Credit.")
    path: Annotated[int, OneOf(Choice(1, "F1"), Choice(2, "F2"))] = Field(1, title="Path", description="Way.")
    agreed: Boolean = Field(False, title="Agreed", description="Whether.")
    source: Text | None = Field(None, title="Source", description="Where.")

    @model_validator(mode="after")
    def _agreement_has_a_source(self):
        if self.agreed and not self.source:
            raise InputError({"source": "Say who agreed."})
        return self


def demand(inputs, calibration, working):
    return working.require_pfd(Decimal("1e-4") / inputs.demands / inputs.factor)


DEMAND = Method("On demand", DemandInputs, demand)


@pytest.mark.parametrize("method", list_methods(), ids=lambda method: method.name)
def test_every_method_describes_itself(method):
    assert method.calculate.__module__ == f"allocation.methods.{method.name}"
    assert all([method.title, method.description, method.source])
    assert list(method.json_schema()["properties"]) == [field.name for field in method.fields]


def test_a_form_can_be_built_from_the_fields():
    life, consequences = get_method("lifetime").fields
    severity, thr, conditions = consequences.fields

    assert (life.label, life.kind, life.unit, life.required) == ("Life time", "number", "h", True)
    assert (consequences.kind, consequences.min_items, consequences.max_items) == ("groups", 1, 50)
    assert (severity.kind, severity.required) == ("choice", False)
    assert [bool(choice.definition) for choice in severity.choices] == [True] * 4
    assert (thr.kind, thr.unit, thr.takes_credit) == ("rate", "/h", False)
    assert (conditions.kind, conditions.default, conditions.takes_credit) == ("probabilities", (), True)


def test_the_schema_takes_numbers_or_text_and_bounds_its_lists():
    schema = get_method("lifetime").json_schema()
    assert schema["properties"]["life_hours"]["anyOf"] == [{"type": "number"}, {"type": "string"}]
    assert schema["properties"]["consequences"]["maxItems"] == 50
    assert schema["additionalProperties"] is False


def test_equal_inputs_normalise_alike():
    normalise = get_method("lifetime").normalise
    typed = {
        "life_hours": "175 200",
        "consequences": [{"severity": "Critical", "thr": "", "conditions": ["5%"]}],
    }
    stored = {"life_hours": "175200", "consequences": [{"severity": "critical", "conditions": ["0.05"]}]}
    assert normalise(typed) == normalise(stored) == stored


def test_a_new_method_needs_only_its_inputs_and_its_function():
    inputs = {"demands": "1 per year", "factor": "10%", "path": "2"}
    result = DEMAND.allocate(inputs)

    assert (result.method, result.sil, result.pfd, result.thr) == ("demand", 2, Decimal("1e-3"), None)
    assert DEMAND.allocate({"demands": "1e-4"}).pfd is None
    assert DEMAND.normalise(inputs) == {"demands": "1", "factor": "0.1", "path": 2, "agreed": False}
    assert [field.kind for field in DEMAND.fields] == ["rate", "choice", "choice", "boolean", "text"]
    assert DEMAND.json_schema()["properties"]["factor"]["enum"] == ["1", "0.1"]


@pytest.mark.parametrize(
    ("inputs", "path"),
    [
        ({"factor": 0.5}, "factor"),
        ({"path": True}, "path"),
        ({"agreed": "maybe"}, "agreed"),
        ({"source": 7}, "source"),
        ({"source": "a\0b"}, "source"),
        ({"agreed": True}, "source"),
    ],
)
def test_a_new_method_refuses_bad_input_by_name(inputs, path):
    with pytest.raises(InputError) as caught:
        DEMAND.allocate({"demands": 1, **inputs})
    assert list(caught.value.errors) == [path]
