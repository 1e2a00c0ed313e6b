from collections.abc import Iterable, Sequence

from django.urls import reverse

from hazardlog.accounts.actions import notify
from hazardlog.accounts.models import User
from hazardlog.core.text import listing
from hazardlog.hazards.models import Sheet
from hazardlog.journal import batch as batches


def tell(people: Iterable[User | None], news: str, sheets: Sequence[Sheet]) -> None:
    """Notify members of what the running action has done to these sheets."""
    if not sheets:
        return
    first, project = sheets[0], sheets[0].project
    if len(sheets) == 1:
        text, path = f"{news}: {first.reference} {first.title}", first.get_absolute_url()
    else:
        text, path = f"{news}: {listing(sheets)}", reverse("hazards:list", args=[project.key])
    members = {member.user for member in project.team}
    notify(members.intersection(people), text, path, scope=project.key, user=batches.current().user)
