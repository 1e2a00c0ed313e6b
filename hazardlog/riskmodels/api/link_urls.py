from django.urls import path

from hazardlog.riskmodels.api import drawing

urlpatterns = [
    path("fault-trees/<number:number>/drawing/", drawing.Drawing.as_view(), name="fault_tree_drawing"),
]
