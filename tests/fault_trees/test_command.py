import json
import subprocess
import sys

import pytest

from allocation import open_psa
from tests.fault_trees.samples import event, hard, over
from tests.needs import ROOT, shared

PUMPS = open_psa.write(over(event("a", "rate", rate="=lognormal(1e-3, 2)"), event("b", "rate", rate="1e-3")))


def run(*arguments, stdin=PUMPS, python=()):
    command = [sys.executable, *python, "-m", "hazardlog", "fault-tree", *map(str, arguments)]
    done = subprocess.run(command, input=stdin, capture_output=True, cwd=ROOT, timeout=60, check=False)
    return done.returncode, done.stdout.decode(), done.stderr.decode()


def test_json_for_each_file_without_django(tmp_path):
    (tmp_path / "one.xml").write_bytes(open_psa.write(over(event("a", probability="0.5"))))
    status, out, imports = run("-", tmp_path / "one.xml", "--json", "--mission-time", "100", python=["-Ximporttime"])
    first, second = json.loads(out)["results"]
    assert (status, first["top"], first["minimal_cut_sets"]) == (0, "Top", 2)
    assert (first["probability"], second["probability"]) == (pytest.approx(0.18126925), 0.5)
    assert len(first["cut_sets"]) == len(first["importance"]) == 2
    assert second["files"] == [str(tmp_path / "one.xml")]
    assert "allocation.open_psa" in imports
    assert "django" not in imports
    assert "pydantic" not in imports


def test_no_cut_sets():
    [result] = json.loads(run("-", "--json", "--cut-sets", "0")[1])["results"]
    assert result.keys() & {"cut_sets", "minimal_cut_sets", "importance"} == {"importance"}
    assert result["importance"] == json.loads(run("-", "--json")[1])["results"][0]["importance"] != []


def test_without_cut_sets_a_large_tree_says_how_to_get_its_importances():
    arguments = (str(shared("data/fault-trees/aralia/edfpa15p.xml")), "--json", "--cut-sets", "0")
    [quick], [full] = (json.loads(run(*arguments, *flag)[1])["results"] for flag in ([], ["--importance"]))
    assert (quick["importance"], quick["probability"]) == ([], full["probability"])
    assert "--importance" in quick["warnings"][0]
    assert full["importance"]
    assert quick["warnings"][0] not in full["warnings"]


def test_plain_output():
    out = run("-", "--mission-time", "100", "--samples", "50")[1]
    for words in ("at 100 hours: 0.181269", "Rate: 0.00163746 per hour", "50 samples", "0.0951626    a", "Birnbaum"):
        assert words in out


@pytest.mark.parametrize(
    ("arguments", "stdin", "status", "words"),
    [
        (["-"], b"<opsa-mef>\n<oops/></opsa-mef>", 1, "Standard input, line 2: <oops>"),
        (["absent.xml"], b"", 1, "absent.xml"),
        (["-", "--mission-time", "0"], b"", 2, "above 0"),
        (["-", "--time-limit", "1"], None, 1, "limit of 1 s"),
    ],
)
def test_failures(arguments, stdin, status, words):
    code, out, error = run(*arguments, stdin=open_psa.write(hard()) if stdin is None else stdin)
    assert (code, out) == (status, "")
    assert words in error
    assert "Traceback" not in error
