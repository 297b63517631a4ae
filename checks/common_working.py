"""The lines that every rule set's working begins with: its inputs, and its cross-sections."""

from typing import Any

from checks.protocol import Plate, Stresses
from checks.sections import Section
from checks.working import Working


def inputs(w: Working, plate: Plate, stress: Stresses) -> None:
    w.take(plate, s="spacing", l="span", t="thickness", L_G="panel_width", L="panel_length")
    w.take(plate, f_y="yield_stress", f_ys="stiffener_yield")
    w.given("E", plate.steel.youngs_modulus, "MPa", "Young's modulus")
    w.given("G", plate.steel.shear_modulus, "MPa", "shear modulus")
    w.given("ν", plate.steel.poisson, "", "Poisson's ratio")
    w.take(stress, σ_x="sigma_x", τ="tau", p="pressure")
    # A stress that is the same at both edges prints under one name.
    if stress.sigma_x1 == stress.sigma_x2 == stress.sigma_x:
        w.same(σ_x1="σ_x", σ_x2="σ_x")
    else:
        w.take(stress, σ_x1="sigma_x1", σ_x2="sigma_x2")
    if stress.unrelieved_x1 == stress.sigma_x1 and stress.unrelieved_x2 == stress.sigma_x2:
        w.same(σ_x1_u="σ_x1", σ_x2_u="σ_x2")
    elif stress.unrelieved_x1 == stress.unrelieved_x2:
        w.given("σ_x0", stress.unrelieved_x1, "MPa", "along the field, before relief")
        w.same(σ_x1_u="σ_x0", σ_x2_u="σ_x0")
    else:
        w.take(stress, σ_x1_u="unrelieved_x1", σ_x2_u="unrelieved_x2")
    if stress.sigma_y1 == stress.sigma_y2:
        w.given("σ_y", stress.sigma_y1, "MPa", "across the field")
        w.same(σ_y1="σ_y", σ_y2="σ_y")
    else:
        w.take(stress, σ_y1="sigma_y1", σ_y2="sigma_y2")


def compression(w: Working, name: str) -> str:
    """The symbol of a stress, with tension as zero."""
    return name if w[name] >= 0 else f"max({name}, 0)"


def von_mises(x: str, y: str) -> str:
    return f"sqrt({x}**2 + {y}**2 - {x}*{y} + 3*τ**2)"


def profile(w: Working, section: Section, mark: str = "") -> None:
    """Gives h_w, t_w, b_f, t_f, A_w, A_f, A_s, z_s and I_0, each followed by `mark`."""
    sizes = {"h_w": "web_height", "t_w": "web_thickness", "b_f": "flange_width"}
    sizes["t_f"] = "flange_thickness"
    w.take(section, **{name + mark: field for name, field in sizes.items()})
    text = """
        A_w# = h_w#*t_w# ; ; mm²: web
        A_f# = b_f#*t_f# ; ; mm²: flange
        A_s# = A_w# + A_f# ; ; mm²: area of the profile
        z_s# = (A_w#*h_w#/2 + A_f#*(h_w# + t_f#/2))/A_s# ; ; mm: centroid above the plate
        I_0# = (A_w#*h_w#**2 + A_f#*t_f#**2)/12 + A_w#*A_f#*(h_w# + t_f#)**2/(4*A_s#)
        .. ; ; mm⁴: about that centroid
    """
    w.write("The profile", None, text.replace("#", mark))


def plated(
    w: Working, heading: str, step: Any, breadth: str, names: str, mark: str = "", at: str = ""
) -> None:
    """The `profile` of this `mark` on the plating whose symbol is `breadth`.

    `names` are the symbols of its area, z_p, z_t and second moment. `step` is the code's result,
    with the fields of a `PlatedSection`, or None. `at` is the clause.
    """
    area, to_plate, to_top, inertia = names.split()
    what = ".area", ".to_plate neutral axis to plate", ".to_top and to the top", ".inertia"
    if step is None:
        what = "mm²: area", "mm: neutral axis to plate", "mm: and to the top", "mm⁴: second moment"
    text = f"""
        {area} = A_s# + {breadth}*t ; {at} ; {what[0]}
        {to_plate} = A_s#*(z_s# + t/2)/{area} ; {at} ; {what[1]}
        {to_top} = h_w# + t_f# + t/2 - {to_plate} ; {at} ; {what[2]}
        {inertia} = I_0# + {breadth}*t*(t**2/12 + (z_s# + t/2)*{to_plate}) ; {at} ; {what[3]}
    """
    w.write(heading, step, text.replace("#", mark))
