"""What the service checks are asked for."""

from dataclasses import dataclass

from checks.protocol import Ends
from checks.service.patch import Patch


@dataclass(frozen=True)
class ServiceLimits:
    """Deflections are limited as the span over them."""

    ends: Ends = "sniped"
    plate_deflection: float | None = None
    stiffener_deflection: float | None = None
    stringer_deflection: float | None = None
    no_buckling: bool = False
    min_frequency: float | None = None
    patch: Patch | None = None
    carried_kg_m2: float = 0.0
    # What the plate and the profiles lack of their gross thickness, which still has its mass
    corrosion: tuple[float, float] = (0.0, 0.0)
