"""From a study's panels and layouts to the models to solve."""

from dataclasses import dataclass, replace

import numpy as np

from checks.forms import FREE, SUPPORTED, Kind
from checks.profiles import Profile
from optimizer.forms import buildable
from optimizer.framing import Framing
from optimizer.geometry import pitch
from optimizer.layouts import Layouts
from optimizer.load_factor import load_factor
from optimizer.problem import Problem
from scenarios.messages import InputError, some
from scenarios.settings import Settings
from scenarios.settings.sections.rules import Rules
from scenarios.settings.sections.studies import Verify
from scenarios.study import Study
from scenarios.study.given_layouts import LayoutSource
from stiffopt.output import safe_file_names
from stiffopt.solvers.panel_model.imperfections import Variant, variants
from stiffopt.solvers.panel_model.mesh import plate_shells
from stiffopt.solvers.panel_model.specimen import Load, Opening, Specimen
from stiffopt.studies.checking import case_column, design_of_panels, panel_row
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import descriptions
from stiffopt.studies.verification.convergence import ladder

# In the plate
MOST_SHELLS = 50_000
MOST_UNASKED = 15_000  # for a mesh past the three that an error takes


@dataclass(frozen=True)
class CodeResult:
    """What the rule set says of the same layout."""

    utilisation: float  # in this load case
    factor: float  # on this case's in-plane stresses, at which the layout first fails
    passes: bool  # in every load case


@dataclass(frozen=True)
class Job:
    """One panel in one load case."""

    panel: str
    load_case: str
    layout: str
    origin: str
    folder: str
    pressure: float
    code: CodeResult
    rules: Rules  # of its zone, in this load case
    required: float  # the least collapse factor that holds
    tolerance: float  # the largest error that is converged, as a share of the factor
    specimen: Specimen
    divisions: tuple[int, ...]  # of the meshes to try, in turn
    variants: tuple[Variant, ...]
    problem: Problem  # of this panel alone
    layouts: Layouts
    column: int  # of the load case


def plan_jobs(
    study: Study, names: list[str], top: int | None, case: str | None, layouts: LayoutSource | None
) -> tuple[Study, list[Job]]:
    """For the named panels or the `top` most utilised, in `case` or else in the governing one."""
    if bool(names) == (top is not None) or (top is not None and top < 1):
        raise InputError("Either name one or more panels, or ask for the N most utilised: --top N.")
    named = list(dict.fromkeys(panel_row(study.panels, name) for name in names))
    is_flat = study.panels.kinds & (Kind.CURVED | Kind.CORRUGATED) == 0
    rows = np.array(named or np.flatnonzero(is_flat), dtype=np.intp)
    if not (len(rows) and is_flat[rows].all()):
        folded = study.panels.names[rows[~is_flat[rows]] if named else ~is_flat]
        raise InputError(f"`verify` has no model of curved or corrugated plating: {some(folded)}.")
    design, stems = design_of_panels(study, rows, layouts), safe_file_names(study.panels.names)
    order = range(len(rows)) if named else np.argsort(-design.verdict.utilisation, kind="stable")
    return design.study, [_job(design, at, case, f"verify/{stems[rows[at]]}") for at in order[:top]]


def _job(design: Design, at: int, case: str | None, folder: str) -> Job:
    problem, layout = design.problem.take(np.array([at])), design.layouts[[at]]
    panels, verdict = problem.panels, design.verdict
    if not buildable(panels, problem.zone_of().kind, np.arange(1), layout).all():
        raise InputError(f"Panel '{panels.names[0]}' can't be modelled. {design.notes[at]}")
    is_sls = design.study.basis.limit_states[panels.case_codes[0]] == "SLS"
    column = int(verdict.case[at])
    if case is not None:
        column = case_column(panels, 0, str(case))
    elif is_sls[column]:  # collapse is a matter of strength
        column = int(np.where(is_sls, -1, verdict.by_case[at] / verdict.limits[at]).argmax())
    settings = design.study.settings_at(at, column)
    factor = load_factor(problem, 0, column, layout)
    specimen = specimen_of(problem, layout, column, settings)
    pressure, all_modes = float(panels.pressure[0, column]), settings.verify.plate_modes == "all"
    return Job(
        panels.names[0],
        panels.case_names[panels.case_codes[0, column]],
        descriptions(problem, layout)[0],
        design.origin[at],
        folder,
        pressure,
        CodeResult(float(verdict.by_case[at, column]), factor, bool(design.ok[at])),
        settings.rules,
        settings.verify.required_factor
        or (1.0 if is_sls[column] else settings.rules.material_factor),
        settings.verify.tolerance,
        specimen,
        _divisions(panels.names[0], specimen, settings.verify),
        variants(specimen, pressure, settings.rules.pressure_side, all_modes),
        problem,
        layout,
        column,
    )


