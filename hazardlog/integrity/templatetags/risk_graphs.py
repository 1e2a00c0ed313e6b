from typing import Any

from django import template

from hazardlog.integrity import risk_graph
from hazardlog.integrity.models import AllocationSettings, Assessment, State

register = template.Library()

_SETTINGS = "allocation settings"


@register.simple_tag(takes_context=True)
def risk_graph_of(context: template.Context, assessment: Assessment) -> risk_graph.Drawing | None:
    """The drawing of a current result by the risk graph. The page's project is asked for its graph once."""
    if assessment.method != risk_graph.METHOD or assessment.state != State.CURRENT:
        return None
    of_the_page: dict[Any, Any] = context.render_context.dicts[0]
    if _SETTINGS not in of_the_page:
        of_the_page[_SETTINGS] = AllocationSettings.of(context["project"])
    drawing = risk_graph.Drawing(of_the_page[_SETTINGS].calibration, assessment.inputs)
    # The graph is read after the result, and may have been calibrated in between.
    return drawing if drawing.level is assessment.last_target.integrity else None
