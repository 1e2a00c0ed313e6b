from typing import Any

from django import template

from hazardlog.riskmodels.drawing import pictures
from hazardlog.riskmodels.drawing.folding import COOKIE, Folds
from hazardlog.riskmodels.models import FaultTree

register = template.Library()


@register.simple_tag(takes_context=True)
def drawing_of(context: template.Context, tree: FaultTree, chosen: str | None) -> dict[str, Any]:
    """Folded as this browser left it, and opened down to the chosen element."""
    folds = Folds.read(context["request"].COOKIES.get(COOKIE, ""))
    return pictures.for_page(tree, folds, chosen or "", reveal=True)
