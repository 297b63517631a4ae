"""Shorthand for the reader's tests."""

from dataclasses import fields

import numpy as np
import pytest
from openpyxl import Workbook

from scenarios.messages import InputError
from scenarios.settings import Settings
from scenarios.study.loads import apply_loads
from scenarios.tables import read_panels

HEADER = "panel,load_case,length_mm,width_mm,thickness_mm,sigma_x_mpa,sigma_y_mpa,tau_mpa"
ROWS = ["A,LC1,6000,5000,8,26.5,9.75,-79.5", "B,LC1,4000,3500,10,12.25,0,40"]
CLEAN = "\n".join([HEADER, *ROWS]) + "\n"


def settings_of(**sections):
    return Settings.model_validate(sections)


def read(folder, content=None, *, name="wall.csv", sections=None, **input_settings):
    """Writes the content, if there is any, and reads it as the panel table."""
    if content is not None:
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    settings = settings_of(input={"panels": name, **input_settings}, **sections or {})
    return apply_loads(read_panels(settings, folder), settings)[0]


def refusal(*arguments, **keywords):
    with pytest.raises(InputError) as error:
        read(*arguments, **keywords)
    return str(error.value)


def warnings(folder, content=None, **settings):
    return "\n".join(read(folder, content, **settings).reading.warnings)


def workbook(folder, merge=(), edit=None, **sheets):
    book = Workbook()
    book.remove(book.active)
    for name, text in sheets.items():
        sheet = book.create_sheet(name)
        for line in text.splitlines():
            sheet.append([_typed(cell) for cell in line.split(",")])
    for cells in merge:
        book.worksheets[0].merge_cells(cells)
    if edit:
        edit(book.worksheets[0])
    book.save(folder / "wall.xlsx")
    return {"name": "wall.xlsx"}


def _typed(cell):
    try:
        return float(cell)
    except ValueError:
        return cell or None


def table(*rows, extra=""):
    return "\n".join([HEADER + extra, *rows]) + "\n"


def assert_is_clean(panels):
    """The content of CLEAN, written out by hand."""
    assert list(panels.names) == ["A", "B"]
    sizes = np.column_stack([panels.length, panels.width, panels.thickness])
    np.testing.assert_allclose(sizes, [[6000, 5000, 8], [4000, 3500, 10]], rtol=1e-12)
    stresses = np.hstack([panels.sigma_x, panels.sigma_y, panels.tau])
    np.testing.assert_allclose(stresses, [[26.5, 9.75, -79.5], [12.25, 0, 40]], rtol=1e-12)


def assert_same_panels(actual, expected):
    for field in fields(expected):
        ours, theirs = getattr(actual, field.name), getattr(expected, field.name)
        if isinstance(theirs, np.ndarray) and theirs.dtype.kind == "f":
            np.testing.assert_allclose(ours, theirs, rtol=1e-9, err_msg=field.name)
        else:
            np.testing.assert_array_equal(ours, theirs, err_msg=field.name)
