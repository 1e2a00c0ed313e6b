from hazardlog.riskmodels.actions.fault_trees import add_fault_tree as add_fault_tree
from hazardlog.riskmodels.actions.fault_trees import edit_fault_tree as edit_fault_tree
from hazardlog.riskmodels.actions.fault_trees import remove_fault_tree as remove_fault_tree
