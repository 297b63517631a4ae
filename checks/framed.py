"""A rule set on the members round a framed opening."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from checks.combined import Wrapper
from checks.forms import Frame, Trimmer
from checks.protocol import Assessment, Plate, RuleSet, Stresses
from checks.quantities import OnDemand
from checks.sections import Section


@dataclass(frozen=True)
class Framed(Wrapper):
    """`sniped` is the same code for sniped ends: what stops at a trimmer is never continuous."""

    sniped: RuleSet

    @property
    def clauses(self) -> Mapping[str, str]:
        header = {"header": "as a sniped stiffener"} if self.sniped.clauses else {}
        return {**self.sniped.clauses, **self.code.clauses, **header}

    def stiffened(self, plate: Plate, stiffener: Section, stress: Stresses) -> Assessment:
        own = self.code.stiffened(plate, stiffener, stress)
        if self.sniped is self.code or not isinstance(plate.form, Frame):
            return own
        cut = self.sniped.stiffened(plate, stiffener, stress)
        worst = dict(own.utilisations)
        for name, values in cut.utilisations.items():
            worst[name] = np.maximum(values, worst.get(name, values))
        steps = OnDemand(
            lambda: {**own.steps, **{f"As sniped: {at}": step for at, step in cut.steps.items()}}
        )
        return Assessment(worst, steps, own.advisory, own.workings + cut.workings)

    def stringer(
        self, plate: Plate, stiffener: Section, stringer: Section, stress: Stresses
    ) -> Assessment:
        if not (isinstance(plate.form, Trimmer) and plate.form.along_x):
            return self.code.stringer(plate, stiffener, stringer, stress)
        header = self.sniped.stiffened(plate, stringer, stress)
        worst = {"header": header.worst} if header.utilisations else {}
        return Assessment(worst, header.steps, workings=header.workings)
