from hazardlog.core.errors import NotFound
from hazardlog.projects.models import Project
from hazardlog.riskmodels.models import FaultTree


def get_tree(project: Project, number: int) -> FaultTree:
    tree = project.fault_trees.filter(number=number).first()
    if tree is None:
        raise NotFound("This project has no such fault tree.")
    return tree
