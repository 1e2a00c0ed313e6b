"""The names of the actions in the change log."""

from dataclasses import dataclass

_registry: dict[str, "Verb"] = {}


@dataclass(frozen=True)
class Verb:
    """`name` is sealed into entries and read by programs, so it never changes. People read `label`."""

    name: str
    label: str

    def __post_init__(self) -> None:
        if _registry.setdefault(self.name, self) != self:
            raise ValueError(f"Two actions are named {self.name}")


def label_of(name: str) -> str:
    return _registry[name].label if name in _registry else name


def all_verbs() -> list[Verb]:
    return sorted(_registry.values(), key=lambda verb: verb.name)
