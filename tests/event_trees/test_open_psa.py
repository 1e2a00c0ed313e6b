import json
import subprocess
import sys
from decimal import Decimal

import pytest

from allocation.errors import InputError
from allocation.event_trees import open_psa, outcome_probabilities
from tests import needs
from tests.event_trees.scenes import XML

TEXTBOOK = "data/fault-trees/textbook/event-tree.xml"


def command(*arguments):
    line = [sys.executable, "-m", "hazardlog", "fault-tree", *map(str, arguments)]
    return subprocess.run(line, cwd=needs.ROOT, capture_output=True, text=True, check=True).stdout


def test_the_textbook_tree():
    [found] = open_psa.read(needs.shared(TEXTBOOK).read_bytes())
    assert found.tree.barriers == ("B", "C", "D")
    assert outcome_probabilities(found.tree) == {"Success": Decimal("0.594"), "Failure": Decimal("0.406")}


def test_the_command_gives_the_textbook_figures():
    [found] = json.loads(command(needs.shared(TEXTBOOK), "--json"))["event_trees"]
    assert (found["initiating_events"], found["sequences"]) == (["I"], {"Success": 0.594, "Failure": 0.406})


def test_the_command_prints_each_sequence(tmp_path):
    (tmp_path / "fire.xml").write_text(XML)
    assert command(tmp_path / "fire.xml").split()[-4:] == ["0.75", "Out", "0.25", "Spreads"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('<branch name="Late"/>', '<collect-formula/><branch name="Late"/>', "line 8: <collect-formula> is not supp"),
        ('<float value="0.25"/>', '<parameter name="p"/>', "line 8: <parameter> is not supported"),
        ('<define-sequence name="Out"/>', '<define-sequence name="Out"><rule/></define-sequence>', "line 4: <rule>"),
        ('<sequence name="Spreads"/>', '<branch name="Late"/>', "line 5: The branch “Late” leads back"),
        ('<sequence name="Out"/>', '<sequence name="In"/>', "line 7: The sequence “In” is not defined"),
        ('functional-event="Alarm"', 'functional-event="Bell"', "line 6: The functional event “Bell”"),
        ("0.25", "0.5", "line 6: The branches of “Alarm” add up to 1.25"),
        ("0.25", "-0.25", "line 8: A probability must be"),
        ('name="Spreads"/>\n', 'name="Out"/>\n', "line 4: “Out” is defined twice"),
        ("<initial-state>", '<initial-state><collect-expression><float value=".1"/></collect-expression>', "line 6"),
    ],
)
def test_what_is_wrong_is_named_with_its_line(old, new, message):
    with pytest.raises(InputError, match=message):
        open_psa.read(XML.replace(old, new).encode())


def test_named_branches_that_double_at_every_fork_stop_at_the_limit():
    def level(n):
        half = '<collect-expression><float value="0.5"/></collect-expression>'
        paths = "".join(f'<path state="{state}">{half}<branch name="b{n + 1}"/></path>' for state in "yn")
        fork = f'<fork functional-event="e{n}">{paths}</fork>'
        return f'<define-functional-event name="e{n}"/><define-branch name="b{n}">{fork}</define-branch>'

    end = '<define-sequence name="s"/><define-branch name="b20"><sequence name="s"/></define-branch>'
    body = f'{"".join(map(level, range(20)))}{end}<initial-state><branch name="b0"/></initial-state>'
    with pytest.raises(InputError, match="500 paths"):
        open_psa.read(f'<opsa-mef><define-event-tree name="t">{body}</define-event-tree></opsa-mef>'.encode())
