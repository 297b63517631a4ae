"""What fabrication leaves in a panel: initial deflections, and the welds' residual stress.

Each weld shrinks a strip of plate, the tension block, and the plate between two blocks holds them
in compression (ISC GD04-2019, 4.3.1). The guideline gives no width for the block. The one here, and
the limit for stocky plating, are recalled from the literature and not checked against it.
"""

import numpy as np

from checks.arrays import Floats, floats
from checks.steel import Steel

# ISC GD04-2019, 5.5.3
PLATE_TOLERANCE = 1 / 200  # of the field's shorter side
MEMBER_TOLERANCE = 1 / 1000  # of the span, for bow and for tilt

# Faulkner's η (1975): 4.5 to 6 as welded, and 3 to 4.5 once service has shaken some of it out.
BLOCK_WIDTH = 4.5  # in plate thicknesses, on each side of a weld line
MOST_COMPRESSION = 0.3  # of the yield stress: the severe level of Smith and others (1988)
MILD_STEEL_MPA = 275.0


def residual_tension(yield_stress: Floats | float) -> Floats:
    """In the block: mild steel's yield stress, or 0.8 of a stronger steel's, without a step."""
    return floats(np.maximum(np.minimum(yield_stress, MILD_STEEL_MPA), 0.8 * yield_stress))


def residual_compression(
    spacing: Floats | float, thickness: Floats | float, yield_stress: Floats | float
) -> Floats:
    """MPa along the stiffeners, in the plate between the tension blocks.

    A field can't hold more than its buckling stress: beyond that, welding distorts it instead.
    """
    slenderness, blocks = floats(spacing) / thickness, 2 * BLOCK_WIDTH
    # Where the blocks would fill half the field, the limit for stocky plating has long applied.
    balance = residual_tension(yield_stress) * blocks / np.maximum(slenderness - blocks, blocks)
    buckling = 4 * Steel().plate_modulus / slenderness**2
    return floats(np.minimum(np.minimum(balance, buckling), MOST_COMPRESSION * yield_stress))
