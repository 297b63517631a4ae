"""From a panel's stresses to those of one plate field, written out for the calculation sheet."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from checks.arrays import Ints
from checks.common_working import profile
from checks.forms import OUTSTAND, Frame, Hole, Trimmer
from checks.working import Working, is_same, number
from optimizer.fields import Field, Loads
from optimizer.framing import Framing
from optimizer.layouts import Layouts
from optimizer.problem import Problem

_HEADING = "From the panel to its plate field"
_REACHES = "(n - 1)/(n + 1)", "(n**2 - 1)*(s/L_G)**2"  # evenly spaced, and not
_FIRST = np.zeros(1, dtype=np.intp)


def _derive(w: Working, name: str, value: Any, formulas: Iterable[str], what: str) -> None:
    """By the formula that gives the field's own value. Without one, it is an input."""
    if formula := w.matching(value, formulas, or_else=""):
        w.write(_HEADING, None, f"{name} = {formula} ; ; {what}")
    w.given(name, value, *what.rpartition(": ")[::2])


def _panel(w: Working, loads: Loads) -> None:
    for axis, edges, where in (("x", loads.x, "along"), ("y", loads.y, "across")):
        if edges[0] == edges[1]:
            w.given(f"σ_{axis}0", edges[0], "MPa", f"the panel's, {where} the stiffeners")
            w.same(**{f"σ_{axis}{edge}": f"σ_{axis}0" for edge in "ab"})
        else:
            w.given(f"σ_{axis}a", edges[0], "MPa", f"the panel's greater, {where} the stiffeners")
            w.given(f"σ_{axis}b", edges[1], "MPa", "its lesser")


def _relieved(w: Working, field: Field, *others: str) -> list[str]:
    """The formulas of σx at the panel's two edges. `others` may give the share of added area."""
    shares = "n*A_s/(L_G*t)", *others
    _derive(w, "r", field.relief.mean, (f"1/(1 + {each})" for each in shares), "stress relief")
    if w["σ_xa"] == w["σ_xb"]:
        return ["r*σ_xa"]
    bending = (f"1/(1 + {each}*{reach})" for each in shares for reach in _REACHES)
    _derive(w, "r_b", field.relief.bending, bending, "relief of in-plane bending")
    w.write(_HEADING, None, "σ_m = (σ_xa + σ_xb)/2 ; ; MPa: mean stress")
    return [f"r*σ_m + r_b*({edge} - σ_m)" for edge in ("σ_xa", "σ_xb")]


def _net_stresses(w: Working, field: Field, framing: Framing, loads: Loads) -> None:
    stress, hole = field.stress, framing.framed_hole
    w.given("n_p", sum(framing.passing), "", "stiffeners that pass the opening")
    w.given("a_0", hole.length, "mm", "the opening, along the stiffeners")
    w.given("b_0", hole.width, "mm", "and across them")
    w.given("τ_0", loads.tau, "MPa", "the panel's shear")
    if isinstance(form := field.plate.form, Trimmer) and not form.along_x:
        w.given("a_1", form.field, "mm", "the bay beside the trimmer")
        w.write(_HEADING, None, "l = (a_1 + a_0)/2 ; ; mm: plating that the trimmer carries")
    _derive(w, "k_x", hole.net_factors[0], ["L_G/(L_G - b_0)"], "for the net section")
    _derive(w, "k_y", hole.net_factors[1], ["L/(L - a_0)"], "for the net section")
    along = [f"k_x*({edge})" for edge in _relieved(w, field, "n_p*A_s/((L_G - b_0)*t)")]
    _derive(w, "σ_x", stress.sigma_x, along, "MPa: on the net section")
    _derive(w, "σ_x0", stress.unrelieved_x1, ["k_x*σ_xa", "k_x*σ_xb"], "MPa: without relief")
    _derive(w, "σ_y", stress.sigma_y1, ["k_y*σ_ya", "k_y*σ_yb"], "MPa: on the net section")
    factors = "k_x", "k_y", "((k_x - 1)*(k_y - 1) - 1)"
    _derive(w, "τ", stress.tau, (f"{k}*τ_0" for k in factors), "MPa: shear round the opening")


