import json
import re

import pytest

from allocation import allocate, list_methods
from tests.needs import ROOT

MANUAL = (ROOT / "docs" / "allocation.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("name", [method.name for method in list_methods()])
def test_the_worked_example_gives_the_level_that_the_manual_states(name):
    inputs, level = re.search(rf"### `{name}`\n[^#]*?```json\n(.*?)```.*?\*\*(.*?)\*\*", MANUAL, re.DOTALL).groups()
    assert allocate(name, json.loads(inputs)).level.label == level
