"""A script that adds the members to a GeniE workspace, in the words of GeniE's own journals."""

import re
from collections.abc import Iterator

from checks.arrays import Floats
from checks.profiles import Profile
from scenarios.fe.geometry import unit
from stiffopt.solvers.stiffened.members import Stiffening

NOT_RUN = (
    "The GeniE script has NOT BEEN RUN in GeniE. Try it on a copy of your workspace, and look at "
    "each beam's side and flange. Its beams are not sniped."
)


def _metres(*sizes: float) -> str:
    return ", ".join(f"{round(size / 1000, 6) + 0.0:.10g} m" for size in sizes)


def _vector(direction: Floats) -> str:
    return f"Vector3d({_metres(*1000 * direction)})"


def _section(profile: Profile) -> str:
    """The flange is at the bottom, as in GeniE's own angles and tees."""
    height, web = profile.height, profile.web_thickness
    width, flange = profile.flange_width, profile.flange_thickness
    if profile.shape == "flat":
        return f"BarSection({_metres(height, web)})"
    if profile.shape == "tee":  # an I whose upper flange is next to nothing
        return (
            f"UnsymISection({_metres(height, web, web, web / 2, 1e-3, width, width / 2, flange)})"
        )
    return f"LSection({_metres(height, width, web, flange)})"


def _word(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9]", "_", text)


def genie_script(panels: list[Stiffening]) -> str:
    return "\n".join(_lines(panels)) + "\n"


def _lines(panels: list[Stiffening]) -> Iterator[str]:
    yield f"// From stiffopt. {NOT_RUN}"
    used = dict.fromkeys(each.profile for panel in panels for each in panel.members if each.profile)
    sections = {own: f"Sct{n}_{_word(own.name)}" for n, own in enumerate(used, start=1)}
    yield from (f"{name} = {_section(profile)};" for profile, name in sections.items())
    steels = {fy: f"Steel_{_word(f'{fy:g}')}" for fy in sorted({p.stiffener_yield for p in panels})}
    for strength, name in steels.items():
        constants = "7850 kg/m^3, 2.1e+11 Pa, 0.3, 1.2e-05 delC^-1, 0.03 N*s/m"
        yield f"{name} = MaterialLinear({strength * 1e6:.0f} Pa, {constants});"
    yield "Stiffopt = Set();"
    for panel in panels:
        if panel.new_thickness:
            yield f"// BY HAND: make the plate of {panel.name} {panel.new_thickness:g} mm thick."
        for number, member in enumerate(panel.members, start=1):
            if member.profile is None:
                continue
            beam = f"Bm_{_word(panel.name.replace('--', '-m'))}_{number}"
            start, end = member.stations.points[[0, -1]]
            axes = f"LocalSystem({_vector(unit(end - start))}, {_vector(-member.side)})"
            yield f"{beam} = StraightBeam(Point({_metres(*start)}), Point({_metres(*end)}));"
            yield f"{beam}.section = {sections[member.profile]};"
            yield f"{beam}.material = {steels[panel.stiffener_yield]};"
            yield f"{beam}.localSystemRule = ConstantLocalSystem({axes});"
            yield f"{beam}.CurveOffset = AlignedCurveOffset(frFlushTop, 0 m);"
            yield f"Stiffopt.add({beam});"
