import math

import pytest

from allocation import InputError, open_psa
from allocation.fault_trees.analysis import analyse
from tests.fault_trees.samples import basic, define, floats, uses, xml

ABC = basic("a", 0.1) + basic("b", 0.2) + basic("c", 0.3)
TOP = define("gate", "top", uses("a"))


def top(formula):
    return xml(define("gate", "top", formula) + ABC)


def valued(expression):
    return xml(TOP + define("basic-event", "a", expression))


def probability(content):
    [result] = analyse(open_psa.read(content), cut_sets=0, importance=False)
    return result.probability


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (top(f"<nand>{uses('a', 'b')}</nand>"), 0.98),
        (top(f"<nor>{uses('a', 'b')}</nor>"), 0.72),
        (top(f"<imply>{uses('a', 'b')}</imply>"), 0.92),
        (top(f"<iff>{uses('a', 'b')}</iff>"), 0.74),
        (top(f"<xor>{uses('a', 'b', 'c')}</xor>"), 0.404),
        (top(f'<atleast min="2">{uses("a", "b", "c")}</atleast>'), 0.098),
        (top(f'<and>{uses("a", "a")}<not>{uses("b")}</not><constant value="true"/></and>'), 0.08),
        (valued(f"<sub>{floats(1)}<sub>{floats(0.5, 0.25)}</sub><neg>{floats(-0.125)}</neg></sub>"), 0.625),
        (valued(f"<div>{floats(1)}<mul>{floats(2)}<add>{floats(1, 3)}</add></mul></div>"), 0.125),
        (valued(f"<mul>{floats(0.5)}<exponential>{floats(1, 2)}</exponential></mul>"), (1 - math.exp(-2)) / 2),
        (valued(f"<lognormal-deviate>{floats(-5, 2)}</lognormal-deviate>"), math.exp(-3)),
    ],
    ids=range(11),
)
def test_formulas_and_expressions(content, expected):
    assert probability(content) == pytest.approx(expected, rel=1e-12)


def test_a_private_name_hides_a_public_one_only_in_its_component():
    inner = define("component", "c", define("gate", "g", uses("a")) + basic("a", 0.5), ' role="private"')
    content = xml(define("gate", "top", f"<and>{uses('a', 'c.g')}</and>") + basic("a", 0.1) + inner)
    assert [event.name for event in open_psa.read(content).events] == ["a", "T.c.a"]
    assert probability(content) == pytest.approx(0.05)


def test_long_chains_and_deep_nesting():
    links = (
        define("gate", f"g{n}", f"<or>{uses(f'g{n + 1}', f'e{n}')}</or>") + basic(f"e{n}", 1e-6) for n in range(5000)
    )
    chain = open_psa.write(open_psa.read(xml("".join(links) + basic("g5000", 0))))
    assert probability(chain) == pytest.approx(1 - (1 - 1e-6) ** 5000)
    assert probability(top("<not>" * 5001 + uses("a") + "</not>" * 5001)) == pytest.approx(0.9)
    deep = open_psa.read(valued("<neg>" * 5000 + floats(0.25) + "</neg>" * 5000))
    assert probability(open_psa.write(deep)) == 0.25


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "windows-1252"])
def test_encodings_and_line_ends(encoding):
    text = top(f"<label>Tür €</label>{uses('a')}").decode().replace("\n", "\r\n")
    declared = f'<?xml version="1.0" encoding="{encoding.removesuffix("-sig")}"?>{text}'
    assert open_psa.read(declared.encode(encoding)).gates[0].label == "Tür €"


GROUP = f"<members><basic-event name='x'/><basic-event name='y'/></members><distribution>{floats(0.1)}</distribution>"
REFUSED = [
    (b"", "file", "empty"),
    (b"<opsa-mef>\n<a></opsa-mef>", "line 2", "mismatched tag"),
    (b"<html/>", "line 1", "<html>"),
    (b'<!DOCTYPE x [<!ENTITY a "b">]><opsa-mef/>', "line 1", "DOCTYPE"),
    (top("<label>&a;</label>"), "line 2", "undefined entity"),
    (b'<?xml version="1.0" encoding="shift_jis"?><opsa-mef/>', "line 1", "encoding"),
    (b"<opsa-mef name='\xfc'/>", "line 1", "UTF-8"),
    (b"<opsa-mef/>", "line 1", "no gate"),
    (xml(TOP + ABC, '<define-substitution name="s"/>'), "line 3", "<define-substitution>"),
    (top(f"\n<cardinality>{uses('a')}</cardinality>"), "line 3", "<cardinality>"),
    (top(f"<or>{uses('a')}b</or>"), "line 2", "the text “b”"),
    (top(f'<or min="2">{uses("a")}</or>'), "line 2", "“min” of <or>"),
    (top(f'<atleast min="3">{uses("a", "b")}</atleast>'), "line 2", "min from 1"),
    (top(f"<xor>{uses('a', 'a')}</xor>"), "line 2", "twice"),
    (top(uses("a", "b")), "line 2", "one formula"),
    (top("\n" + uses("z")), "line 3", "“z” is not defined"),
    (top('<gate name="a"/>'), "line 2", "defined as a basic event"),
    (top('<attributes><attribute name="hazardlog" value="[1]"/></attributes>'), "line 2", "“hazardlog”"),
    (xml(TOP + "\n" + define("gate", "a", uses("top"))), "line 3", "top → a → top"),
    (xml(TOP + ABC + "\n" + basic("a", 0.5)), "line 3", "twice. The first is at line 2"),
    (valued(floats(1.5)), "line 2", "“a”: A probability must be from 0 to 1"),
    (valued(floats(-0.5)), "line 2", "from 0 to 1"),
    (valued(floats("NaN")), "line 2", "“NaN” is not a number"),
    (valued(f"<Weibull>{floats(1, 1, 1, 1)}</Weibull>"), "line 2", "<Weibull>"),
    (valued(f"<periodic-test>{floats(1, 1, 1, 1, 1)}</periodic-test>"), "line 2", "5 arguments"),
    (valued(f"<exponential>{floats(1)}</exponential>"), "line 2", "<exponential> takes 2"),
    (xml(TOP + ABC + define("CCF-group", "g", GROUP, ' model="MGL"')), "line 2", "“MGL”"),
    (xml(TOP + ABC + define("CCF-group", "g", GROUP, ' model="beta-factor"')), "line 2", "one <factor>"),
]


@pytest.mark.parametrize(("content", "place", "words"), REFUSED, ids=[words for _, _, words in REFUSED])
def test_refusals_name_the_cause_and_the_line(content, place, words):
    with pytest.raises(InputError) as refusal:
        open_psa.read(content)
    assert words in refusal.value.errors[place]


def test_too_large_a_file_is_refused():
    with pytest.raises(InputError, match="20 MB"):
        open_psa.read(top(uses("a")) + b" " * open_psa.MAX_BYTES)


def test_files_are_one_model_only_where_one_needs_another():
    data = f"<opsa-mef><model-data>{basic('z', 0.5)}</model-data></opsa-mef>".encode()
    files = [("data", data), ("alone", top(uses("a"))), ("logic", top(uses("z"))), ("twin", top(uses("a")))]
    assert [model.files for model in open_psa.read_models(files)] == [("data", "logic"), ("alone",), ("twin",)]
    with pytest.raises(InputError, match=r"again, line 1: “z” is defined twice\. The first is at data"):
        open_psa.read_models([*files, ("again", data)])
