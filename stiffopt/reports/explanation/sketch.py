"""One panel with its dimensions and its loads, beside sections through its members."""

import numpy as np

from checks.arrays import Floats, floats
from checks.forms import EDGE_NAMES, FREE, SUPPORTED
from checks.profiles import Profile
from checks.working import number_text
from optimizer.pieces import STIFFENER, pieces_of
from stiffopt.reports.drawing.palette import INK, OPENING_GREY, PLATING
from stiffopt.reports.drawing.paper import GREY, Paper, length_text
from stiffopt.studies.design import Design

_ROOM, _MIDDLE = floats([62, 40]), floats([53, 32])
_STEEL, _NORMAL, _SHEAR, _PRESSURE = "#1f3a5f", "#b3261e", "#0072b2", "#2e7d32"
_LONGEST_ARROW, _CLEAR = 5.0, 2.6
_LEFT, _RIGHT = 124.0, 170.0  # of a section's plate


class _Plan:
    """The panel's x runs to the right, and its y upwards."""

    def __init__(self, paper: Paper, size: Floats) -> None:
        self.paper, self.size, self.scale = paper, size, float((_ROOM / size).min())

    def at(self, points: Floats) -> Floats:
        return floats(_MIDDLE + (points - self.size / 2) * self.scale * (1, -1))

    def outside(self, axis: int, end: int, share: float, distance: float) -> Floats:
        """Off the edge at this end of this axis, at a share of the way along it."""
        point = np.full(2, share)
        point[axis] = end
        outwards = np.diag([1, -1])[axis] * (2 * end - 1)
        return floats(self.at(point * self.size) + outwards * distance)

    def dimensions(self, axis: int, stations: Floats) -> None:
        whole = floats([0, self.size[axis]])
        chains = [np.unique(np.append(stations, whole).round(3)), whole]
        for number, chain in enumerate(chains[len(chains[0]) == 2 :]):
            level = self.outside(1 - axis, 0, 0, 12.5 + 4.8 * number)[1 - axis]
            places = self.at(np.column_stack([chain, chain]))[:, axis]
            self.paper.chain(places, np.diff(chain), level, upright=axis == 1)

    def normal_stress(self, axis: int, edges: tuple[float, float], greatest: float) -> None:
        for end in (0, 1):
            for share in np.linspace(0.04, 0.96, 6):
                stress = edges[0] + share * (edges[1] - edges[0])
                length = (1.4 + (_LONGEST_ARROW - 1.4) * abs(stress) / greatest) * bool(stress)
                ends = [self.outside(axis, end, share, _CLEAR + far) for far in (length, 0)]
                self.paper.arrow(ends if stress > 0 else ends[::-1], _NORMAL)
        text = f"σ{'xy'[axis]} = " + " to ".join(dict.fromkeys(map(number_text, edges)))
        at = self.outside(axis, 1, 0.5, _CLEAR + _LONGEST_ARROW + 2.2)
        self.paper.text(f"{text} MPa", at, colour=_NORMAL, upright=axis == 0)

    def shear(self, tau: float) -> None:
        for axis in (0, 1) if tau else ():
            for end in (0, 1):
                ends = [self.outside(axis, end, share, 1.3) for share in (0.2, 0.8)]
                self.paper.arrow(ends if (tau > 0) == end else ends[::-1], _SHEAR)
        self.paper.text(f"τ = {number_text(tau)} MPa", (1, 3), "start", colour=_SHEAR)


def _plan(paper: Paper, design: Design, case: int) -> None:
    panels = design.study.panels
    plan = _Plan(paper, floats([panels.length[0], panels.width[0]]))
    paper.box(plan.at(plan.size * 0), plan.at(plan.size), PLATING, "none")
    pieces = pieces_of(panels, np.zeros(1, dtype=np.intp), design.layouts)
    stations = np.vstack([pieces.start, pieces.end])
    if panels.opening is not None and not np.isnan(panels.opening[0, 0]):
        corners = panels.opening[0].reshape(2, 2).T
        paper.box(plan.at(corners[0]), plan.at(corners[1]), OPENING_GREY)
        stations = np.vstack([stations, corners])
    lines = plan.at(np.stack([pieces.start, pieces.end], axis=1))
    paper.lines(lines[pieces.kind == STIFFENER], _STEEL, 0.35)
    paper.lines(lines[pieces.kind != STIFFENER], _STEEL, 0.9)
    for at, held in enumerate([SUPPORTED] * 4 if panels.edges is None else panels.edges[0]):
        axis, end = divmod(at, 2)
        edge = [plan.outside(axis, end, share, 0) for share in (0, 1)]
        paper.lines([edge], INK, 0.2 if held == FREE else 0.5, dashed=bool(held == FREE))
        if held != SUPPORTED:
            paper.text(EDGE_NAMES[held], plan.outside(axis, end, 0.5, -2), upright=axis == 0)
    edges = [
        (float(first[0, case]), float((first if second is None else second)[0, case]))
        for first, second in ((panels.sigma_x, panels.sigma_x2), (panels.sigma_y, panels.sigma_y2))
    ]
    for axis in (0, 1):
        plan.dimensions(axis, stations[:, axis])
        plan.normal_stress(axis, edges[axis], float(np.abs(edges).max()) or 1.0)
        tip = floats([2, 68]) + np.diag([1, -1])[axis] * 5
        paper.arrow([(2, 68), tip], GREY)
        paper.text("xy"[axis], tip + np.diag([1, -1])[axis] * 1.6, colour=GREY)
    plan.shear(float(panels.tau[0, case]))


