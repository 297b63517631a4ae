"""The beams' axial forces from an OP2, where it has their forces or their axial stresses."""

from typing import Any

import numpy as np

from checks.arrays import Floats
from scenarios.fe.readers.common.mesh import Beams, Numbering

_RODS = ("crod", "conrod", "ctube")
TABLES = [
    *(f"stress.{kind}_stress" for kind in ("cbar", *_RODS)),
    *(f"force.{kind}_force" for kind in ("cbar", "cbeam", *_RODS)),
]


def axial_forces(beams: Beams, results: Any) -> dict[int, Floats]:
    """By subcase: tension positive, and NaN for a beam that has none."""
    found: dict[int, Floats] = {}
    for name in TABLES:
        group, kind = name.split(".")
        for table in getattr(getattr(results.op2_results, group), kind).values():
            if table.analysis_code != 1:
                continue
            column = next(k for k, title in enumerate(table.get_headers()) if "axial" in title)
            numbers = table.element_node[:, 0] if kind == "cbeam_force" else table.element
            rows = Numbering(beams.ids).rows(numbers)
            values = table.data[0, :, column] * (beams.areas[rows] if group == "stress" else 1.0)
            # Of the values along one beam, the greatest compression is written last.
            order = np.argsort(-values)
            order = order[rows[order] >= 0]
            own = found.setdefault(int(table.isubcase), np.full(len(beams.ids), np.nan))
            own[rows[order]] = values[order]
    return found
