from collections.abc import Iterable
from typing import Any

from django import forms

from hazardlog.accounts.models import User
from hazardlog.core.forms import Day, Form
from hazardlog.journal.verbs import all_verbs


def _actions() -> list[tuple[str, str]]:
    return [("", "Any"), *sorted(((verb.name, verb.label) for verb in all_verbs()), key=lambda choice: choice[1])]


class LogFilterForm(Form):
    q = forms.CharField(label="Text", required=False, max_length=200, widget=forms.SearchInput)
    hazard = forms.CharField(required=False, max_length=100)
    user = forms.CharField(label="Person", required=False, max_length=150, widget=forms.Select)
    action = forms.ChoiceField(required=False, choices=_actions)
    since = Day(label="From", required=False)
    until = Day(label="To", required=False)
    batch = forms.IntegerField(required=False, min_value=1, max_value=2**63 - 1)

    def __init__(self, *args: Any, people: Iterable[User] = (), **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        names = {person.username: person.name for person in people}
        # A filter from the address stays in view even if nobody of that name has changed anything.
        if asked := self.data.get("user"):
            names.setdefault(asked, asked)
        self.fields["user"].widget.choices = [("", "Anyone"), *names.items()]

    def clean_until(self) -> Any:
        since, until = self.cleaned_data.get("since"), self.cleaned_data["until"]
        if since and until and until < since:
            raise forms.ValidationError("This is before the first day.")
        return until

    @property
    def filters(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if value}

    @property
    def in_words(self) -> str:
        words = self.filters | (
            {"action": dict(_actions())[self.filters["action"]]} if "action" in self.filters else {}
        )
        return "; ".join(f"{self[name].label}: {value}" for name, value in words.items())
