from hazardlog.accounts.models import User
from hazardlog.core.errors import Overtaken
from hazardlog.journal.verbs import Verb
from hazardlog.projects import extensions
from hazardlog.projects.access import access_to, write
from hazardlog.projects.extensions import MatrixEffect
from hazardlog.projects.matrix_change import complete_level_map
from hazardlog.projects.matrix_definition import read_matrix
from hazardlog.projects.models import MatrixVersion, Project
from hazardlog.projects.roles import Permission

CHANGE = Verb("matrix.change", "Changed the risk matrix")


def preview_matrix(project: Project, definition: object, mapping: object, *, user: User) -> list[MatrixEffect]:
    """The ratings whose class would change. Nothing is written."""
    access = access_to(project.key, user)
    access.require(Permission.MANAGE_MATRIX)
    matrix = read_matrix(definition)
    level_map = complete_level_map(access.project.matrix, matrix, mapping)
    return [effect for find in extensions.matrix_effects for effect in find(access.project, matrix, level_map)]


def change_matrix(
    project: Project,
    definition: object,
    mapping: object = None,
    *,
    user: User,
    reason: str = "",
    version: int | None = None,
) -> Project:
    """Make a new version; its sheets are reclassified in the background.

    `mapping` says which level takes the place of each removed one, and `version` is the one edited.
    """
    with write(project, CHANGE, Permission.MANAGE_MATRIX, user=user, reason=reason) as access:
        project = access.project
        if version not in (None, project.matrix_version):
            raise Overtaken.on("matrix")
        matrix = read_matrix(definition)
        level_map = complete_level_map(project.matrix, matrix, mapping)
        moves_ratings = any(old != new for codes in level_map.values() for old, new in codes.items())
        if matrix != project.matrix or moves_ratings:
            project.matrix_version += 1
            project.save()
            MatrixVersion(
                project=project, number=project.matrix_version, definition=matrix.dump(), level_map=level_map
            ).save()
            for react in extensions.matrix_changed:
                react(project)
    return project
