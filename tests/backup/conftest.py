import os
import signal

import pytest

from hazardlog.site import cli


@pytest.fixture
def command(transactional_db, settings, capsys, monkeypatch):
    """Run `hazardlog ...` on the test's database, without the cost of a process. Gives status, output and errors."""
    settings.DATA_DIR.mkdir()
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", os.environ.get("DJANGO_SETTINGS_MODULE", "tests.settings"))
    monkeypatch.setattr(signal, "signal", lambda *_: None)
    monkeypatch.setattr("gc.set_threshold", lambda *_: None)
    monkeypatch.setattr("django.setup", lambda: None)

    def run(*arguments):
        status = cli.main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run