def _members(
    paper: Paper, profile: Profile, count: int, spacing: float, level: float, room: float
) -> None:
    """Up to two of them on the plate, each to scale. The distance between them is not."""
    scale = min(room / profile.height, 12 / max(profile.flange_width, 1))
    web, top = max(profile.web_thickness * scale, 0.4), level - profile.web_height * scale
    flange, roof = profile.flange_width * scale, level - profile.height * scale
    places = floats([_LEFT + 7, _RIGHT - 11])
    for at in places[:count]:
        start = at - (flange if profile.shape == "tee" else web) / 2
        paper.box((at - web / 2, level), (at + web / 2, top), _STEEL, "none")
        paper.box((start, top), (start + flange, roof), _STEEL, "none")
    paper.chain(floats([level, roof]), floats([profile.height]), _LEFT - 3, upright=True)
    if spacing:
        paper.chain(places, floats([spacing]), level - 2)
    sizes = {"web": (profile.web_height, profile.web_thickness)}
    sizes |= {"flange": (profile.flange_width, profile.flange_thickness)} if flange else {}
    for number, (name, (long, thick)) in enumerate(reversed(sizes.items())):
        text = f"{name} {round(long, 1):g} × {round(thick, 1):g}"
        paper.text(text, (places.mean(), level - 9.8 + 2.8 * number), size=2.1)


def _plating(paper: Paper, design: Design, level: float) -> None:
    panels, shape = design.study.panels, floats([(_LEFT, level), (_RIGHT, level)])
    if panels.corrugation is not None and not np.isnan(panels.corrugation[0, 0]):
        shape = np.column_stack([np.linspace(_LEFT, _RIGHT, 10), np.tile([0, 0, -8, -8], 3)[:10]])
        shape += (0, level)
        flange, web, depth = map(length_text, panels.corrugation[0, :3])
        paper.text(f"flange {flange}, web {web}, depth {depth}", (shape[:, 0].mean(), level - 11))
    elif panels.radius is not None and not np.isnan(panels.radius[0]):
        along = np.linspace(_LEFT, _RIGHT, 21)
        shape = np.column_stack([along, level - 6 * np.sin(np.linspace(0.3, np.pi - 0.3, 21))])
        paper.text(f"radius {length_text(panels.radius[0])}", (along.mean(), level - 9))
    paper.lines([shape], INK, 0.6)
    paper.text(f"t = {design.problem.gross_thickness[0]:g}", (_RIGHT + 0.8, level), "start", 2.1)


def _pressure(paper: Paper, pressure: float, side: str, level: float) -> None:
    if side != "both":
        side = "plate" if (pressure < 0) != (side == "plate") else "stiffener"
    for at in np.linspace(_LEFT + 2, _RIGHT - 2, 8) if pressure else ():
        ends = [(at, level + 5), (at, level + 0.8)]
        paper.arrow(ends[::-1] if side == "stiffener" else ends, _PRESSURE)
    words = {"both": ", on either side"}.get(side, f", on the {side} side") * bool(pressure)
    text = f"p = {number_text(1000 * abs(pressure))} kPa{words}"
    paper.text(text, ((_LEFT + _RIGHT) / 2, level + 7.3), colour=_PRESSURE)


def sketch(design: Design, case: int) -> str:
    """For a design of one panel."""
    paper, layout, row = Paper(180, 72), design.layouts[0], design.table.iloc[0]
    _plan(paper, design, case)
    profiles, is_framed = design.problem.profiles, bool(row.get("headers"))
    along = (design.study.panels.width if layout.turned else design.study.panels.length)[0]
    sections = [("Stiffeners", layout.profile, layout.stiffeners, row["spacing_mm"])]
    if layout.stringer_profile >= 0:
        name, gap = "Stringers", along / (layout.stringers + 1)
        name, gap = ("Trimmers and headers", 0) if is_framed else (name, gap)
        sections.append((name, layout.stringer_profile, layout.stringers, gap))
    room = 17.0 if len(sections) > 1 else 24.0
    for number, (name, index, count, gap) in enumerate(sections):
        level = room + (8 if len(sections) > 1 else 20) + 37 * number
        title = f"{name} {profiles[index].name}" if index >= 0 else "Bare plate"
        paper.text(title, ((_LEFT + _RIGHT) / 2, level - room - 3), size=2.6)
        if index >= 0:
            _members(paper, profiles[index], int(count), gap, level, room)
        _plating(paper, design, level)
        if not number:
            side = design.study.settings_at(0, case).rules.pressure_side
            _pressure(paper, float(design.study.panels.pressure[0, case]), side, level)
    return paper.svg
