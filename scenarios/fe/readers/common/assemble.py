"""From what a reader found to the FeModel: units, signs and everything that all readers refuse."""

from collections.abc import Iterable

import numpy as np

from checks.arrays import Bools, Floats, Ints
from scenarios.fe.model import FeModel
from scenarios.fe.readers.common import plausible
from scenarios.fe.readers.common.cases import gather
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.members import read_members
from scenarios.fe.readers.common.mesh import Case, Mesh
from scenarios.fe.readers.common.sections import Section
from scenarios.messages import some
from scenarios.units import length_factor, stress_factor


def assemble(job: Job, solver: str, mesh: Mesh, cases: Iterable[Case]) -> FeModel:
    """The mesh is checked before `cases` is started, so bad input fails before the long read."""
    _check_settings(job, solver)
    _check_elements(job, mesh)
    thickness = _thickness(job, mesh)
    plausible.check_sizes(job, mesh, thickness)
    plausible.check_material(job, mesh)
    beams = mesh.node_rows(mesh.beams.ids, mesh.beams.nodes)
    stiffness = plausible.beam_stiffness(job, mesh)
    members = read_members(mesh, beams, job.to_mm, stiffness)
    names, loads, has_results = gather(job, mesh, cases)
    keep: slice | Bools = slice(None) if has_results.all() else has_results
    stress, pressure, weight = loads["stress"][:, keep], loads.get("pressure"), loads.get("weight")
    plausible.check_stresses(job, mesh, stress)
    supported = mesh.node_numbering.rows(np.unique(mesh.supported))
    units = job.settings.input
    job.lines.insert(
        0,
        f"{job.path.name}: {solver} model in {units.length_unit} and {units.stress_unit};"
        f" {stress.shape[1]:,} shells, {len(beams):,} beams; load cases {some(names, 8)}",
    )
    return FeModel(
        nodes=mesh.nodes * job.to_mm,
        shells=_collapse(mesh.shells)[keep],
        shell_ids=mesh.shell_ids[keep],
        thickness=thickness[keep],
        yield_stress=np.round(mesh.yield_stress[keep] * job.to_mpa, 3),
        case_names=names,
        stress=stress,
        pressure=None if pressure is None else pressure[:, keep],
        beams=beams,
        beam_ids=mesh.beams.ids,
        beam_profile=members.profile,
        profiles=members.profiles,
        supported_nodes=supported[supported >= 0],
        reading=job.reading,
        held_along=_rows_of(mesh, mesh.held_along),
        beam_area=members.area,
        beam_yield=np.round(members.yield_stress * job.to_mpa, 3),
        stand_ins=members.stand_ins,
        weight=None if weight is None else weight[:, keep],
        forces=loads.get("forces"),
        exported=tuple(job.exported),
        held_freedoms=_rows_of(mesh, mesh.held_freedoms),
        beam_shape=np.where((mesh.beams.areas > 0) & (stiffness == 1), mesh.beams.section, -1),
        shapes=tuple(
            own.as_pillar(job.to_mm) for own in (s or Section(0) for s in mesh.beams.sections)
        ),
        beam_force=loads.get("beam_force"),
    )


def _rows_of(mesh: Mesh, node_sets: tuple[Ints, ...]) -> tuple[Ints, ...]:
    return tuple(np.flatnonzero(np.isin(mesh.node_ids, ids)) for ids in node_sets)


def _check_settings(job: Job, solver: str) -> None:
    """Settings for tables that would seem to apply to a model too."""
    units = job.settings.input
    for name, given, factor, own in (
        ("thickness_unit", units.thickness_unit, length_factor, job.to_mm),
        ("pressure_unit", units.pressure_unit, stress_factor, job.to_mpa),
    ):
        if given is not None and factor(given) != own:
            raise job.error(f"an FE model has one set of units. Leave out input.{name}.")
    if units.geometry:
        job.warn("input.geometry is NOT USED, as a model has its own sizes and plates.")
    if units.compression == "positive" and solver != "VTU":
        job.warn(f"input.compression is not used, as {solver} always writes tension positive.")


def _check_elements(job: Job, mesh: Mesh) -> None:
    skipped = {kind.upper() for kind in job.settings.fe.skip_elements}
    refused = {kind: ids for kind, ids in mesh.unsupported.items() if kind.upper() not in skipped}
    if refused:
        found = "; ".join(f"type {kind} (element {some(ids)})" for kind, ids in refused.items())
        raise job.error(
            f"unsupported elements: {found}. If they are no part of the plating, leave them out"
            f" with fe.skip_elements = {list(refused)}."
        )
    for kind, ids in (mesh.harmless | mesh.unsupported).items():
        job.warn(
            f"elements of type {kind} are left out, with any load, support or stiffness that they"
            f" give the plating: {some(ids)}."
        )
    if not len(mesh.shell_ids):
        raise job.error("it holds no shell elements.")
    for noun, numbering in (("node", mesh.node_numbering), ("element", mesh.shell_numbering)):
        if len(numbering.repeated):
            raise job.error(f"{noun} {some(numbering.repeated)} is defined twice.")
    if (undefined := ~np.isfinite(mesh.nodes).all(axis=1)).any():
        raise job.error(f"the position of node {some(mesh.node_ids[undefined])} is no number.")
    if (flat := np.isnan(mesh.normals).any(axis=1)).any():
        raise job.error(f"shell {some(mesh.shell_ids[flat])} has no area.")
    rows, pinched = mesh.corner_rows, np.zeros(len(mesh.shell_ids), dtype=bool)
    for corner in range(4):
        same = mesh.corners[:, corner] == mesh.corners[:, corner - 1]
        pinched |= same[:, 0] & same[:, 1] & same[:, 2] & (rows[:, corner] != rows[:, corner - 1])
    if pinched.any():
        raise job.error(
            f"shell {some(mesh.shell_ids[pinched])} has two nodes in one place. Merge them."
        )


def _thickness(job: Job, mesh: Mesh) -> Floats:
    # Single precision makes 9.99999978 of 10 mm.
    thickness = np.round(mesh.thickness * job.to_mm, 5)
    unknown = ~(thickness > 0)
    given, sections = job.settings.fe.thickness_mm, mesh.shell_sections
    if isinstance(given, dict):
        for number in np.unique(sections[unknown]) if sections is not None else ():
            thickness[unknown & (sections == number)] = given.get(str(number), np.nan)
    elif given is not None:
        thickness[unknown] = given
    if (missing := ~(thickness > 0)).any():
        remedy = "Give it in the model, or set fe.thickness_mm"
        if sections is not None:
            numbers = np.unique(sections[missing])
            remedy += f" for section {some(numbers, 50)}, as in fe.thickness_mm.{numbers[0]} = 10"
        raise job.error(f"shell {some(mesh.shell_ids[missing])} has no thickness. {remedy}.")
    if unknown.any():
        job.lines.append(f"The thickness of {unknown.sum():,} shells is from fe.thickness_mm")
    elif given is not None:
        job.warn("fe.thickness_mm is not used, as the file gives every thickness.")
    return thickness


def _collapse(shells: Ints) -> Ints:
    """A quadrilateral with a repeated corner is a triangle."""
    repeated = shells == np.roll(shells, -1, axis=1)
    if not repeated.any():
        return shells
    order = np.argsort(repeated, axis=1, kind="stable")
    return np.take_along_axis(np.where(repeated, -1, shells), order, axis=1)
