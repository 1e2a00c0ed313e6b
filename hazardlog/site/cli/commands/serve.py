"""Serve the pages and the API. Without REDIS_URL, do the background jobs too."""

import ipaddress
import os
import socket
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress

from hazardlog.site.cli.failure import Failure


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=_port, default=8000, help="0 takes a free one (default: %(default)s)")
    parser.add_argument("--demo", action="store_true", help="add a demonstration project and its accounts")


def run(arguments: Namespace) -> None:
    from hazardlog.site.cli import site

    with suppress(KeyboardInterrupt), site.configured(), _listen(arguments.host, arguments.port) as listener:
        from django.conf import settings
        from django.urls import reverse

        from hazardlog.accounts.queries import setup_code
        from hazardlog.site import environment, schema, server

        schema.migrate(restore_triggers=True)
        host, port = listener.getsockname()[:2]
        local = f"http://{'[::1]' if host in ('::', '::1') else '127.0.0.1'}:{port}"
        environment.record_local_url(settings.DATA_DIR, local)
        if not (environment.public_url() or host in ("127.0.0.1", "::1")):
            _explain_hosts(host, port)

        print(f"The data folder is {settings.DATA_DIR}")
        if arguments.demo:
            _demonstrate()
        if code := setup_code():
            link = f"{settings.PUBLIC_URL}{reverse('accounts:setup', args=[code])}"
            print(f"Create the first administrator with this link, which works once: {link}")
        if settings.REDIS_URL:
            print("REDIS_URL is set, so background jobs wait for `hazardlog worker`.")
        bound = f" (listening on {host}, port {port})" if local != settings.PUBLIC_URL else ""
        server.serve(listener, lambda: print(f"Hazard Log is at {settings.PUBLIC_URL}/{bound}\nCtrl-C stops it."))


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise ArgumentTypeError("give a number from 0 to 65535")
    return int(text)


def _listen(host: str, port: int) -> socket.socket:
    """The port is taken first, so that nobody waits for a migration only to hear that it is in use."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host.strip("[]"), port), family=family, backlog=1024)
    except (OSError, TypeError) as error:
        number = getattr(error, "errno", None) or 0
        cause = os.strerror(number) if number > 0 else "There is no such host"
        raise Failure(f"Cannot listen on {host}, port {port}: {cause}. Choose another --host or --port.") from None


def _explain_hosts(host: str, port: int) -> None:
    name = "THIS-MACHINE" if ipaddress.ip_address(host).is_unspecified or ":" in host else host
    print(
        "HAZARDLOG_URL is not set, so only requests addressed to localhost are answered. For other machines, "
        f"set it to the address that people will type, such as HAZARDLOG_URL=http://{name}:{port}",
        file=sys.stderr,
    )


def _demonstrate() -> None:
    from hazardlog.site import demo, schema

    with schema.exclusively():
        is_new = not demo.exists()
        if is_new:
            print("Making the demonstration project. This happens once, and takes a little while.")
            demo.create()
    print("\nThe demonstration project has these accounts and passwords:")
    for person in demo.accounts():
        password = demo.first_password(person.username)
        if not (is_new or person.check_password(password)):
            password = f"(changed; `hazardlog user password {person.username}` sets another)"
        print(f"  {person.username:<15} {password}")
    print("The last is a site administrator, and can read every project on this site.\n")
