"""CalculiX input decks of a panel. They never hold a user's text."""

from collections.abc import Iterable, Iterator

import numpy as np

from checks.arrays import Floats
from stiffopt.solvers.panel_model import scales
from stiffopt.solvers.panel_model.boundary import CONTROLS, Boundary
from stiffopt.solvers.panel_model.mesh import Mesh
from stiffopt.solvers.panel_model.residual_stress import residual_stress, shrinkage_stages
from stiffopt.solvers.panel_model.specimen import Specimen

HARDENING_MPA = 1000.0  # the tangent modulus of ISC GD04-2019, 5.2.2
TRAVEL = 5.0  # how far the drive is pushed, in multiples of its elastic travel at yield
RAM_STIFFNESS = 1000.0  # of the block that pushes it, over the panel's own
RIM_STIFFNESS = 20.0  # in shear through the thickness, over the steel's

_RESULTS = ("*NODE PRINT, NSET=MESH", "U", "*NODE FILE", "U")
PRINT_STRESSES = ("*EL PRINT, ELSET=SHELLS, GLOBAL=YES", "S")
_END = ("*END STEP",)
_PATIENCE = (
    "*CONTROLS, PARAMETERS=TIME INCREMENTATION",
    "8, 10, 12, 20, 12, 7, , 8",
    "0.4, 0.5, 0.75, 0.85, , , 1.5",
)
_INSTANT = 1e-4  # the time that a stage of the welds' shrinkage takes


def eigenvalue_deck(specimen: Specimen, mesh: Mesh, boundary: Boundary, scale: float) -> str:
    """The lowest buckling modes under `scale` times the in-plane load."""
    step = [
        f"** The load is {scale:.9g} times the design load: multiply the factors by that.",
        "*STEP",
        "*BUCKLE",
        "3, 1e-7, 40",
        "*CLOAD",
        row("DRIVE", 1, boundary.force * scale),
    ]
    return _text(elastic_model(specimen, mesh, boundary), step, _RESULTS, _END)


def collapse_deck(
    specimen: Specimen,
    mesh: Mesh,
    boundary: Boundary,
    points: Floats,
    pressure: float,
    step: float,
    press_early: bool = False,
) -> str:
    """Pressure first, then the drive, in increments of at most `step` of its travel at yield.

    The welds shrink before the pressure acts; with `press_early`, mostly after.
    """
    factor = scales.factor_at_yield(specimen)
    travel = factor * scales.elastic_work(specimen) / boundary.force
    density = scales.quasi_static_density(specimen)
    output = [
        *_RESULTS,
        *PRINT_STRESSES,
        *("*EL FILE", "S, PEEQ"),
        *("*EL PRINT, ELSET=SHELLS, TOTALS=ONLY", "ELSE"),
        *("*NODE PRINT, NSET=JACK", "RF"),
        *_END,
    ]
    stages = _shrinkage(specimen, mesh, output)
    period, before = 1.0 - len(stages) * _INSTANT, 1 if press_early else len(stages)
    pressing = [
        "** The pressure. SLACK moves freely, so the edges carry no load.",
        "*STEP, NLGEOM, INC=100",
        *_PATIENCE,
        "*STATIC",
        row(period / 2 if pressure else period, period, 1e-4, period),
        *("*DLOAD", row("PLATE", "P", pressure)),
        *["*CLOAD"] * bool(boundary.cover),
        *(row(point + 1, 3, pressure * area) for point, area in boundary.cover.items()),
    ]
    first_step = min(max(0.4 / factor, step / 8), step / 2)
    pushing = [
        "** From time 1: a slow push. Time and density are scaled, and inertia only bridges snaps.",
        f"** The load factor is the reaction on JACK over {boundary.force:.9g} N.",
        "*STEP, NLGEOM, INC=400",
        "*DYNAMIC, ALPHA=-0.3",
        row(first_step, TRAVEL, step / 500, step),
        *("*BOUNDARY, FIXED", "SLACK, 1, 1"),
        *("*BOUNDARY, AMPLITUDE=PUSH", row("JACK", 1, 1, travel)),
    ]
    return _text(
        _geometry(mesh, points),
        _materials(specimen, mesh, density),
        _constraints(boundary),
        _rim(specimen, mesh, boundary, density),
        _jack(mesh, boundary, RAM_STIFFNESS * factor * boundary.force / travel, density),
        *(*stages[:before], pressing, output, *stages[before:]),
        *(pushing, output),
    )


def elastic_model(specimen: Specimen, mesh: Mesh, boundary: Boundary) -> Iterator[str]:
    yield from _geometry(mesh, mesh.points)
    yield from _materials(specimen, mesh)
    yield from _constraints(boundary)
    yield from ("*BOUNDARY", "SLACK, 1, 1")


def _jack(mesh: Mesh, boundary: Boundary, stiffness: float, density: float) -> list[str]:
    """A tetrahedron whose stiffness in N/mm is 10/9 of its modulus, with the drive at its tip."""
    drive = boundary.drive + 1
    base = {drive + 1: (0, 0), drive + 2: (20, 0), drive + 3: (0, 10)}
    return [
        "** CalculiX gives no reaction at a node without elements, so a stiff block pushes DRIVE.",
        "*NODE, NSET=JACK",
        *(row(number, -30, y, z) for number, (y, z) in base.items()),
        *("*ELEMENT, TYPE=C3D4, ELSET=RAM", row(len(mesh.shells) + 1, *base, drive)),
        *("*MATERIAL, NAME=RAM", "*ELASTIC", row(0.9 * stiffness, 0.0)),
        *("*DENSITY", row(density)),
        "*SOLID SECTION, ELSET=RAM, MATERIAL=RAM",
        *("*BOUNDARY", "JACK, 1, 3", "DRIVE, 2, 3"),
        *("*AMPLITUDE, NAME=PUSH", row(0.0, 0.0, TRAVEL, TRAVEL)),
    ]


