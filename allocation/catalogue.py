"""Finds the methods, and applies one by its name."""

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from allocation import methods
from allocation.calibration import Calibration
from allocation.errors import InputError, echo
from allocation.fields import fold
from allocation.method import Method
from allocation.result import Result


@cache
def list_methods() -> tuple[Method[Any], ...]:
    """The ``METHOD`` of every module in ``allocation.methods``, in order of name."""
    names = sorted(module.name for module in iter_modules(methods.__path__))
    return tuple(import_module(f"{methods.__name__}.{name}").METHOD for name in names)


def get_method(name: object) -> Method[Any]:
    """The method of this name, in any letter case, and with spaces or hyphens for its underscores."""
    wanted = fold(name) if isinstance(name, str) else None
    for method in list_methods():
        if fold(method.name) == wanted:
            return method
    problem = f"There is no method “{echo(name)}”." if name and isinstance(name, str) else "Name a method."
    known = ", ".join(method.name for method in list_methods())
    raise InputError({"method": f"{problem} The methods are: {known}."})


def allocate(method: str, inputs: object, calibration: Calibration | None = None) -> Result:
    """Apply a method to inputs given as numbers or text.

    Bad input raises ``InputError``. Its paths start inside the inputs (``life_hours``), apart from
    ``method``, and ``inputs`` for the inputs as a whole.
    """
    return get_method(method).allocate(inputs, calibration)


def allocate_document(document: object, calibration: Calibration | None = None) -> Result:
    """Apply ``{"method": …, "inputs": …}``, as parsed from JSON. Errors have the paths of ``allocate``."""
    if not isinstance(document, Mapping):
        raise InputError({"document": "Give an object with “method” and “inputs”."})
    for name in document:
        if name not in ("method", "inputs"):
            raise InputError({echo(name): "Only “method” and “inputs” belong here; the rest goes in “inputs”."})
    return get_method(document.get("method")).allocate(document.get("inputs"), calibration)
