"""The one error that bad input raises."""

from collections.abc import Mapping

_MAX_ECHO = 40


class InputError(ValueError):
    """Everything wrong with some input, as messages by dotted path: ``consequences.0.conditions.1``."""

    def __init__(self, errors: Mapping[str, str]) -> None:
        self.errors = dict(errors)
        super().__init__(self.errors)

    def __str__(self) -> str:
        return "\n".join(f"{path}: {message}" for path, message in self.errors.items())


def echo(name: object) -> str:
    """Someone's mistaken name for a thing, made short and printable enough to repeat in a message."""
    text = str(name)
    shown = "".join(character if character.isprintable() else "?" for character in text[:_MAX_ECHO])
    return f"{shown}…" if len(text) > _MAX_ECHO else shown
