"""The compose file's own commands and health checks, as plain processes. No image is built."""

import subprocess
import sys

import yaml

from hazardlog.site import environment
from tests.needs import ROOT
from tests.running.installation import Server
from tests.running.processes import PATIENCE, eventually, free_port

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]


def test_web_worker_and_scheduler_become_healthy_do_a_job_and_stop(site_on_redis, tmp_path):
    site, port = site_on_redis, free_port()
    site.env["HAZARDLOG_URL"] = f"http://localhost:{port}"

    def outside_a_container(name, words):
        places = {"0.0.0.0": "127.0.0.1", "8000": str(port), "/tmp/heartbeat": str(tmp_path / name)}
        for there, here in places.items():
            words = [word.replace(there, here) for word in words]
        return words

    def is_healthy(name):
        kind, *words = outside_a_container(name, SERVICES[name]["healthcheck"]["test"])
        command = ["sh", "-c", *words] if kind == "CMD-SHELL" else [sys.executable, *words[1:]]
        return subprocess.run(command, capture_output=True, timeout=PATIENCE).returncode == 0

    processes = {}
    for name in ("web", "worker", "scheduler"):
        assert not is_healthy(name)
        program, *arguments = outside_a_container(name, SERVICES[name]["command"])
        assert program == "hazardlog"
        processes[name] = site.start(*arguments)
    eventually(lambda: all(map(is_healthy, processes)), lambda: "\n".join(p.output for p in processes.values()))

    server = Server(processes["web"], site.token)
    server.make_every_risk("undesirable")
    server.wait_until_reclassified_as("undesirable")

    assert [process.stop() for process in processes.values()] == [0, 0, 0]


def test_the_database_is_reached_through_the_socket_that_its_container_shares(monkeypatch, tmp_path):
    web, postgres = SERVICES["web"], SERVICES["postgres"]
    monkeypatch.setenv("DATABASE_URL", web["environment"]["DATABASE_URL"])

    database = environment.database(tmp_path)

    assert f"postgres-socket:{database['HOST']}" in set(web["volumes"]) & set(postgres["volumes"])
    assert database["NAME"] == postgres["environment"]["POSTGRES_DB"]
    assert database["USER"] == postgres["environment"]["POSTGRES_USER"]
    assert postgres["network_mode"] == "none"
