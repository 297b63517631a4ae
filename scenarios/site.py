"""Where a model's panel lies."""

from dataclasses import dataclass

from checks.arrays import Floats


@dataclass(frozen=True, eq=False)
class Site:
    """In the model's own coordinates, in mm."""

    centre: Floats
    axes: Floats  # (2, 3): along the panel's length and its width
    plane: Floats | None  # (2, 3): its group's u and v. Curved and corrugated plating has none.
