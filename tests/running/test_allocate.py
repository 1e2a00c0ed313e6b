import json
import os
import subprocess
import sys

import pytest

from hazardlog.site.cli.documents import MAX_BYTES, read_json
from hazardlog.site.cli.failure import Failure
from tests.needs import ROOT
from tests.running.installation import assert_failed_in_one_line

DOCUMENT = '{"method": "thr", "inputs": {"thr": "1×10^-8"}}'


@pytest.fixture
def allocate(tmp_path):
    def run(*arguments, stdin="", python=(), **env):
        env = os.environ | {"HAZARDLOG_DATA_DIR": str(tmp_path / "data"), "PYTHONIOENCODING": "utf-8"} | env
        command = [sys.executable, *python, "-m", "hazardlog", "allocate", *arguments]
        return subprocess.run(command, input=stdin, env=env, cwd=ROOT, capture_output=True, encoding="utf-8")

    return run


def test_it_prints_json_alone_without_django_or_a_data_folder(allocate, tmp_path):
    done = allocate("-", "--json", stdin=DOCUMENT, python=["-X", "importtime"], DATABASE_URL="nonsense")

    result = json.loads(done.stdout)
    assert (done.returncode, result["sil"], result["thr"]) == (0, 3, 1e-8)
    assert "allocation" in done.stderr
    assert "django" not in done.stderr
    assert not (tmp_path / "data").exists()


def test_a_number_just_under_a_band_edge_is_not_rounded_on_to_it(tmp_path):
    (tmp_path / "thr.json").write_text("[0.99999999999999999999e-8]")
    assert str(read_json(str(tmp_path / "thr.json"))[0]) == "9.9999999999999999999E-9"


def test_the_working_is_shown_even_on_a_console_that_lacks_its_signs(allocate):
    done = allocate("-", stdin=DOCUMENT, PYTHONIOENCODING="utf-8")
    assert done.stdout.startswith("Result: SIL 3\nTolerable hazard rate: 1 × 10⁻⁸ /h\n")
    assert "2. Safety integrity level" in done.stdout
    assert "Result: SIL 3" in allocate("-", stdin=DOCUMENT, PYTHONIOENCODING="ascii").stdout


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
def test_a_file_is_read_however_windows_saved_it(tmp_path, encoding):
    (tmp_path / "thr.json").write_text(DOCUMENT, encoding=encoding)
    assert read_json(str(tmp_path / "thr.json")) == json.loads(DOCUMENT)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        pytest.param(b" \n", "is empty", id="empty"),
        pytest.param(b'{\n"method": }', "line 2, column 11", id="syntax"),
        pytest.param(b'{"thr": 1e-9, "thr": 1e-5}', "“thr” is given twice", id="twice"),
        pytest.param(DOCUMENT.encode("cp1252"), "Save it as UTF-8", id="code page"),
        pytest.param(b"1e" + b"9" * 30, "out of range", id="exponent"),
        pytest.param(b"[" * 500_000, "nested too deeply", id="deep"),
        pytest.param(b"1" * (MAX_BYTES + 1), "larger than the limit", id="large"),
    ],
)
def test_a_file_that_cannot_be_read_with_certainty_is_refused(tmp_path, content, cause):
    (tmp_path / "thr.json").write_bytes(content)
    with pytest.raises(Failure, match=cause):
        read_json(str(tmp_path / "thr.json"))


def test_bad_inputs_and_an_absent_file_exit_with_1_and_wrong_usage_with_2(allocate):
    two_faults = '{"method": "lifetime", "inputs": {"life_hours": -1}}'
    assert_failed_in_one_line(allocate("-", "--json", stdin=two_faults), "life_hours: ")
    assert_failed_in_one_line(allocate("absent.json"), "absent.json: No such file")
    assert allocate().returncode == 2
