"""The presets against their sources' tables, and the definitions that are refused."""

from decimal import Decimal

import pytest

from hazardlog.core.errors import Invalid
from hazardlog.projects.matrix import stored_rate
from hazardlog.projects.matrix_definition import preset, presets, read_matrix
from tests.team import arema


def test_arema_is_table_1735_3():
    found = {}
    for cell in preset("arema"):
        found.setdefault((cell.risk_class.code, cell.risk_class.rule), []).append(cell.index)
    assert {key: " ".join(sorted(cells)) for key, cells in found.items()} == {
        ("unacceptable", "never"): "1A 1B 1C 2A 2B 3A",
        ("undesirable", "agreement"): "1D 2C 3B 4A",
        ("acceptable_with_review", "notification"): "1E 2D 3C 3D 4B 4C",
        ("acceptable", "none"): "2E 3E 4D 4E",
    }


def test_en_50126_is_its_example_matrix():
    matrix, severities = preset("en50126-1999"), ("insignificant", "marginal", "critical", "catastrophic")
    rows = {f.code: " ".join(matrix.cell(s, f.code).risk_class.code for s in severities) for f in matrix.frequencies}
    assert rows == {
        "frequent": "undesirable intolerable intolerable intolerable",
        "probable": "tolerable undesirable intolerable intolerable",
        "occasional": "tolerable undesirable undesirable intolerable",
        "remote": "negligible tolerable undesirable undesirable",
        "improbable": "negligible negligible tolerable tolerable",
        "incredible": "negligible negligible negligible negligible",
    }
    assert [item.rule for item in matrix.classes] == ["never", "agreement", "notification", "none"]


def test_operator_b_is_modsafe_table_13():
    matrix, frequencies = preset("modsafe-operator-b"), ("highly_improbable", "rare", "occasional", "not_defined")
    rows = {s.label: " ".join(matrix.cell(s.code, f).risk_class.code for f in frequencies) for s in matrix.severities}
    assert rows == {
        "4 Catastrophic": "acceptable unacceptable unacceptable unacceptable",
        "3 Critical": "acceptable acceptable unacceptable unacceptable",
        "2 Minor": "acceptable acceptable acceptable unwanted",
        "1 Not defined": "acceptable acceptable acceptable acceptable",
    }


@pytest.mark.parametrize(("name", "size"), [("tr50126-additive", 6), ("tr50126-rapid", 5)])
def test_an_additive_ranking_classes_by_the_sum_and_the_projects_own_thresholds(name, size):
    definition = preset(name).dump()
    for item, score in zip(definition["classes"], (10, 6, 3, 2), strict=True):
        item["from_score"] = score
    matrix = read_matrix(definition)
    by_sum = dict(enumerate(["negligible"] + ["tolerable"] * 3 + ["undesirable"] * 4 + ["intolerable"] * 3, 2))
    ranks = range(1, size + 1)
    assert {cell.key: cell.risk_class.code for cell in matrix} == {
        f"{s}:{f}": by_sum[s + f] for s in ranks for f in ranks
    }


@pytest.mark.parametrize(
    ("name", "edges"),
    [
        ("modsafe-operator-b", [1e-5, 1e-7, 1e-9]),
        ("tr50126-additive", [f"{1 / years} per year" for years in (0.25, 1.25, 7, 35, 175)]),
        ("tr50126-rapid", [f"{times} per year" for times in (12, 1, 0.1, 0.01)]),
    ],
)
def test_the_bands_have_the_sources_edges_and_an_edge_takes_the_more_frequent_level(name, edges):
    matrix, rates = preset(name), [Decimal(stored_rate(edge)) for edge in edges]
    assert [matrix.frequency_of(rate) for rate in rates] == matrix.frequencies[:-1]
    assert [matrix.frequency_of(rate * Decimal("0.99")) for rate in rates] == matrix.frequencies[1:]


def test_every_preset_names_its_source_and_survives_the_editor():
    assert len(presets()) == 5
    for matrix in presets().values():
        assert matrix.source
        assert read_matrix(matrix.dump()) == matrix


@pytest.mark.parametrize("cells", [{"A1": "undesirable"}, {"E4": "undesirable"}, {"C2": "acceptable"}])
def test_a_worse_cell_with_a_milder_class_is_refused(cells):
    with pytest.raises(Invalid, match="is a worse risk than"):
        read_matrix(arema(**cells))


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("name", ""),
        ("colours", []),
        ("human_error_is_frequent", "yes"),
        ("severities", []),
        ("severities", arema()["severities"] * 3),
        ("severities.0", "Catastrophic"),
        ("severities.1.code", "1"),
        ("severities.1.code", "a:b"),
        ("severities.1.name", "catastrophic"),
        ("severities.3.category", "catastrophic"),
        ("frequencies.1.from_rate", "1e-3"),
        ("frequencies.1.from_rate", None),
        ("frequencies.1.from_rate", "often"),
        ("frequencies.4.from_rate", "1e-12"),
        ("classes.0.colour", "#f00"),
        ("classes.0.code", "unassessed"),
        ("classes.3.rule", "never"),
        ("classes.0.from_score", "9"),
        ("cells", [[]]),
        ("cells.2.1", ["undesirable"]),
    ],
)
def test_a_bad_definition_is_refused_at_the_place_of_the_fault(path, value):
    part = definition = arema()
    *way, last = (int(step) if step.isdigit() else step for step in path.split("."))
    for step in way:
        part = part[step]
    part[last] = value
    with pytest.raises(Invalid) as caught:
        read_matrix(definition)
    assert path in caught.value.errors
