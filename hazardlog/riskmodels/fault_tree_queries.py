"""Finding a project's fault trees."""

from django.db.models import QuerySet

from hazardlog.core.errors import NotFound
from hazardlog.core.text import folded
from hazardlog.core.values import is_storable
from hazardlog.projects.extensions import Hit, Search
from hazardlog.projects.models import Project
from hazardlog.riskmodels.extensions import Study
from hazardlog.riskmodels.models import FaultTree


def get_fault_tree(project: Project, number: int) -> FaultTree:
    tree = project.fault_trees.filter(number=number).first()
    if tree is None:
        raise NotFound("There is no such fault tree.")
    return tree


def fault_trees_of(project: Project, text: str = "") -> QuerySet[FaultTree]:
    """Without their elements, cut sets and importances."""
    return _matching(project.fault_trees.order_by("number"), text)


def studies(project: Project) -> list[Study]:
    return [Study("fault_tree", tree.number, tree.code, tree.name, "fault_tree") for tree in fault_trees_of(project)]


def _matching(trees: QuerySet[FaultTree], text: str) -> QuerySet[FaultTree]:
    for word in folded(text[:200]).split():
        trees = trees.filter(search_text__contains=word) if is_storable(word) else trees.none()
    return trees.defer(*FaultTree.BULKY)


def _hits(projects: list[Project], text: str, limit: int) -> list[Hit]:
    trees = FaultTree.objects.filter(project__in=projects).select_related("project").order_by("project", "number")
    return [Hit(tree.project, tree.code, tree.name, tree.get_absolute_url()) for tree in _matching(trees, text)[:limit]]


SEARCH = Search("Fault trees", _hits, "riskmodels:fault_trees", 60)
