"""Which layouts each kind of panel can take, and the places that are checked in it."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from checks.arrays import Bools, Floats, Ints
from checks.forms import (
    CLAMPED,
    FREE,
    OUTSTAND,
    Corrugation,
    Curve,
    Edges,
    Form,
    Frame,
    Kind,
    Pair,
    Trimmer,
)
from checks.protocol import Stresses
from optimizer.fields import NO_RELIEF, Field, Loads, Part, Relief, bare_field, stiffened_fields
from optimizer.framing import Framing
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.problem import Problem
from optimizer.zone import Zone

UNSTIFFENED = Kind.WEB | Kind.CURVED | Kind.CORRUGATED


def _edges(panels: Panels, rows: Ints, turned: Bools) -> Edges:
    assert panels.edges is not None
    own = panels.edges[rows]
    own = np.where(np.asarray(turned)[..., None], own[..., ::-1], own)
    ends, sides = (
        Pair((pair == FREE).sum(axis=-1), (pair == CLAMPED).sum(axis=-1))
        for pair in (own[..., :2], own[..., 2:])
    )
    return Edges(ends, sides)


def can_run(panels: Panels, kind: Kind, rows: Ints, turned: Bools) -> Bools:
    """Whether stiffeners have something to end on, this way round."""
    if Kind.FREE_EDGE in kind:
        edges = _edges(panels, rows, turned)
        return np.asarray((edges.ends.free == 0) & (edges.sides.free == 1))
    return np.ones(np.broadcast(rows, turned).shape, dtype=bool)


def buildable(panels: Panels, kind: Kind, rows: Ints, layouts: Layouts) -> Bools:
    """Whether each layout suits what sets its panel apart."""
    fits = can_run(panels, kind, rows, layouts.turned) & (not kind & UNSTIFFENED)
    if Kind.FREE_EDGE in kind:
        fits = fits & (layouts.stringers == 0)
    fits = fits | (layouts.stiffeners == 0)
    if Kind.OPENING in kind:
        framing = Framing(panels, rows, layouts)
        fits = fits & (framing.is_small | framing.is_framed)
    return np.asarray(fits)


def _with_form(field: Field, form: Form | None) -> Field:
    return replace(field, plate=replace(field.plate, form=form))


def _bare_form(panels: Panels, kind: Kind, rows: Ints, layouts: Layouts) -> Form | None:
    turned = panels.width[rows] > panels.length[rows]
    if Kind.OPENING in kind:
        return Framing(panels, rows, replace(layouts, turned=turned)).small_hole
    if kind & (Kind.FREE_EDGE | Kind.CLAMPED_EDGES):
        return _edges(panels, rows, turned)
    if Kind.CURVED in kind and panels.radius is not None:
        return Curve(panels.radius[rows], turned)
    if Kind.CORRUGATED in kind and panels.corrugation is not None:
        flange, web, depth, is_flat = np.moveaxis(panels.corrugation[rows], -1, 0)
        return Corrugation(flange, web, depth, is_flat > 0, turned)
    return None


def _with_small_opening(field: Field, framing: Framing) -> Field:
    """The two stiffeners beside it share the load of the plating that is cut away."""
    hole, spacing = framing.small_hole, field.plate.spacing
    raised = field.stress.sigma_x * spacing / (spacing - hole.width / 2)
    field = replace(field, stress=replace(field.stress, sigma_x=raised))
    return _with_form(field, hole)


def _net_stresses(loads: Loads, framing: Framing, relief: Relief) -> Iterator[tuple[str, Stresses]]:
    """On the net sections, uniform at each extreme: so they hold wherever the opening is."""
    on_x, on_y = framing.framed_hole.net_factors
    mean = sum(loads.x) / 2
    for x_name, edge in _extremes("σx", loads.x):
        x, bare = on_x * (mean * relief.mean + (edge - mean) * relief.bending), on_x * edge
        for y_name, across in _extremes("σy", loads.y):
            y = on_y * across
            yield x_name + y_name, Stresses(x, x, x, y, y, loads.tau, loads.pressure, bare, bare)


def _extremes(symbol: str, edges: tuple[Floats, Floats]) -> list[tuple[str, Floats]]:
    if edges[0] is edges[1]:
        return [("", edges[0])]
    return [(f", greatest {symbol}", edges[0]), (f", least {symbol}", edges[1])]


def _framed_fields(
    whole: Field, loads: Loads, framing: Framing, relief: Relief, part: Part
) -> Iterator[Field]:
    hole, plate = framing.framed_hole, whole.plate
    on_x, on_y = hole.net_factors
    # The shear turns round in the corner fields, and beside a large opening is greatest there.
    in_ends = np.maximum(on_y, (on_x - 1) * (on_y - 1) - 1)
    beside = replace(plate, spacing=framing.widest_beside, span=hole.length)
    sizes = np.maximum(loads.x[0], -loads.x[1]), np.maximum(loads.y[0], -loads.y[1]), loads.tau
    frame = Frame(hole, sizes)
    places = []
    for order, bay, field in zip(("first", "last"), hole.ahead, framing.header_fields, strict=True):
        if part == "stiffener":
            places.append((f"{order} bay", replace(plate, span=bay, form=frame), in_ends, bay > 0))
            continue
        trimmer = Trimmer(plate.panel_width, bay, hole.length, along_x=False)
        carried = replace(plate, span=(bay + hole.length) / 2, form=trimmer)
        places.append((f"{order} trimmer", carried, np.maximum(in_ends, on_x), bay > 0))
        header = replace(beside, form=Trimmer(hole.length, field, hole.width, along_x=True))
        places.append((f"{order} header", header, on_x, field > 0))
    if part == "stiffener":
        places.append(("beside the opening", replace(beside, form=frame), on_x, np.asarray(True)))
    for name, stress in _net_stresses(loads, framing, relief):
        for place, own, on_shear, exists in places:
            sheared = replace(stress, tau=stress.tau * on_shear)
            yield Field(place + name, own, sheared, relief, framing.is_framed & exists)


def _round_opening(
    problem: Problem, zone: Zone, part: Part, rows: Ints, cases: Ints, layouts: Layouts
) -> list[Field]:
    fields = stiffened_fields(problem, zone, rows, cases, layouts)
    framing, relief = Framing(problem.panels, rows, layouts), NO_RELIEF
    if zone.stress_relief:
        count, plate = layouts.stiffeners, fields[0].plate
        passing = sum(framing.passing) / sum(framing.framed_hole.beside)
        per_mm: Floats = np.minimum(count / framing.width, passing)
        area = problem.net_sections(zone).area[layouts.profile]
        relief = Relief.of(count, area * per_mm / plate.thickness)
    loads = Loads(problem, rows, cases, layouts.turned)
    framed = _framed_fields(fields[0], loads, framing, relief, part)
    if part == "stiffener":
        fields = [_with_small_opening(field, framing) for field in fields]
    return [*(replace(field, applies=~framing.is_framed) for field in fields), *framed]


def places(
    problem: Problem, zone: Zone, part: Part, rows: Ints, cases: Ints, layouts: Layouts
) -> list[Field]:
    """Where one part of each layout is checked."""
    if part == "plate":
        field = bare_field(problem, zone, rows, cases)
        return [_with_form(field, _bare_form(problem.panels, zone.kind, rows, layouts))]
    if Kind.OPENING in zone.kind:
        return _round_opening(problem, zone, part, rows, cases, layouts)
    fields = stiffened_fields(problem, zone, rows, cases, layouts)
    if Kind.FREE_EDGE in zone.kind and part == "stiffener":
        # The last stiffener carries the whole of the outer field, as an overhang.
        doubled = (
            replace(at, stress=replace(at.stress, pressure=2 * at.stress.pressure)) for at in fields
        )
        return [_with_form(field, OUTSTAND) for field in doubled]
    return fields
