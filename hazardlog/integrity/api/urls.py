from django.urls import URLPattern, URLResolver, include, path

from hazardlog.integrity.api import assessments, budgets, calculator, conditions, functions, sensitivity, settings

_of_a_function = [
    path("", functions.OneFunction.as_view(), name="function"),
    path("achieved-rate/", budgets.Achieved.as_view(), name="achieved_rate"),
    path("failure-modes/", assessments.FailureModes.as_view(), name="failure_modes"),
    path("failure-modes/<number:id>/", assessments.OneFailureMode.as_view(), name="failure_mode"),
    path("failure-modes/<number:id>/assessments/", assessments.Assessments.as_view(), name="assessments"),
    path("assessments/<number:id>/", assessments.OneAssessment.as_view(), name="assessment"),
    path("assessments/<number:id>/sensitivity/", sensitivity.Sensitivity.as_view(), name="assessment_sensitivity"),
    path("assessments/<number:id>/select/", assessments.Select.as_view(), name="assessment_select"),
    path("assessments/<number:id>/unselect/", assessments.Unselect.as_view(), name="assessment_unselect"),
]

_on_a_sheet = [
    path("link/", functions.Link.as_view(), name="function_link"),
    path("unlink/", functions.Link.as_view(linked=False), name="function_unlink"),
]

_of_a_tree = [
    path("", budgets.Apportionment.as_view(), name="apportionment"),
    path("budgets/", budgets.Budgets.as_view(), name="budgets"),
    path("budgets/<number:number>/", budgets.OneBudget.as_view(), name="budget"),
    path("budgets/<number:number>/remove/", budgets.RemoveBudget.as_view(), name="budget_remove"),
]

_in_project: list[URLPattern | URLResolver] = [
    path("allocation-settings/", settings.Settings.as_view(), name="allocation_settings"),
    path("operating-conditions/", conditions.Conditions.as_view(), name="operating_conditions"),
    path("operating-conditions/<number:number>/", conditions.OneCondition.as_view(), name="operating_condition"),
    path("functions/", functions.Functions.as_view(), name="functions"),
    path("functions/<number:number>/", include(_of_a_function)),
    path("hazards/<reference:reference>/functions/<number:number>/", include(_on_a_sheet)),
    path("hazards/<reference:reference>/apportionment/", include(_of_a_tree)),
    path("consolidation/", budgets.Consolidation.as_view(), name="consolidation"),
    path("hazardous-events/", budgets.EventCheck.as_view(), name="hazardous_events"),
]

urlpatterns = [
    path("allocate/", calculator.Allocate.as_view(), name="allocate"),
    path("allocation-methods/", calculator.Methods.as_view(), name="allocation_methods"),
    path("projects/<key:key>/", include(_in_project)),
]
