"""Refusing units that make nonsense of a steel structure."""

import re
from collections.abc import Iterable
from functools import reduce

import numpy as np

from checks.arrays import Floats, Ints
from checks.steel import Steel
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Mesh
from scenarios.grades import yield_of_grade
from scenarios.messages import quoted, some

_THICKNESS_MM = (1.0, 200.0)
_LARGEST_MODEL_MM = 2e6
_METAL_MODULUS_MPA = (4e4, 4e5)
_STEEL_MODULUS_MPA = (1.8e5, 2.3e5)
_LIKE_THE_PLATING = (0.9, 1.1)
_YIELD_MPA = (100.0, 1500.0)
_STRESS_MPA = (1e-2, 5e3)


def check_sizes(job: Job, mesh: Mesh, thickness_mm: Floats) -> None:
    typical = float(np.median(thickness_mm))
    extent = max(float(np.ptp(mesh.corners[..., axis])) for axis in range(3)) * job.to_mm
    if not _within(typical, _THICKNESS_MM) or not 2 * typical <= extent <= _LARGEST_MODEL_MM:
        raise job.error(
            f"read in {job.settings.input.length_unit}, the plating is {typical:g} mm thick and"
            f" {extent:g} mm across. Check input.length_unit."
        )


def check_material(job: Job, mesh: Mesh) -> None:
    modulus = mesh.modulus * job.to_mpa
    known = modulus > 0
    if known.any() and not _within(typical := float(np.median(modulus[known])), _METAL_MODULUS_MPA):
        raise job.error(_wrong_unit(job, f"Young's modulus is {typical:g} MPa"))
    if (other := (modulus < _STEEL_MODULUS_MPA[0]) | (modulus > _STEEL_MODULUS_MPA[1])).any():
        job.warn(
            f"shell {some(mesh.shell_ids[other])} has a Young's modulus of"
            f" {modulus[other][0]:g} MPa, which is not steel's."
        )
    mesh.yield_stress = _steel(job, "shell", mesh.shell_ids, mesh.yield_stress)
    if mesh.beams.yield_stress is not None:
        mesh.beams.yield_stress = _steel(job, "beam", mesh.beams.ids, mesh.beams.yield_stress)
    assumed = job.settings.material.yield_mpa
    for hint, strength in mesh.yield_hints.items():
        if strength < assumed:
            job.warn(
                f"{hint} {strength:g} MPa, but a yield stress of {assumed:g} MPa is ASSUMED. Give"
                " it in the model, or set material.yield_mpa."
            )


def beam_stiffness(job: Job, mesh: Mesh) -> Floats:
    """The share of its section's that each beam has. Dummy beams are soft, to spread a load."""
    beams, known = mesh.beams, mesh.modulus[mesh.modulus > 0]
    if beams.modulus is None:
        return np.ones(len(beams.ids))
    ratio = beams.modulus / (
        np.median(known) if len(known) else Steel().youngs_modulus / job.to_mpa
    )
    softer, stiffer = ratio < _LIKE_THE_PLATING[0], ratio > _LIKE_THE_PLATING[1]
    for odd, taken in (
        (softer, "as a lighter section that is as stiff"),
        (stiffer, "as of the plating's"),
    ):
        if odd.any():
            job.warn(
                f"beam {some(beams.ids[odd])} has {ratio[odd][0]:.3g} times the plating's Young's"
                f" modulus. It is taken {taken}."
            )
    return np.where(softer, ratio, 1.0)


def _steel(job: Job, noun: str, ids: Ints, yield_stress: Floats) -> Floats:
    strength = yield_stress * job.to_mpa
    if (odd := (strength < _YIELD_MPA[0]) | (strength > _YIELD_MPA[1])).any():
        job.warn(
            f"{noun} {some(ids[odd])} has a yield stress of {strength[odd][0]:g} MPa,"
            " which is no structural steel's. The material's setting is used for it."
        )
    return np.where(odd, np.nan, yield_stress)


def hints_in_names(names: Iterable[str]) -> dict[str, float]:
    """Of materials that are named after a grade, such as Steel_S235."""
    return {
        f"the name of material {quoted(name)} says": strength
        for name in names
        for word in (name, *re.split(r"[\W_]+", name))
        if len(word) > 2 and (strength := yield_of_grade(word))
    }


def check_stresses(job: Job, mesh: Mesh, stress_mpa: Floats) -> None:
    """A plausible Young's modulus has proved the unit; without one, the stresses must."""
    # A percentile, since a point load makes any stress in a few elements.
    high = 0.0
    for case in stress_mpa:
        # Once one case is high enough, only one that may be too high can change the verdict.
        if high < _STRESS_MPA[0] or max(case.max(), -case.min()) > _STRESS_MPA[1]:
            high = max(high, float(np.percentile(reduce(np.maximum, np.abs(case).T), 99)))
    if _within(high, _STRESS_MPA):
        return
    if high > 0 and not (mesh.modulus > 0).any():
        raise job.error(_wrong_unit(job, f"the stresses reach {high:g} MPa"))
    job.warn(f"the membrane stresses reach {high:g} MPa. Check the model's loads.")


def _within(value: float, limits: tuple[float, float]) -> bool:
    return bool(limits[0] <= value <= limits[1])


def _wrong_unit(job: Job, finding: str) -> str:
    return f"read in {job.settings.input.stress_unit}, {finding}. Check input.stress_unit."
