"""members.csv: every stiffener and stringer, from end to end."""

import numpy as np
import pandas as pd

from checks.arrays import Floats
from stiffopt.solvers.stiffened.members import Member
from stiffopt.studies.design import Design

_ENDS = [f"{axis}{end}_mm" for end in "12" for axis in "xyz"]
_COLUMNS = ["panel", "kind", "profile", *_ENDS, "side", "side_x", "side_y", "side_z"]


def _nearest_axis(direction: Floats) -> str:
    axis = int(np.abs(direction).argmax())
    return f"{'positive' if direction[axis] > 0 else 'negative'} {'xyz'[axis]}"


def members_table(design: Design, members: list[list[Member]]) -> pd.DataFrame:
    panels = design.table[["panel", "group", "status"]].to_numpy()
    rows = [
        (
            name,
            member.kind,
            member.profile.name if member.profile else "",
            *member.stations.points[[0, -1]].round(2).ravel() + 0.0,
            _nearest_axis(member.side),
            *member.side.round(6) + 0.0,
            round(member.length, 2),
            group,
            status,
        )
        for (name, group, status), own in zip(panels, members, strict=True)
        for member in own
    ]
    return pd.DataFrame(rows, columns=[*_COLUMNS, "length_mm", "group", "status"])
