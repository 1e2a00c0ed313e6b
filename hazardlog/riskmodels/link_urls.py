from django.urls import path

from hazardlog.riskmodels.views import drawing

urlpatterns = [
    path("fault-trees/<number:number>/drawing/", drawing.canvas, name="drawing"),
    path("fault-trees/<number:number>/drawing/svg/", drawing.file, name="drawing_file"),
]
