from hazardlog.integrity.models.assessment import Assessment, FailureMode, governing, state_of
from hazardlog.integrity.models.budget import AchievedRate, Budget, Gate, HazardTarget
from hazardlog.integrity.models.condition import OperatingCondition
from hazardlog.integrity.models.function import FunctionLink, SafetyFunction, State
from hazardlog.integrity.models.settings import AllocationSettings

__all__ = [
    "AchievedRate",
    "AllocationSettings",
    "Assessment",
    "Budget",
    "FailureMode",
    "FunctionLink",
    "Gate",
    "HazardTarget",
    "OperatingCondition",
    "SafetyFunction",
    "State",
    "governing",
    "state_of",
]
