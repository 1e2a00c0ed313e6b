"""Starting Django for a command, and putting a bad setting or an absent database into one line."""

import gc
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line
from django.db import DatabaseError, InterfaceError, connection

from hazardlog.site.cli.failure import Failure


@contextmanager
def configured() -> Iterator[None]:
    # Set, not defaulted: the shell may still name the settings of some other Django site.
    os.environ["DJANGO_SETTINGS_MODULE"] = "hazardlog.site.settings"
    # Importing and migrating make many objects and little garbage; the usual 700 spends their time looking for it.
    gc.set_threshold(20_000)
    try:
        django.setup()
        yield
    except ImproperlyConfigured as error:
        raise Failure(str(error)) from None
    except (DatabaseError, InterfaceError) as error:
        cause = str(error).partition("\n")[0]
        raise Failure(f"The database {connection.settings_dict['NAME']} cannot be used: {cause}") from None


@contextmanager
def opened() -> Iterator[None]:
    """The site, with its database made or brought up to date."""
    with configured():
        from hazardlog.site import schema

        schema.migrate()
        yield


def run_django_command(argv: list[str]) -> None:
    with configured():
        execute_from_command_line([sys.argv[0], *argv])
