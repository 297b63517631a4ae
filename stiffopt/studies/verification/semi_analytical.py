"""A second opinion from the semi-analytical solver, which needs no program installed."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, Ints
from checks.forms import Kind
from checks.sections import Section
from checks.semi_analytical import SemiAnalytical
from checks.semi_analytical.shapes import History, Shape, Shapes, shapes_of
from checks.semi_analytical.solver import ANALYSES
from checks.semi_analytical.strength import Strength, credited
from checks.working import number
from optimizer.assess import parts_of
from optimizer.fields import Part
from optimizer.forms import places
from optimizer.layouts import Layouts
from optimizer.problem import Problem
from scenarios.settings.sections.rules import Rules
from stiffopt.solvers.calculix.analyses import NOT_LOADED, Outcome
from stiffopt.solvers.calculix.limit_point import LoadPath, State
from stiffopt.solvers.panel_model.mesh import Mesh, build_mesh
from stiffopt.solvers.panel_model.specimen import Specimen
from stiffopt.studies.verification.findings import Finding, Run
from stiffopt.studies.verification.jobs import Job

_NOT_ANCHORED = Kind.OPENING | Kind.FREE_EDGE | Kind.WEB
_DRAWN_DIVISIONS = 5


class Solved(NamedTuple):
    """One part of some layouts, at one place."""

    part: Part
    rows: Ints
    place: str
    stringer: Section | None
    strength: Strength


def solved_places(problem: Problem, layouts: Layouts, case: int, rules: Rules) -> Iterator[Solved]:
    """Every place that can govern each panel's layout. All are in one zone."""
    zone = problem.zone_of()
    solver, sections = (
        SemiAnalytical(1.0, rules.ends, rules.pressure_side),
        problem.net_sections(zone),
    )
    for part, present in parts_of(layouts).items():
        rows, own = np.flatnonzero(present), layouts[present]
        stiffener = None if part == "plate" else sections[own.profile]
        stringer = sections[own.stringer_profile] if part == "stringer" else None
        for at in places(problem, zone, part, rows, 0 * rows + case, own) if len(rows) else ():
            strength = solver.strength(at.plate, stiffener, stringer, at.stress)
            yield Solved(part, rows, at.place, stringer, strength)


def analyse(job: Job) -> Finding:
    """Its runs are the solver's two analyses, each at the place where it is weakest."""
    if job.problem.zone_of().kind & _NOT_ANCHORED:
        said = "The semi-analytical method has no model of an opening, a free edge or a web."
        return _without_factor(job, Outcome("failed", message=said))
    if not job.specimen.load.largest:
        return _without_factor(job, NOT_LOADED)
    with np.errstate(all="ignore"):
        every = list(solved_places(job.problem, job.layouts, job.column, job.rules))
        for each in every:
            if said := each.strength.no_credit:
                return _without_factor(job, Outcome("failed", message=f"{said}."))
        mesh = build_mesh(job.specimen, _DRAWN_DIVISIONS)
        runs = tuple(_run(job.specimen, mesh, every, name) for name in ANALYSES)
        return Finding(job, runs, _buckling(job.specimen, mesh, every))


def _without_factor(job: Job, outcome: Outcome) -> Finding:
    return Finding(job, (Run("semi-analytical", None, outcome, None),))


def _shapes(at: Solved) -> Shapes:
    panel = at.strength.panel
    members = panel.members(at.stringer)
    return shapes_of(panel.field(), members, panel.plate.steel, at.part == "stringer")


def _run(specimen: Specimen, mesh: Mesh, every: list[Solved], name: str) -> Run:
    at = min(every, key=lambda each: number(credited(each.strength.found.analyses[name].limit)))
    analysis, history = at.strength.found.analyses[name], _shapes(at).histories[name]
    where = ", ".join(filter(None, (at.part, at.place))).capitalize()
    outcome = Outcome(
        "limit-point",
        number(analysis.limit.factor),
        f"{where}: {at.strength.account(analysis)}.",
        _displacements(specimen, mesh, history.last, at.part),
        path=_path(history),
    )
    return Run(name, None, outcome, 0.0, mesh)


def _path(history: History) -> LoadPath:
    points = zip(history.factors.tolist(), history.deflections.tolist(), strict=True)
    return LoadPath(0.0, [State(np.nan, *point, yielded=False) for point in points])


def _buckling(specimen: Specimen, mesh: Mesh, every: list[Solved]) -> Run | None:
    at = min(every, key=lambda each: number(each.strength.found.buckling.lowest))
    if not np.isfinite(factor := number(at.strength.found.buckling.lowest)):
        return None
    mode = _displacements(specimen, mesh, _shapes(at).mode, at.part)
    return Run("eigenvalue", None, Outcome("eigenvalue", factor, displacements=mode), 0.0, mesh)


def _displacements(specimen: Specimen, mesh: Mesh, shape: Shape, part: Part) -> Floats:
    """The solved field's shape in every field, upside down in its neighbours, on bowed members."""
    x, y, _ = mesh.points[mesh.feet].T
    x = (x - specimen.overhang) / specimen.length
    y = y / specimen.width
    # The solver has the greater compression first, and a bare plate's x along its longer side.
    load = specimen.load
    x, y = (1 - v if a < b else v for v, (a, b) in ((x, load.sigma_y), (y, load.sigma_x)))
    if part == "plate" and specimen.width > specimen.length:
        x, y = y, x
    edges = specimen.field_edges / specimen.width
    xi, eta = x * (specimen.stringers + 1), np.interp(y, edges, np.arange(len(edges)))
    bays, fields = np.floor(xi), np.floor(eta)
    buckles = shape.of_field(xi - bays, eta - fields) * (-1) ** (bays + fields)
    along, across = (y, x) if part == "stringer" else (xi, y)
    bow = shape.bow * np.sin(np.pi * along) * np.sin(np.pi * shape.half_waves * across)
    return np.outer(buckles + bow, [0, 0, 1])
