from hazardlog.integrity.models import SafetyFunction
from hazardlog.integrity.queries import matching
from hazardlog.projects.extensions import Hit, Search
from hazardlog.projects.models import Project


def _functions(projects: list[Project], text: str, limit: int) -> list[Hit]:
    functions = SafetyFunction.objects.filter(project__in=projects).select_related("project")
    found = matching(functions, text).order_by("project", "number")[:limit]
    return [Hit(function.project, function.code, function.name, function.get_absolute_url()) for function in found]


SEARCH = Search("Safety functions", _functions, "integrity:list")
