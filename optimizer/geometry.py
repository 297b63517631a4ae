"""The dimensions that a layout gives its panel."""

import numpy as np

from checks.arrays import Bools, Floats, Ints
from optimizer.layouts import Layouts
from optimizer.panels import Panels


def along_and_across(panels: Panels, rows: Ints, turned: Bools) -> tuple[Floats, Floats]:
    """The panel's size along the stiffeners and across them."""
    length, width = panels.length[rows], panels.width[rows]
    return np.where(turned, width, length), np.where(turned, length, width)


def count_at(across: Floats, spacing: Floats | float) -> Ints:
    """The fewest stiffeners at this spacing whose end fields are no wider, to half a millimetre."""
    return np.asarray(np.ceil((across - 0.5) / spacing).astype(np.intp) - 1)


def pitch(across: Floats, layouts: Layouts) -> Floats:
    """The width of the widest field. The stiffeners stand this far apart, centred on the panel."""
    even = across / (layouts.stiffeners + 1)
    if not layouts.spacing.any():
        return even
    return np.where(layouts.stiffeners > 1, np.maximum(layouts.spacing, even), even)


def end_field(across: Floats, layouts: Layouts) -> Floats:
    return (across - (layouts.stiffeners - 1) * pitch(across, layouts)) / 2


def spacing(panels: Panels, rows: Ints, layouts: Layouts) -> Floats:
    """s: between stiffeners, or a bare plate's shorter side."""
    along, across = along_and_across(panels, rows, layouts.turned)
    return np.where(layouts.stiffeners > 0, pitch(across, layouts), np.minimum(along, across))
