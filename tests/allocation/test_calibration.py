import pytest

from allocation import Calibration, allocate
from tests.allocation.cases import errors_of

PATH = {"consequence": 3, "exposure": 2, "avoidance": 1, "occurrence": 1}


@pytest.mark.parametrize("cell", ["C3 F2 W1", " c3  f2 w1", "S3 A2 W1"])
def test_a_project_calibrates_a_cell_of_the_graph(cell):
    calibration = Calibration(risk_graph={cell: "D"}, risk_graph_labels="SAGW")
    result = allocate("risk_graph", PATH, calibration)

    assert result.sil == 2
    assert "The project's graph (standard: e)  →  S3 A2 W1  →  d" in str(result.steps[4])
    assert allocate("risk_graph", PATH | {"occurrence": 2}, calibration).sil == 3


def test_a_project_edits_a_cell_of_the_matrix():
    calibration = Calibration(matrix_cells={"Remote catastrophic": "4"})
    result = allocate("matrix_cell", {"frequency": "remote", "severity": "catastrophic"}, calibration)

    assert result.sil == 4
    assert result.steps[0].formula == "The project's matrix (standard: SIL 3)"


def test_a_calibration_can_be_made_from_its_own_tables():
    calibration = Calibration(risk_graph={"C1 W3": "–"}, matrix_cells={"incredible catastrophic": 1})
    assert Calibration(**vars(calibration)) == calibration != Calibration()


@pytest.mark.parametrize(
    ("keyword", "value", "path", "words"),
    [
        ("risk_graph", ["e"], "risk_graph", "a letter for each cell"),
        ("risk_graph", {"C3 F2 P1 W1": "e"}, "risk_graph.C3 F2 P1 W1", "no such cell"),
        ("risk_graph", {"C4 W1": "i"}, "risk_graph.C4 W1", "from a to h"),
        ("risk_graph", {"C4 W1": ""}, "risk_graph.C4 W1", "from a to h"),
        ("risk_graph", {"C4 W1": "f", "S4 W1": "g"}, "risk_graph.C4 W1", "twice"),
        ("risk_graph", {"C4 W3": "a"}, "risk_graph.C4 W3", "cannot ask for less"),
        ("risk_graph", {"C1 W1": "h"}, "risk_graph.C1 W1", "cannot ask for less"),
        ("risk_graph_labels", "ABCD", "risk_graph_labels", "CFPW, SAGW"),
        ("matrix_cells", None, "matrix_cells", "a SIL for each cell"),
        ("matrix_cells", {"rare critical": 1}, "matrix_cells.rare critical", "no such cell"),
        *[
            ("matrix_cells", {"remote critical": bad}, "matrix_cells.remote critical", "from 1 to 4")
            for bad in (5, 1.5, True, "nan")
        ],
        ("matrix_cells", {"frequent catastrophic": 1}, "matrix_cells.frequent catastrophic", "cannot ask for less"),
    ],
)
def test_a_bad_table_is_refused_by_its_cell(keyword, value, path, words):
    errors = errors_of(Calibration, **{keyword: value})
    assert list(errors) == [path]
    assert words in errors[path]
