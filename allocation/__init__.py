"""Allocation of tolerable hazard rates and safety integrity levels, with the working shown.

>>> allocate("thr", {"thr": "1e-8"}).level.label
'SIL 3'
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from allocation.calibration import Calibration
    from allocation.catalogue import allocate, allocate_document, get_method, list_methods
    from allocation.errors import InputError
    from allocation.result import Result

__all__ = [
    "Calibration",
    "InputError",
    "Result",
    "allocate",
    "allocate_document",
    "get_method",
    "list_methods",
]

# Loaded on first use, so that reading a number does not pay for pydantic and every method.
_MODULES = {
    "Calibration": "calibration",
    "InputError": "errors",
    "Result": "result",
    "allocate": "catalogue",
    "allocate_document": "catalogue",
    "get_method": "catalogue",
    "list_methods": "catalogue",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
