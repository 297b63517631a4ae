"""Keys a sheet's printed lines into a calculator, which knows nothing of how they were made."""

import math
import re

import numpy as np
from pytest import approx

from checks.working import Working, line_of, number

KEYS = {"sqrt": np.sqrt, "pi": np.pi, "abs": abs, "min": min, "max": max}
KEYS |= {name: getattr(np, name) for name in ("exp", "floor", "tanh", "cosh")}
SIGNS = {"·": "*", "−": "-", "√": "sqrt", "π": "pi", "^{": "**(", "}": ")"}


def keyed(text):
    # A bar opens where an operand is due, and else closes.
    while (opened := re.sub(r"(^|[(·/−{ ])\|", r"\1abs(", text)) != text:
        text = opened
    text = text.replace("|", ")")
    for sign, key in SIGNS.items():
        text = text.replace(sign, key)
    text = re.sub(r"(?<![\w.])\d+\.?\d*(e[-+]?\d+)?", r"number(\g<0>)", text)
    with np.errstate(all="ignore"):
        return float(eval(text, {"__builtins__": {}, "number": np.float64, **KEYS}))


def written_out(assessment):
    lines = []
    for worked in assessment.workings:
        worked(working := Working())
        lines += working.lines
    return lines


def hold_lines(lines):
    """How many formulas, as printed but with all their digits, gave the code's value."""
    held = 0
    for line in lines:
        if line.formula and all(math.isfinite(own.value) for own in (line, *line.uses.values())):
            printed = line.printed(digits=16)
            found = max(keyed(printed.values), 0.0) if line.check else keyed(printed.values)
            assert found == approx(keyed(printed.result), rel=1e-7, abs=1e-9), (
                line.heading,
                printed,
            )
            held += 1
    return held


def hold_working(assessment):
    """Of one panel in one load case: every check is written out, and every line is true."""
    lines = written_out(assessment)
    for check, value in assessment.utilisations.items():
        if math.isfinite(value := number(value)):
            own = {line.check: line.value for line in lines if line.check}
            line = line_of(check, value, lines)
            assert line and (check.endswith(line.check) or check == "header"), (check, value, own)
    return hold_lines(lines)
