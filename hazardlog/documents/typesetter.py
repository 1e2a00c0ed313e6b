"""Running typst, in a process of its own: that can be stopped, and it gives its memory back."""

import json
import logging
import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hazardlog.documents import fonts, look
from hazardlog.documents.model import NotDrawn

logger = logging.getLogger(__name__)

SECONDS_A_RUN = 120

_CHILD = "import json, sys, typst; typst.compile(**json.loads(sys.argv[1]))"
_LOOK = {name.lower(): value for name, value in vars(look).items() if name.isupper()} | {
    "families": fonts.FAMILIES,
    "code_family": fonts.CODE_FAMILY,
}


def typeset(template: str, data: dict[str, Any], output: Path, **options: Any) -> None:
    """The template reads `data` as JSON, in a folder that holds nothing else and that it cannot leave."""
    with TemporaryDirectory(prefix="hazardlog-") as name:
        folder = Path(name)
        source = folder / template
        source.write_bytes(Path(__file__).with_name(template).read_bytes())
        (folder / "data.json").write_text(json.dumps(data | {"look": _LOOK}, ensure_ascii=False), encoding="utf-8")
        arguments = {"input": str(source), "output": str(output), "root": name, "font_paths": fonts.folders()}
        command = [sys.executable, "-P", "-c", _CHILD, json.dumps(arguments | options)]
        # Its own threads mostly wait for each other. Parts side by side use the cores better.
        env = os.environ | {"RAYON_NUM_THREADS": "1"}
        try:
            subprocess.run(command, check=True, capture_output=True, env=env, timeout=SECONDS_A_RUN)
        except subprocess.TimeoutExpired:
            raise NotDrawn(f"Laying out the pages took over {SECONDS_A_RUN} seconds, and was stopped.") from None
        except subprocess.CalledProcessError as error:
            logger.error("typst ended with status %s: %s", error.returncode, error.stderr.decode(errors="replace"))
            raise NotDrawn("The pages could not be laid out. The server's log has the cause.") from None
