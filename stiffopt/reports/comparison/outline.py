"""The panels and members of two revisions in one set of walls, as far as either records them."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from checks.arrays import Bools
from optimizer.geometry import along_and_across
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from stiffopt.studies.comparison import Comparison
from stiffopt.studies.comparison.changes import given_spacings
from stiffopt.studies.comparison.record import OPENING, PLACE

_BOX = {"length_mm": 3000.0, "width_mm": 2400.0, "x_along_u": 1.0}  # for a panel of unknown size


@dataclass(frozen=True)
class Outline:
    panels: Panels  # the new revision's, and then those that were removed; without loads
    is_sized: Bools
    old: Layouts
    new: Layouts


def _layouts(table: pd.DataFrame, panels: Panels, is_sized: Bools) -> Layouts:
    """Bare where there is nothing to draw, or nothing that may be built."""
    own = table.reindex(panels.names.tolist())
    drawn = is_sized & np.asarray(own["status"] != "no-layout")
    stiffeners, stringers = (
        own[key].fillna(0).to_numpy(np.intp) * drawn for key in ("stiffeners", "stringers")
    )
    turned, spacing = np.asarray(own["direction"] == "y"), given_spacings(own).to_numpy()
    # In the other revision's panel, a given spacing may not fit.
    fits = spacing * (stiffeners - 1) < along_and_across(panels, np.arange(len(own)), turned)[1]
    profile = np.zeros(len(own), dtype=np.intp)
    return Layouts(turned, stiffeners, profile, stringers, profile, np.where(fits, spacing, 0.0))


def outline_of(comparison: Comparison) -> Outline:
    old, new = comparison.old.panels, comparison.new.panels
    listed = pd.concat([new, old[~old.index.isin(new.index)]])
    sized = pd.concat([new, old]).dropna(subset="length_mm")
    place = sized.loc[~sized.index.duplicated(), list(PLACE)].reindex(listed.index)
    is_sized, place = np.asarray(place["length_mm"].notna()), place.fillna(_BOX)
    unused, unloaded = np.zeros(len(place)), np.zeros((len(place), 0))
    panels = Panels(
        names=listed.index.to_numpy(object),
        length=place["length_mm"].to_numpy(),
        width=place["width_mm"].to_numpy(),
        group=listed["group"].to_numpy(object),
        u=place["u_mm"].to_numpy(),
        v=place["v_mm"].to_numpy(),
        x_along_u=place["x_along_u"].to_numpy(bool),
        opening=place[list(OPENING)].to_numpy(),
        thickness=unused,
        yield_stress=unused,
        stiffener_yield=unused,
        case_names=(),
        case_count=unused.astype(np.intp),
        case_codes=unloaded.astype(np.intp),
        sigma_x=unloaded,
        sigma_y=unloaded,
        tau=unloaded,
        pressure=unloaded,
    )
    return Outline(panels, is_sized, *(_layouts(own, panels, is_sized) for own in (old, new)))
