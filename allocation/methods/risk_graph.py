"""The level that four qualitative answers lead to."""

from typing import Annotated

from pydantic import Field

from allocation.calibration import Calibration
from allocation.fields import Choice
from allocation.inputs import Inputs
from allocation.method import Method
from allocation.readers import OneOf
from allocation.result import Requirement
from allocation.tables import LABELS, LETTERS, NO_LETTER, PARAMETERS, RISK_GRAPH, graph_key, relabel
from allocation.working import Working

_NOT_RECOMMENDED = (
    "CLC/TR 50126-2 (E.10) does not recommend the risk graph, because railways have no common calibration "
    "of it. Its use has to be agreed with the safety regulatory authority and the project's stakeholders."
)


def _answers(index: int) -> OneOf:
    """A form does not know the project's labels, so each answer shows both."""
    letters = dict.fromkeys(labels[index] for labels in LABELS)
    choices = []
    for number, meaning in enumerate(PARAMETERS[index].classes, start=1):
        names = tuple(f"{letter}{number}" for letter in letters)
        choices.append(Choice(number, f"{' / '.join(names)} · {meaning}", spellings=names))
    return OneOf(*choices)


CONSEQUENCES, EXPOSURES, AVOIDANCES, OCCURRENCES = map(_answers, range(len(PARAMETERS)))


class RiskGraphInputs(Inputs):
    consequence: Annotated[int, CONSEQUENCES] = Field(
        title="Consequence",
        description="The harm if the function fails. 2 is like a critical severity, and 3 like a catastrophic one.",
    )
    exposure: Annotated[int, EXPOSURES] = Field(
        title="Exposure",
        description="How often people are in the danger zone. It counts for consequences 2 and 3.",
    )
    avoidance: Annotated[int, AVOIDANCES] = Field(
        title="Avoidance",
        description="Whether people can escape the harm once the hazard is there. It counts for consequence 2.",
    )
    occurrence: Annotated[int, OCCURRENCES] = Field(
        title="Occurrence",
        description="How likely the hazard is to become an accident, by the barriers other than this function.",
    )


def risk_graph(inputs: RiskGraphInputs, calibration: Calibration, working: Working) -> Requirement:
    """Follow the consequence, exposure, avoidance and occurrence to a letter, which stands for a level.

    It gives no rate. The standard graph here follows secondary accounts: check it against the standard that
    governs your project, which can calibrate each cell.

    Source: IEC 61508-5, VDV 331 and MODURBAN method 1, as reported in MODSafe D4.1, 7.1.1 and table 8.
    """
    answers = [getattr(inputs, parameter.name) for parameter in PARAMETERS]
    cell = graph_key(*answers)
    path = relabel(cell, calibration.risk_graph_labels)
    for parameter, letter, answer in zip(PARAMETERS, calibration.risk_graph_labels, answers, strict=True):
        unused = "" if letter in path else " (not asked on this path)"
        working.step(parameter.title, f"{letter}{answer}", "", f"{parameter.classes[answer - 1]}{unused}")

    reduction, standard = calibration.risk_graph[cell], RISK_GRAPH[cell]
    graph = "The standard graph" if reduction == standard else f"The project's graph (standard: {_shown(standard)})"
    working.step("Necessary risk reduction", graph, path, _shown(reduction))
    level = LETTERS[reduction]
    working.step("Safety integrity level", "MODSafe table 8", _shown(reduction), level.label)
    working.warn(_NOT_RECOMMENDED)
    return Requirement(level)


def _shown(letter: str) -> str:
    return "none" if letter == NO_LETTER else letter


METHOD = Method("Risk graph", RiskGraphInputs, risk_graph)
