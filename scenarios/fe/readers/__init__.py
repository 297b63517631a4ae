"""One reader per solver, each imported on use."""

import re
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from scenarios.messages import InputError

if TYPE_CHECKING:
    from scenarios.fe.model import FeModel
    from scenarios.settings import Settings

_READERS = {
    **dict.fromkeys((".inp", ".frd"), "calculix"),
    **dict.fromkeys((".vtu",), "vtu"),
    **dict.fromkeys((".fem", ".sif", ".siu", ".sin"), "sesam"),
    **dict.fromkeys((".bdf", ".nas", ".op2"), "nastran"),
    **dict.fromkeys((".rst",), "ansys"),
}
# Other files of the same solvers, and what to give in their place.
_INSTEAD = {
    **dict.fromkeys((".f06", ".pch", ".xdb", ".modfem", ".neu"), "Nastran's .bdf with its .op2"),
    **dict.fromkeys((".cdb", ".db", ".wbpj", ".mechdb"), "Ansys' .rst file"),
    **dict.fromkeys((".vtk", ".pvtu", ".pvd", ".vtm", ".odb"), "the mesh and stresses as .vtu"),
    **dict.fromkeys((".gnx",), "SESAM's T*.FEM with its R*.SIF, .SIU or .SIN"),
}
# CalculiX results, Femap decks and plain tables all end in .dat.
_DAT_CONTENTS = {
    "calculix": re.compile(rb"(?m)^ .* for set \S+ +and time +\d"),
    "nastran": re.compile(rb"(?im)^ *(?:CEND|BEGIN +BULK)\s*$"),
}


def is_model(path: Path) -> bool:
    """Whether the file's name is that of an FE model or its results."""
    return reader_name(path) is not None or path.suffix.lower() in _INSTEAD


def read_model(path: Path, settings: "Settings", folder: Path) -> "FeModel":
    """The model at `path` with its results. Paths in `settings` are relative to `folder`."""
    from scenarios.fe.readers.common.job import Job

    name = reader_name(path)
    if instead := _INSTEAD.get(path.suffix.lower()):
        raise InputError(f"{path}: {path.suffix} files aren't read. Give {instead}.")
    if name is None:
        raise InputError(f"{path}: not an FE model. These are read: {', '.join(_READERS)}.")
    results = [folder / result for result in settings.fe.results]
    if missing := [file for file in (path, *results) if not file.is_file()]:
        raise InputError(*(f"{file}: there is no such file." for file in missing))
    reader = import_module(f"{__name__}.{name}")
    with np.errstate(all="ignore"):  # what comes out as no number is refused by name
        model: FeModel = reader.read(Job.start(path, results, settings))
    return model


def deck_of(path: Path) -> Path | None:
    """The CalculiX or Nastran deck that is this file, or that lies beside these results."""
    from scenarios.fe.readers.common.files import all_beside, beside, suffix

    match reader_name(path), suffix(path):
        case "calculix", ending:
            return path if ending == ".inp" else beside(path, ".inp")
        case "nastran", ".op2":
            return next(iter(all_beside(path, (".bdf", ".nas", ".dat", ".fem"))), None)
        case "nastran", _:
            return path
    return None


def reader_name(path: Path) -> str | None:
    from scenarios.fe.readers.common.files import beside, byte_chunks, suffix

    if suffix(path) not in (".dat", ".fem"):
        return _READERS.get(suffix(path))
    start = next(byte_chunks(path), b"")[:100_000] if path.is_file() else b""
    start = start.replace(b"\0", b"").replace(b"\r", b"\n")
    if suffix(path) == ".fem":  # OptiStruct's decks too
        return "nastran" if _DAT_CONTENTS["nastran"].search(start) else "sesam"
    for name, pattern in _DAT_CONTENTS.items():
        if pattern.search(start):
            return name
    if beside(path, ".inp"):
        return "calculix"
    return "nastran" if beside(path, ".op2") else None