def _worst_way_round(stress: tuple[float, float], edges: tuple[int, ...]) -> tuple[float, float]:
    """The checks too put the greater compression at a free edge."""
    return stress[::-1] if FREE in edges and stress[edges.index(FREE)] < max(stress) else stress


def _opening(problem: Problem, layout: Layouts) -> Opening | None:
    if Kind.OPENING not in problem.zone_of().kind:
        return None
    own = replace(layout, turned=layout.turned & (layout.stiffeners > 0))[0]
    framing = Framing(problem.panels, np.zeros((), dtype=np.intp), own)
    ranges = (framing.along, framing.across) if framing.is_framed else framing.as_cut
    along, across = ((float(start), float(end)) for start, end in ranges)
    first = int(framing.passing[0]) + 1
    return Opening(along, across, bool(framing.is_framed), range(first, first + int(framing.cut)))


def specimen_of(problem: Problem, layout: Layouts, column: int, settings: Settings) -> Specimen:
    """`problem` and `layout` hold one panel."""
    panels, zone = problem.panels, problem.zone_of()
    x, y = (
        (float(first[0, column]), float((first if second is None else second)[0, column]))
        for first, second in ((panels.sigma_x, panels.sigma_x2), (panels.sigma_y, panels.sigma_y2))
    )
    length, width = float(panels.length[0]), float(panels.width[0])
    stiffeners = int(layout.stiffeners[0])
    edges = (SUPPORTED,) * 4 if panels.edges is None else tuple(panels.edges[0].tolist())
    if stiffeners and layout.turned[0]:
        x, y, length, width, edges = y, x, width, length, edges[2:] + edges[:2]
    x, y = _worst_way_round(x, edges[2:]), _worst_way_round(y, edges[:2])
    stringers = int(layout.stringers[0]) if stiffeners else 0
    sized = stringers and layout.stringer_profile[0] >= 0

    def net(index: int) -> Profile:
        profile, section = problem.profiles[index], problem.net_sections(zone)[index]
        if np.isnan(section.area):
            raise InputError(f"plate.profile_corrosion_mm leaves nothing of {profile.name}.")
        web, flange = float(section.web_thickness), float(section.flange_thickness)
        return replace(profile, web_thickness=web, flange_thickness=flange)

    specimen = Specimen(
        length,
        width,
        float(panels.thickness[0]),
        Load(x, y, float(panels.tau[0, column])),
        float(panels.yield_stress[0]),
        float(panels.stiffener_yield[0]),
        zone.steel,
        stiffeners,
        net(layout.profile[0]) if stiffeners else None,
        stringers,
        net(layout.stringer_profile[0]) if sized else None,
        settings.rules.ends,
        float(pitch(np.array([width]), layout)[0]),
        _opening(problem, layout),
        edges,
        settings.verify.residual_stress,
        settings.verify.imperfection,
    )
    if zone.stress_relief:
        return specimen
    # The code check then puts σx on the stiffeners too, so the model gets that larger force.
    along = (x[0] * specimen.area_ratio, x[1] * specimen.area_ratio)
    return replace(specimen, load=replace(specimen.load, sigma_x=along))


def _divisions(panel: str, specimen: Specimen, settings: Verify) -> tuple[int, ...]:
    if settings.analysis == "semi-analytical":
        return ()
    graded, rungs = settings.analysis == "collapse", ladder(settings.mesh_divisions)
    if plate_shells(specimen, rungs[:3][-1], graded) > MOST_SHELLS:
        raise InputError(
            f"Panel '{panel}' needs more than {MOST_SHELLS:,} shells. Lower verify.mesh_divisions, "
            "or verify a shorter length of it."
        )
    return rungs[:3] + tuple(
        each for each in rungs[3:] if plate_shells(specimen, each, graded) <= MOST_UNASKED
    )
