"""The `hazardlog` command from a checkout. Any other command, such as `makemigrations`, goes to Django."""

import sys

from hazardlog.site.cli import main

if __name__ == "__main__":
    sys.exit(main(or_django=True))
