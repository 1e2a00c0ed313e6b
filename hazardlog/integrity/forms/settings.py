from typing import Any

from django import forms

from allocation.levels import SEVERITY_THR
from allocation.numbers import format_rate
from hazardlog.core.forms import EditForm
from hazardlog.integrity.forms.records import reason_field


class SettingsForm(EditForm):
    life_hours = forms.CharField(
        label="Life time (h)",
        required=False,
        help_text="For every assessment that gives none of its own. 20 years are 175200 hours.",
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for severity, rate in SEVERITY_THR.items():
            self.fields[f"severity_thr_{severity}"] = forms.CharField(
                label=f"{severity.capitalize()}: tolerable hazard rate (/h)",
                required=False,
                help_text=f"Left empty, it is {format_rate(rate)}.",
            )
        self.fields["reason"] = reason_field()

    @property
    def values(self) -> dict[str, Any]:
        changes = self.changes
        rates = {str(s): changes.pop(f"severity_thr_{s}") for s in SEVERITY_THR if f"severity_thr_{s}" in changes}
        return changes | ({"severity_thr": rates} if rates else {})
