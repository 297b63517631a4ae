"""The commands' arguments and options."""

from pathlib import Path
from typing import Annotated, Any

import typer

DEFAULT_OUT = Path("results")


def _argument(name: str, meaning: str) -> Any:
    return typer.Argument(metavar=name, help=meaning)


def _option(flag: str, value: str | None, meaning: str) -> Any:
    return typer.Option(flag, metavar=value, help=meaning)


Input = Annotated[
    str, _argument("INPUT", "A scenario (.toml), a panel table, an FE model or example:NAME.")
]
Model = Annotated[
    str, _argument("MODEL", "An FE model, a scenario (.toml) that names one, or example:module.")
]
Own = Annotated[str, _argument("INPUT", "Your panel table or FE model.")]
Panels = Annotated[list[str], _argument("PANEL...", "Panels' names, groups or globs.")]
OldResults = Annotated[Path, _argument("OLD", "The earlier revision's results folder.")]
NewResults = Annotated[Path, _argument("NEW", "The later one's.")]
PanelNames = Annotated[list[str] | None, _argument("[PANEL]...", "One or more panels' names.")]
Example = Annotated[str | None, _argument("[NAME]", "Which to copy.")]
ExampleFolder = Annotated[Path | None, _argument("[DIR]", "Where to; by default ./NAME.")]

Out = Annotated[Path, _option("--out", "DIR", "Where the results go.")]
ReportOut = Annotated[Path, _option("--out", "DIR", "Where the issue goes, by itself.")]
ScenarioOut = Annotated[Path, _option("--out", "DIR", "Where scenario.toml goes.")]
ExampleOut = Annotated[Path | None, _option("--out", "DIR", "The same.")]
CatalogueOut = Annotated[Path | None, _option("--out", "DIR", "Also write catalogue.csv here.")]
Set = Annotated[
    list[str] | None, _option("--set", "SECTION.KEY=VALUE", "Change a setting; may be repeated.")
]
LayoutsFile = Annotated[Path | None, _option("--layouts", "FILE", "A table of layouts.")]
Case = Annotated[
    str | None, _option("--case", "NAME", "A load case; by default the governing one.")
]
Top = Annotated[int | None, _option("--top", "N", "The N most utilised panels instead.")]
Plot = Annotated[
    list[str] | None,
    _option("--plot", "PANEL", "Plot its FE and design stresses; may be repeated."),
]
Coupled = Annotated[
    bool, _option("--coupled", None, "Also trade different profiles and alignment, by NSGA-II.")
]
Point = Annotated[
    list[int] | None, _option("--point", "N", "Be sure to write this point; may be repeated.")
]
SweepPoint = Annotated[
    list[int] | None,
    _option("--point", "N", "Write this point's design, in sweep/designs/N; may be repeated."),
]
Scheduler = Annotated[
    str | None, _option("--scheduler", "ADDRESS", "Run on a Dask cluster, as tcp://HOST:PORT.")
]
Strict = Annotated[
    bool, _option("--strict", None, "Exit with status 3 after a warning, or steel left unchecked.")
]
