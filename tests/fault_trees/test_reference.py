"""The Aralia trees and the textbook's, against their published probabilities and counts."""

import csv

import pytest

from allocation.fault_trees.analysis import analyse
from allocation.open_psa import read_models
from tests.needs import shared

ARALIA = """baobab1 baobab2 cea9601 chinese das9201 das9203 das9204 das9205 das9207 das9209 das9601 das9701 edf9201
edf9203 edf9204 edf9206 edfpa14b edfpa14o edfpa14q edfpa14r edfpa15b edfpa15o edfpa15p edfpa15r ftr10 isp9601 isp9603
isp9604 isp9606 jbd9601"""
TEXTBOOK = """two-train three-motor theatre lift brake-control-unit pressure-protection ne574 small-tree
two-train-common-cause"""
FILES = [f"aralia/{name}.xml" for name in ARALIA.split()] + [f"textbook/{name}.xml" for name in TEXTBOOK.split()]


@pytest.fixture(scope="module")
def expected():
    with shared("data/fault-trees/expected.csv").open() as file:
        return {row["file"]: row for row in csv.DictReader(file)}


def test_every_row_is_tried(expected):
    assert sorted(expected) == sorted(FILES)


@pytest.mark.parametrize("file", FILES)
def test_the_probability_to_six_digits_and_the_count(file, expected):
    row, path = expected[file], shared(f"data/fault-trees/{file}")
    (model,) = read_models([(file, path.read_bytes())])
    count = row["minimal_cut_sets"]
    (result,) = analyse(
        model.tree, mission_hours=float(row["mission_hours"]), cut_sets=20 if count else 0, importance=False
    )
    assert f"{result.probability:.5e}" == f"{float(row['probability']):.5e}"
    assert result.minimal_cut_sets == (int(count) if count else None)
