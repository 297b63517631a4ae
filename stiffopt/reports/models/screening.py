"""What `screen` writes: each element's largest size, as a table, a picture and a VTU."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import meshio
import numpy as np
import pandas as pd
from matplotlib import colormaps
from matplotlib.colors import to_hex
from numpy.typing import NDArray

from scenarios.fe.model import FeModel
from stiffopt.output.folder import ResultFolder
from stiffopt.reports.models.maps import Painting, undrawn_notices, write_maps
from stiffopt.studies.design.columns import thickness_columns
from stiffopt.studies.provenance import provenance
from stiffopt.studies.screening import ScreenedModel

_SCOPE = (
    "No stiffener is checked. Each element's stress is taken as uniform over a whole, flat plate"
    " that is supported on four sides."
)

_FAILS = "#e4572e"


def screening_table(screened: ScreenedModel) -> pd.DataFrame:
    structure, found = screened.structure, screened.found
    panels, asked = screened.study.panels, screened.study.settings.screen
    rows, case = np.arange(len(panels)), found.governing_case
    names = np.array([*asked.names, ""], dtype=object)
    sides = np.array([*asked.sides, (np.nan, np.nan)])[found.largest]
    pieces = [(panel.name, panel.oddity) for panel in structure.panels]
    pieces += [(piece.name, piece.field.reason) for piece in structure.skipped]
    piece, reason = np.array(pieces, dtype=object)[structure.piece_of].T
    centre = structure.shells.centre.round(1) + 0.0
    columns = {
        "element": screened.model.shell_ids,
        "status": np.where(found.largest < 0, "no-size", "ok"),
        "largest_size": names[found.largest],
        "largest_length_mm": sides[:, 0],
        "largest_width_mm": sides[:, 1],
        "group": panels.group,
        "panel": piece,
        "note": reason,
        **thickness_columns(screened.study.problem),
        **{f"centre_{axis}_mm": centre[:, k] for k, axis in enumerate("xyz")},
        "governing_size": names[found.governing_size],
        "governing_check": found.governing_check,
        "governing_case": panels.case_name(rows, case),
    }
    for stress in ("sigma_x", "sigma_y", "tau", "pressure"):
        columns[f"{stress}_mpa"] = getattr(panels, stress)[rows, case].round(6) + 0.0
    for size, name in enumerate(asked.names):
        columns[f"utilisation_{name}"] = found.utilisation[size]
    for size, way in np.ndindex(found.by_orientation.shape[:2]):
        columns[f"utilisation_{names[size]}_along_{'xy'[way]}"] = found.by_orientation[size, way]
    return pd.DataFrame(columns)


def screening_summary(screened: ScreenedModel, table: pd.DataFrame) -> dict[str, Any]:
    study, structure, largest = screened.study, screened.structure, screened.found.largest
    sizes = ["none", *study.settings.screen.names]
    area = np.bincount(largest + 1, structure.shells.area, len(sizes)) / 1e6
    exceptions = [
        f"That does not hold for {count:,} of the elements (column note): {reason}."
        for reason, count in table.loc[table["note"] != "", "note"].value_counts().items()
    ]
    return provenance(study, "screen") | {
        "elements": len(table),
        "elements_without_size": int((largest < 0).sum()),
        "m2_by_largest_size": dict(zip(sizes, area.round(4).tolist(), strict=True)),
        "notices": [*study.problem.rules.notices, _SCOPE, *exceptions, *undrawn_notices(structure)],
    }


def write_screening(
    folder: ResultFolder, screened: ScreenedModel, table: pd.DataFrame, summary: dict[str, Any]
) -> None:
    folder.retire("screened")
    folder.write_csv("screening.csv", table)
    numbers = table.filter(regex="^(element|thickness|largest_.*_mm|utilisation)")
    values = {str(name): column.fillna(0).to_numpy() for name, column in numbers.items()}
    _write_vtu(folder.path("screening.vtu"), screened.model, values)
    write_maps(folder, "screening.png", "screened", screened_painting(screened))
    folder.write_json("screened/summary.json", summary)


def _write_vtu(path: Path, model: FeModel, values: Mapping[str, NDArray[Any]]) -> None:
    """The shells, in mm."""
    is_triangle = model.shells[:, 3] < 0
    shapes = (("quad", ~is_triangle, 4), ("triangle", is_triangle, 3))
    blocks = [(name, np.flatnonzero(own), corners) for name, own, corners in shapes if own.any()]
    mesh = meshio.Mesh(
        model.nodes,
        [(name, model.shells[rows, :corners]) for name, rows, corners in blocks],
        cell_data={name: [array[rows] for _, rows, _ in blocks] for name, array in values.items()},
    )
    meshio.vtu.write(str(path), mesh)


def screened_painting(screened: ScreenedModel) -> Painting:
    sizes = screened.study.settings.screen.names
    shades = colormaps["YlGnBu"](np.linspace(0.85, 0.08, len(sizes)))
    legend = {"No size passes": _FAILS}
    legend |= {size: to_hex(shade) for size, shade in zip(sizes, shades, strict=True)}
    title = "the largest plate field that passes (mm)"
    return Painting(screened.structure, title, legend, screened.found.largest + 1)
