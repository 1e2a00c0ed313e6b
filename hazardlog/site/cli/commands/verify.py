"""Check that no record, log entry or file has been altered outside Hazard Log."""

from argparse import ArgumentParser, Namespace

from hazardlog.site.cli.failure import Failure


def add_arguments(parser: ArgumentParser) -> None:
    parser.epilog = "Keep the printed hashes elsewhere: they show later that a log was not written afresh."


def run(arguments: Namespace) -> None:
    from hazardlog.site.cli import site

    with site.opened():
        from django.conf import settings

        from hazardlog.core.database import snapshot
        from hazardlog.journal.models import Chain
        from hazardlog.journal.verification import first_fault

        # One snapshot, so that the heads printed are the ones that were checked.
        with snapshot():
            if fault := first_fault():
                raise Failure(fault)
            chains = list(Chain.objects.order_by("name"))
        for chain in chains:
            print(f"{chain.name}  sequence {chain.sequence}  head {chain.head_hash}")
        # An empty database most often means the wrong data folder, so it is named.
        print("Nothing was altered." if chains else f"{settings.DATABASES['default']['NAME']} has no projects.")
