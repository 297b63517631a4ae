"""A pillar or a strut with its loads, from a table or from a model."""

from dataclasses import dataclass

import numpy as np

from checks.arrays import Floats
from checks.pillar_sections import PillarSection


@dataclass(frozen=True, eq=False)
class Pillar:
    name: str
    section: PillarSection | None
    length: float
    ends: str  # a key of END_FACTORS
    yield_stress: float  # NaN where the input gives none
    cases: tuple[str, ...]
    force: Floats  # (2, C): the greatest compression along it and the least, in N; NaN if unknown
    elements: str = ""  # in the model

    @property
    def lack(self) -> str:
        """What keeps it from being checked, if anything does."""
        if np.isnan(self.force).any():
            return "struts whose axial force is not in the results"
        if self.section is None or (self.force.max() > 0 and not min(self.section.inertias) > 0):
            return "struts whose section is not known"
        return ""
