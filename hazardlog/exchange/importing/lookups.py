"""The people, subsystems and columns that a file's words may name."""

from collections.abc import Iterable
from typing import TypeVar

from hazardlog.accounts.models import User
from hazardlog.exchange.importing.matching import plain
from hazardlog.exchange.importing.reading import Reading
from hazardlog.projects.access import Access
from hazardlog.projects.models import Element
from hazardlog.projects.roles import Permission

T = TypeVar("T")


class Lookups:
    def __init__(self, access: Access, reading: Reading) -> None:
        self.project, self.may_assign = access.project, access.has(Permission.ASSIGN)
        workers = self.project.people_who_can(Permission.RAISE)
        self._people = _unique((text, person) for person in workers for text in (person.full_name, person.email))
        self._people |= {plain(person.username): person for person in workers}
        elements = list(Element.objects.filter(project=self.project))
        self._elements = _unique((element.name, element) for element in elements)
        self._elements |= {plain(element.path): element for element in elements}
        self._columns = {(column.sheet, column.field): column.name for column in reversed(reading.columns)}
        self._mapped = {column.name for column in reading.columns if column.field != "custom"}

    def is_mapped(self, name: str) -> bool:
        return name in self._mapped

    def person(self, text: object, present: Iterable[User | None] = ()) -> User | None:
        """Someone who can work on sheets, or one of those who are `present` in that place already."""
        name = plain(text)
        holder = next((each for each in present if each and name in (plain(each.username), plain(each.name))), None)
        return holder or self._people.get(name)

    def element(self, text: str) -> Element | None:
        return self._elements.get(plain(text))

    def label(self, sheet: str, field: str) -> str:
        """The name under which a value that the field would not take is kept: its column's, if it has one."""
        return (
            self._columns.get((sheet, field))
            or field.removesuffix("_on").replace("_", " ").replace(".", " ").capitalize()
        )


def _unique(named: Iterable[tuple[str, T]]) -> dict[str, T]:
    found: dict[str, list[T]] = {}
    for name, item in named:
        found.setdefault(plain(name), []).append(item)
    return {name: items[0] for name, items in found.items() if name and len(set(items)) == 1}
