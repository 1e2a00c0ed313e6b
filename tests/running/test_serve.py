import json
import re
import signal

import pytest

from hazardlog.site.body_limit import MAX_BYTES
from tests.running.installation import POSTGRES, assert_failed_in_one_line


def test_an_empty_site_prints_a_link_for_its_first_administrator_and_stops_on_ctrl_c(empty_site):
    server = empty_site.serve()
    path = re.search(rf"http://127\.0\.0\.1:{server.port}(/setup/\w+/)", server.process.output)[1]
    assert server.request("GET", path).status == 200

    assert server.process.stop(signal.SIGINT) == 0
    assert "Traceback" not in server.process.output


def test_the_embedded_worker_sends_mail_with_links_to_the_real_port(site):
    site.env["EMAIL_URL"] = "consolemail://"
    server = site.serve()
    assert "/setup/" not in server.process.output

    assert server.api("POST", "projects/MTC/hazards/HZ-001/assign/", {"assignee": "engineer"}).status == 200

    server.process.wait_for(rf"To: engineer@example.org[\s\S]*http://127\.0\.0\.1:{server.port}/p/MTC/")


def test_listening_for_other_machines_without_a_public_address_says_what_is_missing(site):
    server = site.serve("--host", "0.0.0.0")
    assert f"HAZARDLOG_URL=http://THIS-MACHINE:{server.port}" in server.process.output
    assert server.request("GET", "/healthz", headers={"Host": "hazards.example.org"}).status == 400


def test_behind_a_tls_proxy_addresses_are_https_and_the_health_check_still_passes(site):
    site.env["HAZARDLOG_URL"] = "https://hazards.example.org"
    server = site.serve()

    sheet = server.api("GET", "projects/MTC/hazards/HZ-001/", headers={"Host": "hazards.example.org"}).json

    assert sheet["url"].startswith("https://hazards.example.org/")
    assert server.request("GET", "/healthz").status == 200


@pytest.mark.parametrize("installation", ["site", "site_on_redis"])
def test_each_server_limits_bodies_reads_chunked_ones_and_keeps_its_port(request, installation):
    site = request.getfixturevalue(installation)
    server = site.serve()
    is_team = bool(POSTGRES) and "REDIS_URL" in site.env
    assert server.request("GET", "/healthz").headers["Server"] == ("granian" if is_team else "waitress")

    # No body is sent, so an answer shows that the server did not wait for it.
    refused = server.api("POST", "projects/MTC/hazards/", headers={"Content-Length": str(MAX_BYTES + 1)})
    assert (refused.status, refused.headers["Content-Type"]) == (413, "application/problem+json")
    assert "50 MB" in refused.json["detail"]

    chunks = iter([json.dumps({"title": "Sent in chunks"}).encode()])
    assert server.api("POST", "projects/MTC/hazards/", chunks).json["title"] == "Sent in chunks"

    assert_failed_in_one_line(site.run("serve", "--port", str(server.port)), "Cannot listen")
    assert server.process.stop() == 0
    assert "Traceback" not in server.process.output
