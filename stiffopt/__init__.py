"""Least-weld stiffening of steel plating.

Each command has a function of the same name here. They are imported on first use, which keeps
`stiffopt --help` clear of the numeric stack.
"""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from stiffopt.version import __version__

__all__ = [
    "InputError",
    "__version__",
    "catalogue",
    "check",
    "compare",
    "example",
    "explain",
    "export",
    "extract",
    "init",
    "iterate",
    "optimize",
    "report",
    "screen",
    "sweep",
    "trade",
    "verify",
]


def _refuse_namesakes() -> None:
    """Python looks beside the user's script first, and would take their module for ours."""
    for name in ("scenarios", "optimizer", "checks"):
        found, ours = find_spec(name), Path(__file__).resolve().parents[1] / name
        if found and found.origin and Path(found.origin).resolve().parent != ours:
            raise ImportError(f"{found.origin} hides stiffopt's package '{name}'. Rename yours.")


_refuse_namesakes()

if TYPE_CHECKING:
    from scenarios.messages import InputError
    from stiffopt.api.catalogue import catalogue
    from stiffopt.api.check import check
    from stiffopt.api.compare import compare
    from stiffopt.api.example import example
    from stiffopt.api.explain import explain
    from stiffopt.api.export import export
    from stiffopt.api.extract import extract
    from stiffopt.api.init import init
    from stiffopt.api.iterate import iterate
    from stiffopt.api.optimize import optimize
    from stiffopt.api.report import report
    from stiffopt.api.screen import screen
    from stiffopt.api.sweep import sweep
    from stiffopt.api.trade import trade
    from stiffopt.api.verify import verify
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'stiffopt' has no attribute '{name}'")
        home = "scenarios.messages" if name == "InputError" else f"stiffopt.api.{name}"
        return getattr(import_module(home), name)


def __dir__() -> list[str]:
    return __all__
