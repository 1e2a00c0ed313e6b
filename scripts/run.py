"""Install what is needed and serve Hazard Log from this checkout. Options, such as --demo, go on to `serve`."""

import os
import sys

import bootstrap

if __name__ == "__main__":
    bootstrap.install("requirements.txt")
    if not os.environ.get("HAZARDLOG_DATA_DIR", "").strip():
        os.environ["HAZARDLOG_DATA_DIR"] = str(bootstrap.ROOT / "data")
    bootstrap.hand_over(str(bootstrap.ROOT / "manage.py"), "serve", *sys.argv[1:])
