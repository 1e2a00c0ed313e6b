"""Formulas such as ``=20 * mission_time``, held in postfix order so that nothing recurses."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from allocation.errors import echo
from allocation.fault_trees import laws
from allocation.fault_trees.laws import OutOfRange

MISSION_TIME = "mission_time"
MAX_FORMULA = 100_000


class Step(NamedTuple):
    """`operation` is "number" or "parameter" with its `text`, "mission_time", or a function of `arity` values."""

    operation: str
    text: str = ""
    arity: int = 0


Formula = tuple[Step, ...]

# Each with its fewest and most arguments.
FUNCTIONS: dict[str, tuple[Callable[..., float], int, int]] = {
    "+": (operator.add, 2, 2),
    "-": (operator.sub, 2, 2),
    "*": (operator.mul, 2, 2),
    "/": (operator.truediv, 2, 2),
    "neg": (operator.neg, 1, 1),
    "abs": (abs, 1, 1),
    "exp": (math.exp, 1, 1),
    "log": (math.log, 1, 1),
    "log10": (math.log10, 1, 1),
    "sqrt": (math.sqrt, 1, 1),
    "pow": (math.pow, 2, 2),
    "min": (min, 2, MAX_FORMULA),
    "max": (max, 2, MAX_FORMULA),
    "mean": (lambda *values: math.fsum(values) / len(values), 2, MAX_FORMULA),
    "exponential": (laws.exponential, 2, 2),
    "repairable": (laws.repairable, 4, 4),
    "tested": (laws.tested, 4, 4),
    "lognormal": (laws.lognormal, 2, 3),
    "uniform": (laws.uniform, 2, 2),
}
DEVIATES = ("lognormal", "uniform")
PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "neg": 3}
NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"

_WORD = r"[^\W\d]\w*"
_TOKEN = (
    rf"(?P<number>{NUMBER})|(?P<call>{_WORD})\s*\(|(?P<word>{_WORD})|\[(?P<quoted>(?:[^\]]|\]\])+)\]"
    r"|(?P<comma>(?<=[0-9]),[0-9])|(?P<sign>\S)"
)


def reference(name: str) -> str:
    """A parameter as a formula writes it: in square brackets unless it is a plain word."""
    return name if re.fullmatch(_WORD, name) and name != MISSION_TIME else f"[{name.replace(']', ']]')}]"


def parse(text: str) -> Formula:
    """`text` is what follows the equals sign. Raises `OutOfRange`."""
    if len(text) > MAX_FORMULA:
        raise OutOfRange(f"A formula can have at most {MAX_FORMULA:,} characters.")
    steps: list[Step] = []
    # Operators not yet applied, and open brackets: "(" with the function's name and its arguments so far.
    held: list[Step] = []
    wants_value = True
    for match in re.finditer(_TOKEN, text):
        kind = match.lastgroup or ""
        token = match[kind]
        if kind == "comma":
            raise OutOfRange("In a formula, write decimals with a point, and put a space after a comma.")
        sign = token.replace("×", "*").replace("−", "-") if kind == "sign" else ""
        if wants_value and kind in ("number", "word", "quoted"):
            steps.append(_operand(kind, token))
            wants_value = False
        elif wants_value and (kind == "call" or sign == "("):
            if kind == "call" and token not in FUNCTIONS:
                raise OutOfRange(f"There is no function “{echo(token)}”.")
            held.append(Step("(", token if kind == "call" else "", 1))
        elif wants_value and sign == "-":
            held.append(Step("neg", "", 1))
        elif not wants_value and sign in PRECEDENCE:
            _release(held, steps, PRECEDENCE[sign])
            held.append(Step(sign, "", 2))
            wants_value = True
        elif not wants_value and sign in (",", ")"):
            _release(held, steps, 1)
            if not held or (sign == "," and not held[-1].text):
                raise OutOfRange(f"The formula has a stray “{sign}”.")
            bracket = held.pop()
            if wants_value := sign == ",":
                held.append(bracket._replace(arity=bracket.arity + 1))
            elif bracket.text:
                steps.append(call(bracket.text, bracket.arity))
        else:
            raise OutOfRange(f"The formula cannot be read at “{echo(text[match.start() :])}”.")
    _release(held, steps, 1)
    if wants_value or held:
        raise OutOfRange("The formula is not complete.")
    return tuple(steps)


def call(function: str, count: int) -> Step:
    _, fewest, most = FUNCTIONS[function]
    if not fewest <= count <= most:
        wanted = fewest if fewest == most else f"{fewest} or more" if most > 4 else f"{fewest} or {most}"
        raise OutOfRange(f"{function} takes {wanted} value{'s' if most > 1 else ''}, not {count}.")
    return Step(function, "", count)


def evaluate(
    formula: Formula, parameters: Mapping[str, float], mission_hours: float, quantiles: Iterator[float] | None = None
) -> float:
    """A distribution gives its mean, or takes the next of `quantiles`. What depends on a NaN is NaN."""
    stack: list[float] = []
    for operation, text, arity in formula:
        if operation == "number":
            stack.append(float(text))
        elif operation == "parameter":
            if text not in parameters:
                raise OutOfRange(f"There is no parameter “{echo(text)}”.")
            stack.append(parameters[text])
        elif operation == MISSION_TIME:
            stack.append(mission_hours)
        else:
            stack[-arity:] = [_apply(operation, stack[-arity:], quantiles)]
    return stack[0]


def _apply(operation: str, values: list[float], quantiles: Iterator[float] | None) -> float:
    if any(map(math.isnan, values)):
        return math.nan
    function = FUNCTIONS[operation][0]
    try:
        drawn = quantiles is not None and operation in DEVIATES
        result = function(*values, quantile=next(quantiles)) if drawn and quantiles else function(*values)
    except OutOfRange:
        raise
    except (ArithmeticError, ValueError):
        result = math.inf
    if not math.isfinite(result):
        raise OutOfRange(f"“{operation}” has no finite result for {' and '.join(f'{v:g}' for v in values[:4])}.")
    return result


def _operand(kind: str, token: str) -> Step:
    if kind == "number":
        if math.isinf(float(token)) or (not float(token) and token.lower().partition("e")[0].strip("0.")):
            raise OutOfRange(f"The number {echo(token)} is out of range.")
        return Step("number", token)
    if kind == "word" and token == MISSION_TIME:
        return Step(MISSION_TIME)
    return Step("parameter", token.replace("]]", "]"))


def _release(held: list[Step], steps: list[Step], precedence: int) -> None:
    while held and PRECEDENCE.get(held[-1].operation, 0) >= precedence:
        steps.append(held.pop())
