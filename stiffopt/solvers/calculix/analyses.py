"""The two analyses of a specimen: eigenvalue and collapse."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeAlias

import numpy as np

from checks.arrays import Floats
from stiffopt.solvers.calculix import Ending, Reason, Solver, printout
from stiffopt.solvers.calculix import deck as decks
from stiffopt.solvers.calculix.limit_point import LoadPath, State
from stiffopt.solvers.panel_model import scales
from stiffopt.solvers.panel_model.boundary import build_boundary
from stiffopt.solvers.panel_model.imperfections import Variant, imperfection
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.residual_stress import residual_stress, shrinkage_stages
from stiffopt.solvers.panel_model.specimen import Specimen

Status: TypeAlias = Literal["eigenvalue", "limit-point", "lower-bound", "not-loaded", "failed"]


@dataclass(frozen=True)
class Outcome:
    """What one analysis found. `factor` multiplies the in-plane load."""

    status: Status
    factor: float | None = None
    message: str = ""
    displacements: Floats | None = None  # the mode, or those at the highest load
    stress: Floats | None = None  # each shell's highest von Mises stress at the highest load
    path: LoadPath | None = None
    ended: Reason = "finished"

    @property
    def is_complete(self) -> bool:
        """The factor is the model's own, and not just where the solver stopped."""
        stopped = self.status == "lower-bound" and self.ended != "finished"
        return self.factor is not None and not stopped


NOT_LOADED = Outcome("not-loaded", message="There is no in-plane load to multiply.")


def buckle(specimen: Specimen, mesh: Mesh, solver: Solver, deck: Path) -> Outcome:
    """The lowest elastic buckling factor on the in-plane stresses."""
    if specimen.load.compression <= 0:
        return Outcome("not-loaded", message="Nothing is in compression, so nothing buckles.")
    # CalculiX skips modes below its reference load, so that is never the design load.
    scale = scales.reference_stress(specimen) / specimen.load.compression
    text = decks.eigenvalue_deck(specimen, mesh, build_boundary(specimen, mesh), scale)
    ending = solver.run(deck, text)
    if ending.reason != "finished":
        return Outcome("failed", message=ending.message, ended=ending.reason)
    try:
        factor, mode = printout.lowest_mode(_printout(deck))
    except ValueError as error:
        return Outcome("failed", message=f"The solver finished, but {error}.")
    return Outcome("eigenvalue", factor * scale, displacements=mode)


def collapse(
    specimen: Specimen, mesh: Mesh, variant: Variant, solver: Solver, deck: Path, step: float
) -> Outcome:
    """The highest factor on the in-plane load that the imperfect panel carries."""
    if not specimen.load.largest:
        return NOT_LOADED
    boundary = build_boundary(specimen, mesh)
    points = mesh.points + imperfection(specimen, mesh, variant)
    # A static step can't follow pressure that snaps through a field which the welds have buckled.
    for early in (False, True):
        text = decks.collapse_deck(specimen, mesh, boundary, points, variant.pressure, step, early)
        increments = printout.Increments(deck.with_suffix(".dat"))
        record = _Record(specimen, mesh, boundary.force, increments)
        try:
            ending = solver.run(deck, text, record.catch_up)
            record.catch_up()
        except ValueError as error:
            return Outcome("failed", message=f"The solver ran, but {error}.")
        stalled = ending.reason != "time-limit" and 0 < record.pressure_carried < 1
        if not (stalled and shrinkage_stages(specimen) > 1) or solver.cancelled.is_set():
            break
    return record.outcome(ending)


class _Record:
    """Builds the load path as increments arrive, and keeps the one at its peak."""

    def __init__(
        self, specimen: Specimen, mesh: Mesh, force: float, increments: printout.Increments
    ) -> None:
        self.increments, self.force = increments, force
        self.plate = mesh.points_of("PLATE")
        self.strength = np.full((len(mesh.shells), 1), specimen.stiffener_yield)
        self.strength[: len(mesh.parts[0].shells)] = specimen.yield_stress
        blocks = (residual_stress(specimen, mesh) > 0).any(axis=-1).reshape(-1, 4)
        self.in_block = np.zeros((len(mesh.shells), 8), dtype=bool)
        self.in_block[: len(blocks)] = np.tile(blocks, 2)
        self.path = LoadPath(scales.factor_at_yield(specimen))
        self.pressure_carried = 0.0
        self.last: printout.Increment | None = None
        self.at_peak: printout.Increment | None = None
        volume = specimen.model_length * specimen.width * specimen.thickness * specimen.area_ratio
        self.mass = volume * scales.quasi_static_density(specimen)

    def catch_up(self) -> bool:
        """Whether the solver has gone far enough."""
        for increment in self.increments.new():
            self.pressure_carried = min(increment.time, 1.0)
            # Stopping at the same increment on any machine keeps the result repeatable.
            if increment.time >= 1 and not self.path.far_enough:
                self._add(increment)
        return self.path.far_enough

    def _add(self, increment: printout.Increment) -> None:
        before, self.last = self.last, increment
        state = State(
            increment.time - 1,
            increment.force / self.force if before else 0.0,
            float(np.abs(increment.displacements[self.plate, 2]).max()),
            self._has_yielded(increment.stress),
            self._kinetic_energy(before, increment) / increment.energy if before else 0.0,
        )
        self.path.states.append(state)
        if before and self.path.highest is state:
            self.at_peak = increment

    def _has_yielded(self, stress: Floats) -> bool:
        """A weld's tension block is at yield, or near it, before any load."""
        from_welding = self.in_block & (stress[..., :3].sum(axis=-1) > 0)
        return bool((printout.equivalent(stress) >= 0.99 * self.strength)[~from_welding].any())

    def _kinetic_energy(self, before: printout.Increment, after: printout.Increment) -> float:
        """CalculiX's own figure is meaningless where shells meet at an angle."""
        speed = (after.displacements - before.displacements) / (after.time - before.time)
        return self.mass * float((speed**2).sum(axis=1).mean()) / 2

    def outcome(self, ending: Ending) -> Outcome:
        path, peak = self.path, self.at_peak
        if peak is None:
            said = ending.message or "The solver finished without results."
            if 0 < self.pressure_carried < 1:
                said = f"Only {self.pressure_carried:.0%} of the pressure was applied. {said}"
            return Outcome("failed", message=said, ended=ending.reason)
        status: Status = "limit-point" if path.collapsed else "lower-bound"
        if path.collapsed:
            message = "The load fell after its peak." if path.fell else "The load levelled off."
        else:
            said = ending.message or "The edges reached the end of their travel."
            message = f"No limit point was passed. {said}"
        factor, stress = path.highest.factor, printout.equivalent(peak.stress).max(axis=1)
        ended = "enough" if path.collapsed else ending.reason
        return Outcome(status, factor, message, peak.displacements, stress, path, ended)


def _printout(deck: Path) -> str:
    path = deck.with_suffix(".dat")
    return path.read_text("latin-1") if path.exists() else ""
