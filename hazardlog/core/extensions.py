"""How a lower app asks for something that only a higher app knows. docs/architecture.md lists the points."""

from collections.abc import Iterator
from typing import Generic, TypeVar

T = TypeVar("T")


class ExtensionPoint(Generic[T]):
    """Declared in the lower app's `extensions` module, and filled in the higher app's `ready()`."""

    def __init__(self) -> None:
        self._items: list[T] = []

    def add(self, *items: T) -> None:
        self._items.extend(item for item in items if item not in self._items)

    def __iter__(self) -> Iterator[T]:
        return iter(self._items)
