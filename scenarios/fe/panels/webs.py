"""Stiffeners and girders that are modelled in shells, as the beams that they are to the plating."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from checks.arrays import Bools, Floats, Ints
from checks.profiles import Profile, Shape
from checks.sections import Section
from scenarios.fe.geometry import unit
from scenarios.fe.model import FeModel
from scenarios.fe.panels.edges import Edges, components, rows_by_label
from scenarios.fe.panels.fields import FREE_EDGE, GIRDER_WEB, Field, labels_of, side_lengths
from scenarios.fe.panels.planes import commonest_direction
from scenarios.fe.panels.shells import Shells
from scenarios.fe.readers.common.sections import flanged
from scenarios.fe.runs import Runs

DEEPEST_WEB_MM = 1500.0  # anything deeper is a wall
SHALLOW_MM = 450.0  # other plating is sure to hold an edge only if it is deeper than this


@dataclass(frozen=True)
class Web:
    """With its flange, and with the sizes that it is drawn with."""

    field: Field
    elements: Ints
    foot: Ints  # its own rows of `Edges` along the plating
    profile: Profile
    stands_in: bool
    area: float
    strength: float


def with_webs(
    model: FeModel, shells: Shells, edges: Edges, fields: list[Field]
) -> tuple[FeModel, Edges, list[Web]]:
    """The model with their profiles, and the edges with these in place of rigid folds."""
    if not len(edges.crossing):
        return model, edges, []
    webs = list(_webs(model, shells, edges, fields))
    rows, others = edges.crossing.T
    web_of = labels_of((web.field for web in webs), shells)
    # A flange stands on its web as that does on the plating.
    on_webs = set(rows[web_of[others] >= 0].tolist())
    webs = [web for web in webs if not on_webs.issuperset(web.foot.tolist())]
    web_of = labels_of((web.field for web in webs), shells)
    feet = np.concatenate([rows[:0], *(web.foot for web in webs)])
    is_foot = np.isin(edges.keys[rows], edges.keys[feet]) & (web_of[others] >= 0)
    light = np.zeros(len(edges.keys), dtype=bool)
    light[rows] = True
    light[rows[~is_foot & ~_is_shallow(shells, edges)]] = False
    light &= ~edges.held
    if not light.any():
        return model, edges, webs

    profiles = tuple(dict.fromkeys((*model.profiles, *(web.profile for web in webs))))
    numbers = {profile: number for number, profile in enumerate(profiles)}
    inertia = np.append(Section.of(profiles).inertia, 0.0)
    profile = np.where(light, edges.beam, edges.profile)
    area, strength = edges.area.copy(), edges.strength.copy()
    chosen = is_foot & light[rows]
    for row, web in zip(
        rows[chosen].tolist(), (webs[k] for k in web_of[others[chosen]]), strict=True
    ):
        profile[row] = max(profile[row], numbers[web.profile], key=inertia.__getitem__)
        area[row] += web.area
        strength[row] = np.fmin(strength[row], web.strength)
    edges = replace(
        edges,
        stiffness=np.where(light & (profile >= 0), inertia[profile], edges.stiffness),
        profile=profile,
        area=area,
        strength=strength,
        unknown=edges.unknown | (light & (profile < 0)),
    )
    stand_ins = model.stand_ins | {web.profile for web in webs if web.stands_in}
    return replace(model, profiles=profiles, stand_ins=stand_ins), edges, webs


def _webs(model: FeModel, shells: Shells, edges: Edges, fields: list[Field]) -> Iterator[Web]:
    labels = labels_of(fields, shells)
    rows, met = edges.crossing[:, 0], labels[edges.crossing[:, 1]]
    rims = Runs.of([field.rim for field in fields])
    has_free_edge = rims.any(edges.stiffness[rims.rows] == 0)
    width = np.array([field.width or np.inf for field in fields])
    is_flange = has_free_edge[met] & (width[met] < width[labels[edges.element[rows]]])
    plated = np.zeros(len(edges.keys), dtype=bool)
    plated[rows[~is_flange]] = True
    is_open = ~plated & (edges.beyond < 0)
    rows, met = rows[is_flange], met[is_flange]
    flanges = rows_by_label(labels[edges.element[rows]], len(fields))
    for at in np.flatnonzero(rims.any(plated[rims.rows]) & rims.any(is_open[rims.rows])):
        field, own = fields[at], flanges[at]
        if field.reason not in ("", FREE_EDGE, GIRDER_WEB) or field.width > DEEPEST_WEB_MM:
            continue
        if found := _foot_and_top(field, shells, edges, plated, is_open):
            foot, top, height = found
            on_top = np.unique(met[own][np.isin(rows[own], top)])
            yield from _web(
                model, shells, edges, field, [fields[k] for k in on_top], foot, top, height
            )


def _foot_and_top(
    field: Field, shells: Shells, edges: Edges, plated: Bools, is_open: Bools
) -> tuple[Ints, Ints, float] | None:
    """One long side on plating, and the other in the air for at least half as long."""
    rim = field.rim
    ends = shells.nodes[np.column_stack([edges.start[rim], edges.end[rim]])]
    lengths = side_lengths(shells, edges, rim)
    one = commonest_direction(
        field.normal, (ends[:, 1] - ends[:, 0])[plated[rim]], lengths[plated[rim]]
    )
    for up in (one, -one, np.cross(field.normal, one), np.cross(one, field.normal)):
        heights = ends @ up - (ends @ up).min()
        height = float(heights.max())
        foot, top = (heights < 0.02 * height).all(axis=1), (heights > 0.98 * height).all(axis=1)
        if (
            plated[rim[foot]].all()
            and is_open[rim[top]].all()
            and height <= min(lengths[foot].sum(), DEEPEST_WEB_MM)
            and 2 * lengths[top].sum() >= lengths[foot].sum()
        ):
            return rim[foot], rim[top], height
    return None


def _web(
    model: FeModel,
    shells: Shells,
    edges: Edges,
    field: Field,
    outstands: list[Field],
    foot: Ints,
    top: Ints,
    height: float,
) -> Iterator[Web]:
    elements = np.concatenate([field.elements, *(part.elements for part in outstands)])
    web, on_top = float(model.thickness[field.elements].min()), float(edges.area[top].min())
    width, flange, stands_in = 0.0, 0.0, False
    if outstands:
        own = elements[len(field.elements) :]
        width = float(np.ptp(shells.nodes[shells.corners[own]] @ field.normal))
        flange = float(model.thickness[own].min())
    elif on_top:  # a face plate as a beam or a rod
        bar = model.profiles[edges.beam[top[0]]] if edges.beam[top[0]] >= 0 else None
        stands_in = bar is None or bar.shape != "flat" or bar in model.stand_ins
        flange = bar.web_thickness if bar and not stands_in else min(web, on_top / web)
        width = on_top / flange
    shape: Shape = "flat" if not width else "angle" if len(outstands) == 1 else "tee"
    section = flanged(shape, height + flange, web, width, flange)
    if profile := section.profile(1.0)[0]:
        strength = np.fmin.reduce([*model.yield_stress[elements], *edges.strength[top]])
        yield Web(field, elements, foot, profile, stands_in, section.area, float(strength))


def _is_shallow(shells: Shells, edges: Edges) -> Bools:
    """For each crossing, whether the plating that is met ends soon, however it is divided."""
    onward = edges.beyond >= 0
    sheets = components(len(shells), edges.element[onward], edges.beyond[onward])
    outer = np.flatnonzero(~onward)
    count = sheets.max() + 1
    around = np.bincount(sheets[edges.element[outer]], side_lengths(shells, edges, outer), count)
    narrow = 2 * np.bincount(sheets, shells.area) <= SHALLOW_MM * around
    rows, met = edges.crossing[:, 0], sheets[edges.crossing[:, 1]]
    shallow = np.zeros(len(rows), dtype=bool)
    doubtful = np.flatnonzero(narrow[met])
    for elements, own in zip(
        rows_by_label(sheets, count), rows_by_label(met[doubtful], count), strict=True
    ):
        if len(own):
            normals: Floats = shells.normal[edges.element[rows[doubtful[own]]]]
            distinct, which = np.unique(normals.round(2), axis=0, return_inverse=True)
            depth = np.ptp(
                shells.nodes[shells.corners[elements].ravel()] @ unit(distinct).T, axis=0
            )
            shallow[doubtful[own]] = depth[which.ravel()] <= SHALLOW_MM
    return shallow