def _outer_part(w: Working, names: str, values: Any, edges: str, parts: str, what: str) -> None:
    """The first or the last of equal parts of a linear stress."""
    larger, smaller = edges.split()
    step = f"({larger} - {smaller})/{parts}"
    pairs = (larger, f"{smaller} + {step}"), (f"{larger} - {step}", smaller)
    for name, value, formulas, edge in zip(
        names.split(), values, pairs, ("more", "less"), strict=True
    ):
        _derive(w, name, value, formulas, f"MPa: {edge} compressed {what}")


def _strip_stresses(w: Working, field: Field, loads: Loads, layout: Layouts) -> None:
    stress, parts = field.stress, "(n + 1)"
    if layout.spacing.any():
        parts = "(2*L_G/(L_G - (n - 1)*s))"
    unknown = np.full(1, -np.inf)
    strip = loads.worst_strip(layout.stiffeners, layout.stiffeners + 1, unknown)
    if is_known := bool(np.isfinite(strip)):
        w.given("σ_s", strip, "MPa", "the model's worst strip")
    if len(edges := _relieved(w, field)) == 1:
        _derive(w, "σ_x1", stress.sigma_x1, edges, "MPa: relieved")
        w.same(σ_x2="σ_x1")
        along = [*edges, *["r*σ_s"] * is_known]
    else:
        text = f"σ_A = {edges[0]} ; ; MPa: relieved\nσ_B = {edges[1]} ; ; MPa: at the other edge"
        w.write(_HEADING, None, text)
        values = stress.sigma_x1, stress.sigma_x2
        _outer_part(w, "σ_x1 σ_x2", values, "σ_A σ_B", parts, "edge")
        values = stress.unrelieved_x1, stress.unrelieved_x2
        _outer_part(w, "σ_x1_u σ_x2_u", values, "σ_xa σ_xb", parts, "edge, unrelieved")
        along = ["σ_x1"]
        for line in ["σ_x2", *["(σ_x2 + r*(σ_s - σ_x2_u))"] * is_known]:
            lever = f"max(σ_x1 - σ_x2 - abs({line}), 0)**3/(6*(σ_x1 - σ_x2)**2)"
            along += [line, f"max(σ_x1, {line})", f"max({line}, 0) + {lever}"]
            along.append(f"{along[-1]} + min(max(σ_x1, {line}), 0)")
    if isinstance(hole := field.plate.form, Hole):
        w.given("b_0", hole.width, "mm", "the opening, across the stiffeners")
        along = [f"({each})*s/(s - b_0/2)" for each in along]
    _derive(w, "σ_x", stress.sigma_x, along, "MPa: on the stiffener and its plate")
    if not is_same(number(stress.sigma_y1 - stress.sigma_y2), w["σ_ya"] - w["σ_yb"]):
        values = stress.sigma_y1, stress.sigma_y2
        _outer_part(w, "σ_y1 σ_y2", values, "σ_ya σ_yb", "(g + 1)", "end of the bay")


def _bare(w: Working, field: Field) -> None:
    w.given("s", field.plate.spacing, "mm", "short side")
    w.given("l", field.plate.span, "mm", "long side")
    w.given("σ_x", field.stress.sigma_x, "MPa", "along the long side")
    w.given("σ_x1", field.stress.sigma_x1, "MPa", "along the long side, the greater")
    w.given("σ_x2", field.stress.sigma_x2, "MPa", "and the lesser")


def write_field(w: Working, problem: Problem, case: Ints, layout: Layouts, field: Field) -> None:
    """For a problem of one panel. A rule set's working goes on from these lines."""
    if not layout.stiffeners.any():
        return _bare(w, field)
    plate, loads = field.plate, Loads(problem, _FIRST, case, layout.turned)
    w.given("n", layout.stiffeners, "", "stiffeners")
    w.given("g", layout.stringers, "", "stringers")
    w.take(plate, L_G="panel_width", L="panel_length", t="thickness")
    profile(w, problem.net_sections(problem.zone_of())[layout.profile])
    _derive(w, "s", plate.spacing, ["L_G/(n + 1)"], "mm: width of the field")
    _derive(w, "l", plate.span, ["L/(g + 1)"], "mm: span")
    _panel(w, loads)
    if plate.form is OUTSTAND:
        w.given("p_0", loads.pressure, "MPa", "the panel's pressure")
        _derive(w, "p", field.stress.pressure, ["2*p_0"], "MPa: beside the free edge")
    if isinstance(plate.form, Frame | Trimmer):
        _net_stresses(w, field, Framing(problem.panels, _FIRST, layout), loads)
    else:
        _strip_stresses(w, field, loads, layout)
