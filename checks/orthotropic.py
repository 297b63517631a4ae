"""A wall that is far stiffer along its span than across it."""

from checks.arrays import Floats, floats


def shear_buckling(along: Floats, across: Floats, span: Floats, t: Floats | float) -> Floats:
    """The elastic stress of a wide wall with hinged ends, from its two rigidities per mm."""
    return floats(32.4 * (across * along**3) ** 0.25 / (t * span**2))
