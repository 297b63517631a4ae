"""A formula as a checker reads it: evaluated, and printed with its symbols or with its values.

It is written as a Python expression. In print, `_{..}` is a subscript and `^{..}` a power.
"""

import ast
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, reduce
from typing import Any, TypeAlias

import numpy as np

_Reason: TypeAlias = tuple[ast.expr, str, ast.expr]
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    **{"sqrt": np.sqrt, "abs": np.abs, "exp": np.exp, "floor": np.floor},
    **{"tanh": np.tanh, "cosh": np.cosh},
}
_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_OPERATORS: dict[type, tuple[Callable[..., Any], str, int]] = {
    ast.Add: (operator.add, " + ", _SUM),
    ast.Sub: (operator.sub, " − ", _SUM),
    ast.Mult: (operator.mul, "·", _PRODUCT),
    ast.Div: (operator.truediv, "/", _PRODUCT),
    ast.Pow: (operator.pow, "", _POWER),
}
# With the signs for when it holds and when it does not
_COMPARISONS: dict[type, tuple[Callable[..., Any], str]] = {
    ast.Lt: (operator.lt, "<≥"),
    ast.LtE: (operator.le, "≤>"),
    ast.Gt: (operator.gt, ">≤"),
    ast.GtE: (operator.ge, "≥<"),
    ast.Eq: (operator.eq, "=≠"),
}


def symbol_text(name: str) -> str:
    """N_ks_Rd is printed as N_{ks,Rd}."""
    letter, *marks = name.split("_")
    return letter + f"_{{{','.join(marks)}}}" * bool(marks)


def _value(node: ast.expr, values: Callable[[str], float]) -> Any:
    match node:
        case ast.Constant(value=int() | float() as number):
            return np.float64(number)
        case ast.Name(id=name):
            return np.float64(np.pi if name == "π" else values(name))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return -_value(operand, values)
        case ast.BinOp(left=left, op=sign, right=right):
            return _OPERATORS[type(sign)][0](_value(left, values), _value(right, values))
        case ast.Call(func=ast.Name(id=name), args=arguments):
            return _FUNCTIONS[name](*(_value(each, values) for each in arguments))
    raise ValueError(f"{ast.unparse(node)} has no place in a formula")


def _text(node: ast.expr, spell: Callable[[str], str], least: int = _SUM) -> str:
    """In brackets where it binds more loosely than `least`. A leading minus binds loosest."""
    rank = _ATOM
    match node:
        case ast.Constant(value=int() | float() as number):
            text = f"{number:.10g}"
        case ast.Name(id=name):
            text = name if name == "π" else spell(name)
            rank = _SUM if text[0] == "−" else _ATOM
        case ast.UnaryOp(operand=operand):
            text, rank = "−" + _text(operand, spell, _PRODUCT), _SUM
        case ast.BinOp(left=base, op=ast.Pow(), right=power):
            raised = re.sub(r"_\{(.*?)\}", r"\1", _text(power, spell))
            text, rank = f"{_text(base, spell, _ATOM)}^{{{raised}}}", _POWER
        case ast.BinOp(left=left, op=sign, right=right):
            _, between, rank = _OPERATORS[type(sign)]
            text = _text(left, spell, rank) + between + _text(right, spell, rank + 1)
        case ast.Call(func=ast.Name(id="abs"), args=[argument]):
            text = f"|{_text(argument, spell)}|"
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            text, rank = f"√({_text(argument, spell)})", _POWER
        case ast.Call(func=ast.Name(id=name), args=arguments):
            text = f"{name}({', '.join(_text(each, spell) for each in arguments)})"
    return f"({text})" if rank < least else text


def _scale(node: ast.expr, powers: Mapping[str, int]) -> float:
    """The power of ten that a value gains with its symbols'. NaN where its terms disagree."""
    match node:
        case ast.Name(id=name):
            return powers.get(name, 0)
        case ast.BinOp(left=left, op=ast.Mult() | ast.Div() as sign, right=right):
            return _scale(left, powers) + _scale(right, powers) * (
                1 if isinstance(sign, ast.Mult) else -1
            )
        case ast.BinOp(left=base, op=ast.Pow(), right=ast.Constant(value=int() | float() as power)):
            return _scale(base, powers) * power
        case ast.Call(func=ast.Name(id="sqrt"), args=[argument]):
            return _scale(argument, powers) / 2
    parts = node.args if isinstance(node, ast.Call) else ast.iter_child_nodes(node)
    terms = (each for each in parts if isinstance(each, ast.expr) and vars(each).get("value", 1))
    scales = {_scale(each, powers) for each in terms} or {0}  # a zero suits any scale
    return scales.pop() if len(scales) == 1 else np.nan


def _taken(node: ast.expr, values: Callable[[str], float], reasons: list[_Reason]) -> ast.expr:
    """With only the branches that the values take. Why is added to `reasons`."""
    match node:
        case ast.IfExp(test=ast.Compare(left=left, ops=[sign], comparators=[right])):
            compare, signs = _COMPARISONS[type(sign)]
            holds = compare(_value(left, values), _value(right, values))
            reasons.append((left, signs[not holds], right))
            return _taken(node.body if holds else node.orelse, values, reasons)
        case ast.BinOp(left=left, op=between, right=right):
            return ast.BinOp(_taken(left, values, reasons), between, _taken(right, values, reasons))
        case ast.Call(func=function, args=arguments):
            return ast.Call(function, [_taken(each, values, reasons) for each in arguments], [])
    return node


@cache
def _parsed(source: str) -> ast.expr:
    return ast.parse(source, mode="eval").body


@dataclass(frozen=True)
class Formula:
    """Of `a if condition else b` only the branch that applies is left, with its reason."""

    tree: ast.expr
    reasons: list[_Reason]
    value: float

    @classmethod
    def of(cls, source: str, values: Callable[[str], float]) -> "Formula":
        """`values` is asked only for the symbols that the result rests on."""
        tree, reasons = _parsed(source), list[_Reason]()
        with np.errstate(all="ignore"):
            tree = _taken(tree, values, reasons) if " if " in source else tree
            return cls(tree, reasons, float(_value(tree, values)))

    def condition(self, spell: Callable[[str], str]) -> str:
        """Of two bounds on the same side, the later says it all."""
        bounds = {f"{_text(left, spell)} {sign}": right for left, sign, right in self.reasons}
        return " and ".join(f"{left} {_text(right, spell)}" for left, right in bounds.items())

    def text(self, spell: Callable[[str], str], times_ten_to: int = 0) -> str:
        if times_ten_to:
            return f"10^{{{times_ten_to}}}·".replace("-", "−") + _text(self.tree, spell, _PRODUCT)
        return _text(self.tree, spell)

    def scale(self, powers: Mapping[str, int]) -> float:
        return _scale(self.tree, powers) if any(powers.values()) else 0