def _text(*blocks: Iterable[str]) -> str:
    return "".join(f"{line}\n" for block in blocks for line in block)


def row(*values: float | str) -> str:
    # CalculiX reads only the first 20 characters of a number.
    return ", ".join(f"{each:.11g}" if isinstance(each, float) else str(each) for each in values)


def _geometry(mesh: Mesh, points: Floats) -> Iterator[str]:
    yield "** Written by stiffopt verify. N, mm, MPa. x runs along the stiffeners."
    yield "*NODE, NSET=MESH"
    yield from (row(number, *point) for number, point in enumerate(points.round(8).tolist(), 1))
    for number, name in enumerate(CONTROLS, len(points) + 1):
        yield from (f"*NODE, NSET={name}", row(number, 0.0, 0.0, 0.0))
    first = 1
    for part in mesh.parts:
        yield f"*ELEMENT, TYPE=S8R, ELSET={part.name}"
        yield from (row(n, *shell) for n, shell in enumerate((part.shells + 1).tolist(), first))
        first += len(part.shells)
    yield from ("*ELSET, ELSET=SHELLS", row(*(part.name for part in mesh.parts)))


def _materials(specimen: Specimen, mesh: Mesh, density: float | None = None) -> Iterator[str]:
    """Elastic; or, given a density, bilinear for a collapse analysis."""
    modulus = specimen.steel.youngs_modulus
    strengths = {"PLATING": specimen.yield_stress, "PROFILES": specimen.stiffener_yield}
    for name, strength in strengths.items():
        yield from (f"*MATERIAL, NAME={name}", "*ELASTIC", row(modulus, specimen.steel.poisson))
        if density:
            slope = modulus * HARDENING_MPA / (modulus - HARDENING_MPA)  # over plastic strain
            yield from ("*PLASTIC", row(strength, 0.0), row(strength + slope, 1.0))
            yield from ("*DENSITY", row(density))
    for part in mesh.parts:
        material = "PLATING" if part.name == "PLATE" else "PROFILES"
        yield from (f"*SHELL SECTION, ELSET={part.name}, MATERIAL={material}", row(part.thickness))


def _rim(specimen: Specimen, mesh: Mesh, boundary: Boundary, density: float) -> Iterator[str]:
    """Twins of the shells at the edges, which are stiff only in shear through the thickness.

    CalculiX puts a corner node's force on the two faces and none on the middle. Alone, a narrow
    shell would yield from that, long before the panel does.
    """
    shells, none = mesh.parts[0].shells[boundary.rim] + 1, specimen.steel.youngs_modulus * 1e-5
    shear = RIM_STIFFNESS * specimen.steel.shear_modulus
    yield "** RIM spreads the edge forces through the thickness, and carries no load in its plane."
    yield "*ELEMENT, TYPE=S8R, ELSET=RIM"
    yield from (row(n, *shell) for n, shell in enumerate(shells.tolist(), len(mesh.shells) + 2))
    yield from ("*MATERIAL, NAME=RIM", "*ELASTIC, TYPE=ENGINEERING CONSTANTS")
    yield from (row(none, none, none, 0, 0, 0, none, shear), row(shear))
    yield from ("*DENSITY", row(density * 1e-5))
    yield from ("*SHELL SECTION, ELSET=RIM, MATERIAL=RIM", row(specimen.thickness))


def _shrinkage(specimen: Specimen, mesh: Mesh, output: list[str]) -> list[list[str]]:
    """The strains that leave the residual stress. CalculiX yields wrongly from a given stress.

    It applies a strain all at once, so each stage has a step of its own.
    """
    if not (stages := shrinkage_stages(specimen)):
        return []
    steel, stress = specimen.steel, residual_stress(specimen, mesh).reshape(-1, 4, 2) / stages
    compliance = (steel.poisson - (1 + steel.poisson) * np.eye(2, 3)) / steel.youngs_modulus
    strains = [
        row(number, point, *strain, 0, 0, 0)
        for number, quarters in enumerate((stress @ compliance).round(10).tolist(), 1)
        for point, strain in enumerate(quarters * 2, 1)
    ]
    step = ["** The welds shrink.", "*STEP, NLGEOM", *_PATIENCE, "*STATIC", row(_INSTANT, _INSTANT)]
    first = ["*INITIAL CONDITIONS, TYPE=PLASTIC STRAIN", *strains, *step, *output]
    return [first, *[[*step, "*INITIAL STRAIN INCREASE", *strains, *output]] * (stages - 1)]


def _constraints(boundary: Boundary) -> Iterator[str]:
    yield "*NSET, NSET=SUPPORTED"
    yield from (str(point + 1) for point in boundary.supported)
    yield from ("*BOUNDARY", "SUPPORTED, 3, 3")
    yield "*EQUATION"
    for equation in boundary.equations:
        terms = [row(point + 1, axis + 1, share) for (point, axis), share in equation.items()]
        yield str(len(terms))
        yield from (", ".join(terms[start : start + 3]) for start in range(0, len(terms), 3))
