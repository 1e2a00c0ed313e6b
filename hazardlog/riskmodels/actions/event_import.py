"""An event tree from an Open-PSA file."""

from django.core.files import File

from allocation.errors import InputError, echo
from allocation.event_trees import open_psa
from allocation.open_psa import MAX_BYTES
from hazardlog.accounts.models import User
from hazardlog.core.errors import Invalid
from hazardlog.core.text import listing
from hazardlog.hazards.models import Sheet
from hazardlog.riskmodels.actions.event_trees import add_event_tree
from hazardlog.riskmodels.models import EventTree


def import_event_tree(sheet: Sheet, file: File, name: str = "", *, user: User, reason: str = "") -> EventTree:
    """`name` chooses among the file's event trees. The file is read before the project is locked."""
    try:
        found = {each.name: each for each in open_psa.read(file.read(MAX_BYTES + 1))}
    except InputError as error:
        place, message = next(iter(error.errors.items()))
        raise Invalid({"file": message if place == "file" else f"{place.capitalize()}: {message}"}) from None
    if not found:
        raise Invalid({"file": "The file defines no event tree."})
    if not name and len(found) == 1:
        [name] = found
    if name not in found:
        names = listing((f"“{echo(each)}”" for each in found), conjunction="or")
        raise Invalid({"tree": f"Name the event tree to take from the file: {names}."})
    values = {"name": name, "description": found[name].label, **found[name].tree.document()}
    return add_event_tree(sheet, values, user=user, reason=reason)
