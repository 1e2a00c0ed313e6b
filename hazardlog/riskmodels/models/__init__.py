from hazardlog.riskmodels.models.acceptance import Acceptance as Acceptance
from hazardlog.riskmodels.models.acceptance import AcceptanceOption as AcceptanceOption
from hazardlog.riskmodels.models.event_tree import EventTree as EventTree
from hazardlog.riskmodels.models.fault_tree import FaultTree as FaultTree
from hazardlog.riskmodels.models.link import EventLink as EventLink
from hazardlog.riskmodels.models.link import RateLink as RateLink
from hazardlog.riskmodels.models.settings import RiskSettings as RiskSettings
