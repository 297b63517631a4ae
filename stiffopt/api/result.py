"""What the Python functions return, and how its files come to be written."""

import os
from base64 import b64encode
from collections.abc import Callable, Iterable
from inspect import get_annotations
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, TypeAlias

import pandas as pd

from scenarios.settings.scenario import Scenario
from stiffopt.output import ResultFolder
from stiffopt.output.folder import Written
from stiffopt.studies.provenance import origin_of

Out: TypeAlias = str | os.PathLike[str] | None
_Arguments = ParamSpec("_Arguments")


def result_folder(
    out: Out, scenario: Scenario, inputs: Iterable[Path], summary: dict[str, Any]
) -> ResultFolder | None:
    if out is None:
        return None
    return ResultFolder(Path(out), inputs, origin_of(scenario, summary["inputs"]))


def written(
    folder: ResultFolder | None,
    write: Callable[Concatenate[ResultFolder, _Arguments], None],
    *arguments: _Arguments.args,
    **keywords: _Arguments.kwargs,
) -> Written:
    """The files that `write` puts in the folder. Without one, it is not called."""
    if folder is None:
        return Written()
    with folder:
        write(folder, *arguments, **keywords)
    return folder.written


def as_image(png: bytes, description: str) -> str:
    source = f"data:image/png;base64,{b64encode(png).decode()}"
    return f'<img alt="{description}" style="max-width:100%" src="{source}">'


class ResultTable(pd.DataFrame):
    """A command's main table, with the rest of its result as attributes.

    Anything derived from it, such as a selection of rows, is a plain DataFrame. In Jupyter it
    shows its pictures above the table.
    """

    # pandas keeps attributes of these names out of the columns.
    _metadata = ["summary", "files"]  # noqa: RUF012

    summary: dict[str, Any]
    files: Written

    def __init_subclass__(cls) -> None:
        cls._metadata = [*cls._metadata, *get_annotations(cls)]

    def pictures(self) -> Iterable[str]:
        """HTML fragments, such as inline SVG."""
        return ()

    def _repr_html_(self) -> str:
        table: str = pd.DataFrame(self).to_html(max_rows=10, notebook=True)
        return "".join(f"<div>{picture}</div>" for picture in self.pictures()) + table
