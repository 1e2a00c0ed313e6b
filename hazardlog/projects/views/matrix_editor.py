"""The matrix editor. The whole draft travels in the page from step to step, and `do` names the button."""

from dataclasses import dataclass
from functools import cached_property

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from hazardlog.core.errors import Overtaken, Refused
from hazardlog.core.views import form_page
from hazardlog.journal.canonical import canonical, sha256
from hazardlog.journal.changes import differences
from hazardlog.projects import actions
from hazardlog.projects.access import Access
from hazardlog.projects.extensions import MatrixEffect
from hazardlog.projects.forms.matrix import DefinitionForm, ReviewForm
from hazardlog.projects.forms.matrix_draft import Draft
from hazardlog.projects.matrix import Matrix
from hazardlog.projects.matrix_change import LevelMap, readable
from hazardlog.projects.matrix_definition import preset, presets, read_matrix
from hazardlog.projects.pages import FORM, project_page
from hazardlog.projects.roles import Permission

EFFECTS_SHOWN = 200


@project_page("settings", FORM, Permission.MANAGE_MATRIX)
def edit(request: HttpRequest, access: Access) -> HttpResponse:
    access.require_active()
    project = access.project
    if request.method != "POST":
        start = preset(request.GET["preset"]) if "preset" in request.GET else project.matrix
        return _editor(request, DefinitionForm(Draft.of(start), project.matrix_version))

    draft, version, command = Draft.posted(request.POST), request.POST.get("version"), request.POST.get("do", "review")
    if command not in ("review", "confirm"):
        focus = draft.rearrange(command)
        return _editor(request, DefinitionForm(draft, version, focus=focus))
    form, matrix = DefinitionForm(draft, version, bound=True), None
    if form.is_valid():
        with form.reporting():
            matrix = read_matrix(draft.definition())
    if matrix is None:
        return _editor(request, form)
    return _review(request, access, draft, matrix, form.cleaned_data["version"])


def _editor(request: HttpRequest, form: DefinitionForm) -> HttpResponse:
    answers = [(name, value) for name, value in request.POST.items() if name.startswith(("mapping_", "reason"))]
    return form_page(request, form, "projects/matrix_editor.html", presets=presets(), answers=answers)


def _review(request: HttpRequest, access: Access, draft: Draft, matrix: Matrix, version: int) -> HttpResponse:
    project, confirms = access.project, request.POST.get("do") == "confirm"
    answers = request.POST.dict()
    form = ReviewForm(
        answers if confirms else None, initial=answers, old=project.matrix, new=matrix, version=project.matrix_version
    )
    preview = None
    if (mapping := form.mapping()) is not None:
        preview = _Preview(matrix, mapping, actions.preview_matrix(project, matrix.dump(), mapping, user=access.user))

    overtaken = version != project.matrix_version
    if not overtaken and form.is_valid() and preview:
        with form.reporting():
            if request.POST.get("seen") != preview.digest:
                raise Refused("The effect is not the one that you were shown. Nothing was saved; read it and confirm.")
            reason = form.cleaned_data["reason"]
            saved = actions.change_matrix(
                project, matrix.dump(), mapping, user=access.user, reason=reason, version=version
            )
            if saved.matrix_version == version:
                messages.info(request, "Nothing differs from the present matrix, so no version was made.")
            else:
                messages.success(request, f"Version {saved.matrix_version} is saved. Sheets are being reclassified.")
            return redirect("projects:matrix", project.key)

    context = {
        "form": form,
        # From here on the person sees their draft against the present version, so that is the one they confirm.
        "definition": DefinitionForm(draft, project.matrix_version),
        "matrix": matrix,
        "preview": preview,
        "overtaken": overtaken,
        "is_same": matrix == project.matrix,
        "lines": differences("matrix", "", readable(project.matrix), readable(matrix)),
    }
    return render(
        request, "projects/matrix_review.html", context, status=Overtaken.status if overtaken else form.status
    )


@dataclass
class _Preview:
    matrix: Matrix
    mapping: LevelMap
    effects: list[MatrixEffect]

    @cached_property
    def digest(self) -> str:
        """Of all that the person is shown, so that they never confirm another mapping or other sheets."""
        effects = [(e.reference, e.risk, e.old.key, e.new.key, e.closed) for e in self.effects]
        return sha256(canonical([self.matrix.dump(), self.mapping, effects]))

    def sheets(self) -> int:
        return len({effect.reference for effect in self.effects})

    def flagged(self) -> int:
        return sum(effect.flags for effect in self.effects)

    def shown(self) -> list[MatrixEffect]:
        """Those that flag a sheet come first, so that a long list does not cut them off."""
        return sorted(self.effects, key=lambda effect: not effect.flags)[:EFFECTS_SHOWN]
