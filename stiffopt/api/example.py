"""stiffopt.example"""

import os
from pathlib import Path
from typing import overload

import pandas as pd

from scenarios.examples import SCENARIO, descriptions, example_folder
from scenarios.messages import InputError
from stiffopt.output import write_atomically


@overload
def example(name: None = None) -> pd.DataFrame: ...
@overload
def example(name: str, folder: str | os.PathLike[str] | None = None) -> Path: ...
def example(
    name: str | None = None, folder: str | os.PathLike[str] | None = None
) -> pd.DataFrame | Path:
    """List the bundled examples, or copy one to `folder` (./NAME) and return its scenario."""
    if name is None:
        return pd.DataFrame(descriptions().items(), columns=["name", "description"])
    files = {path.name: path.read_bytes() for path in example_folder(name).glob("*.*")}
    target = Path(name if folder is None else folder)
    changed = [
        f"{path} exists and differs from the example's. Copy the example to another folder."
        for file, data in files.items()
        if (path := target / file).is_file() and path.read_bytes() != data
    ]
    if changed:
        raise InputError(*changed)
    for file, data in files.items():
        write_atomically(target / file, data)
    return target / SCENARIO
