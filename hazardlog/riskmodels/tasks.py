from hazardlog.core.jobs import job
from hazardlog.riskmodels.actions import fault_tree_results


@job("riskmodels.solve_quickly", queue="quick")
def solve_quickly(tree_id: int, digest: str) -> None:
    if not fault_tree_results.solve(tree_id, digest, quickly=True):
        # Even a small tree can be hard, and other results do not wait for it.
        solve_slowly.enqueue(tree_id=tree_id, digest=digest)


@job("riskmodels.solve_slowly", queue="slow")
def solve_slowly(tree_id: int, digest: str) -> None:
    fault_tree_results.solve(tree_id, digest, quickly=False)
