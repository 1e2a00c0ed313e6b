"""The base of every method's inputs model."""

from collections.abc import Iterator, Mapping
from typing import Any, Self, get_args

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from allocation.errors import InputError, echo
from allocation.fields import InputField, Kind
from allocation.readers import MAX_ITEMS, Items, Reader, TakesCredit, TakesCreditAboveOne


class Inputs(BaseModel):
    """The inputs of a method, or of one group in a list.

    Declare each with a type from ``allocation.readers``, a title and a description. A rule that spans
    several is a model validator: it raises ``ValueError`` to blame the group, or ``InputError`` to name
    inputs within it.
    """

    model_config = ConfigDict(extra="forbid", frozen=True)

    @classmethod
    def read(cls, given: object) -> Self:
        """Validate raw input, or raise one ``InputError`` with all that is wrong."""
        try:
            return cls.model_validate(given)
        except ValidationError as failure:
            fields = cls.describe()
            errors = dict(pair for error in failure.errors() for pair in _explain(error, fields))
            raise InputError(errors) from None

    @classmethod
    def describe(cls) -> tuple[InputField, ...]:
        return tuple(_describe(name, info) for name, info in cls.model_fields.items())

    @model_validator(mode="before")
    @classmethod
    def _leave_out_blanks(cls, given: object) -> dict[str, object]:
        """An empty box on a form and a JSON null both mean that the input was not given."""
        if not isinstance(given, Mapping):
            raise ValueError(f"Give an object with the inputs by name: {', '.join(cls.model_fields)}.")
        if len(given) > MAX_ITEMS:
            raise ValueError(f"There are too many inputs. The known ones are: {', '.join(cls.model_fields)}.")
        return {
            name if name in cls.model_fields else echo(name): value
            for name, value in given.items()
            if name not in cls.model_fields or not _is_blank(value)
        }


def _is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not value.strip())


def _explain(error: ErrorDetails, fields: tuple[InputField, ...]) -> Iterator[tuple[str, str]]:
    """One of pydantic's errors as dotted paths and plain words."""
    location = [str(part) for part in error["loc"]]
    path = ".".join(location) or "inputs"
    for name in location[:-1]:
        fields = next((field.fields for field in fields if field.name == name), fields)
    cause = error.get("ctx", {}).get("error")
    if error["type"] == "missing":
        label = next(field.label for field in fields if field.name == location[-1])
        yield path, f"“{label}” is required."
    elif error["type"] == "extra_forbidden":
        known = ", ".join(field.name for field in fields)
        yield path, f"There is no input “{location[-1]}”. The known ones are: {known}."
    elif isinstance(cause, InputError):
        for name, message in cause.errors.items():
            yield ".".join([*location, name]), message
    else:
        yield path, str(cause or error["msg"])


def _describe(name: str, info: FieldInfo) -> InputField:
    parts = [*info.metadata, *_parts(info.annotation)]
    reader = next((part for part in parts if isinstance(part, Reader)), None)
    items = next((part for part in parts if isinstance(part, Items)), None)
    group = next((part for part in parts if isinstance(part, type) and issubclass(part, Inputs)), None)
    if items and group:
        kind = Kind.GROUPS
    elif items and reader and reader.kind is Kind.PROBABILITY:
        kind = Kind.PROBABILITIES
    elif reader and not items:
        kind = reader.kind
    else:
        raise TypeError(f"The input {name!r} needs a type from allocation.readers, and Items if it is a list.")
    if not info.title or not info.description:
        raise TypeError(f"The input {name!r} needs a title and a description.")
    return InputField(
        name=name,
        label=info.title,
        help=info.description,
        kind=kind,
        unit=reader.unit if reader else "",
        required=info.is_required(),
        default=None if info.is_required() else info.get_default(call_default_factory=True),
        choices=reader.choices if reader else (),
        takes_credit=TakesCredit in parts or TakesCreditAboveOne in parts,
        credit_above_one=TakesCreditAboveOne in parts,
        min_items=items.at_least if items else None,
        max_items=items.at_most if items else None,
        fields=group.describe() if group else (),
    )


def _parts(annotation: object) -> Iterator[Any]:
    """An annotation and all that is nested in it, through ``Annotated``, unions and tuples."""
    yield annotation
    for argument in get_args(annotation):
        yield from _parts(argument)
