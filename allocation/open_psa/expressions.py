"""Open-PSA expressions, to and from the text of a tree's number fields."""

import re
from collections.abc import Callable

from allocation.errors import echo
from allocation.fault_trees import formulas
from allocation.fault_trees.formulas import MAX_FORMULA, MISSION_TIME, NUMBER, PRECEDENCE, Formula
from allocation.fault_trees.laws import OutOfRange
from allocation.open_psa.elements import Element

_SIGNS = {"add": "+", "sub": "-", "mul": "*", "div": "/"}
_FUNCTIONS = {
    **{name: name for name in ("abs", "exp", "log", "log10", "sqrt", "pow", "min", "max", "mean", "exponential")},
    "GLM": "repairable",
    "periodic-test": "tested",
    "lognormal-deviate": "lognormal",
    "uniform-deviate": "uniform",
}
_TAGS = {"neg": "neg"} | {ours: theirs for theirs, ours in (_SIGNS | _FUNCTIONS).items()}
_LEAVES = ("float", "int", "bool", "pi", "parameter", "system-mission-time")
_LITERAL = re.compile(rf"[+-]?{NUMBER}")
_ATOM = 4
_NORMAL_95 = "1.6448536269514722"

# A formula's text, and how tightly its outermost operator binds.
_Part = tuple[str, int]


def read(root: Element, parameter: Callable[[Element], str]) -> str:
    """A number, or a formula that begins with "=". `parameter` gives the name that a <parameter> refers to."""
    if root.tag in ("float", "int", "bool"):
        return _literal(root)
    parts: list[_Part] = []
    waiting = [(root, False)]
    while waiting:
        element, ready = waiting.pop()
        if element.tag in _LEAVES:
            parts.append(_leaf(element, parameter))
        elif ready:
            count = len(element.children)
            parts[-count:] = [_joined(element, parts[-count:])]
            if len(parts[-1][0]) > MAX_FORMULA:
                raise root.error(f"As a formula, this expression passes the limit of {MAX_FORMULA:,} characters.")
        else:
            check_arguments(element)
            waiting.append((element, True))
            waiting.extend((child, False) for child in reversed(element.children))
    return f"={parts[0][0]}"


def check_arguments(element: Element) -> None:
    tag, count = element.tag, len(element.children)
    if tag not in _SIGNS and tag not in _FUNCTIONS and tag != "neg":
        raise element.unsupported("as an expression")
    element.allow()
    if tag == "periodic-test" and count != 4:
        raise element.error(f"<periodic-test> with {count} arguments is not supported: only the form with 4 is.")
    if not count:
        raise element.error(f"<{tag}> has no arguments.")
    try:
        if tag not in _SIGNS:
            formulas.call(_FUNCTIONS.get(tag, tag), count)
    except OutOfRange as error:
        raise element.error(f"<{tag}> {str(error).partition(' ')[2]}") from None


def boolean(element: Element) -> bool:
    element.empty("value")
    if (value := element.get("value")) not in ("true", "false", "1", "0"):
        raise element.error(f"“{echo(value)}” is neither true nor false.")
    return value in ("true", "1")


def _literal(element: Element) -> str:
    if element.tag == "bool":
        return str(int(boolean(element)))
    element.empty("value")
    if not _LITERAL.fullmatch(value := element.get("value")):
        raise element.error(f"“{echo(value)}” is not a number. Write it like 0.25 or 1e-7.")
    if element.tag == "int" and not value.lstrip("+-").isdigit():
        raise element.error(f"“{echo(value)}” is not a whole number. Use <float>.")
    return value.removeprefix("+")


def _leaf(element: Element, parameter: Callable[[Element], str]) -> _Part:
    if element.tag == "parameter":
        element.empty("name", "unit")
        return formulas.reference(parameter(element)), _ATOM
    if element.tag == "system-mission-time":
        element.empty("unit")
        if element.attributes.get("unit", "hours") != "hours":
            raise element.error("<system-mission-time> is supported only in hours.")
        return MISSION_TIME, _ATOM
    if element.tag == "pi":
        element.empty()
        return "3.141592653589793", _ATOM
    return _literal(element), _ATOM


def _joined(element: Element, parts: list[_Part]) -> _Part:
    if element.tag == "neg":
        return f"-{_bracketed(parts[0], _ATOM)}", PRECEDENCE["neg"]
    if sign := _SIGNS.get(element.tag):
        level = PRECEDENCE[sign]
        terms = [_bracketed(parts[0], level), *(_bracketed(part, level + 1) for part in parts[1:])]
        return f" {sign} ".join(terms), level
    texts = [text for text, _ in parts]
    if element.tag == "lognormal-deviate":
        if len(texts) == 2:
            # This form gives the mean and the standard deviation of the logarithm.
            mu, sigma = (_bracketed(part, _ATOM) for part in parts)
            texts = [f"exp({mu} + pow({sigma}, 2) / 2)", f"exp({_NORMAL_95} * {sigma})"]
        elif texts[2] == "0.95":
            del texts[2]
    return f"{_FUNCTIONS[element.tag]}({', '.join(texts)})", _ATOM


def _bracketed(part: _Part, level: int) -> str:
    return part[0] if part[1] >= level else f"({part[0]})"


def write(formula: Formula, parameters: dict[str, str]) -> str:
    """`parameters` gives each parameter's name in the file."""
    # Each is a tag that is not closed yet, and its content, so that a + b + c becomes one <add>.
    parts: list[tuple[str, str]] = []
    for operation, text, arity in formula:
        if operation == "number":
            parts.append(("", f'<float value="{text}"/>'))
        elif operation == "parameter":
            parts.append(("", f'<parameter name="{parameters[text]}"/>'))
        elif operation == MISSION_TIME:
            parts.append(("", "<system-mission-time/>"))
        else:
            tag, (first, *others) = _TAGS[operation], parts[-arity:]
            content = first[1] if tag in _SIGNS and first[0] == tag else _closed(first)
            level = '<float value="0.95"/>' if (operation, arity) == ("lognormal", 2) else ""
            parts[-arity:] = [(tag, content + "".join(map(_closed, others)) + level)]
    return _closed(parts[0])


def _closed(part: tuple[str, str]) -> str:
    tag, content = part
    return f"<{tag}>{content}</{tag}>" if tag else content
