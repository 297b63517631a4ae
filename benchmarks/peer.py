"""DNV checks per second against ANYbuckling, on the same panels, one thread each.

Run as `python -m benchmarks.peer`, with the `benchmark` extra. Every panel has its own plate,
profile and stresses, so nothing is shared between checks. Neither side's set-up is timed.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from anybuckling import FlatStru

from benchmarks.timing import ratio, timed
from checks.arrays import Floats
from checks.dnv import DnvRpC201
from checks.protocol import Ends, Plate, Stresses
from checks.sections import Section
from checks.steel import Steel
from optimizer.assess import BLOCK
from scenarios.study.built_in import DEFAULT_STIFFENERS

PEER_CHECKS: dict[Ends, int] = {"sniped": 4000, "continuous": 100}
OUR_CHECKS = 50 * BLOCK
Inputs = tuple[Plate, Section, Stresses]


def sample() -> list[Inputs]:
    """In the search's blocks. Under compression, since the two treat tension differently."""
    random = np.random.default_rng(0)
    low = [500, 2000, 8, 5, 1, 0, 0]
    high = [1000, 5000, 14, 80, 25, 50, 0.01]
    values = random.uniform(low, high, (OUR_CHECKS, len(low))).T.copy()
    fy, sections = np.full(BLOCK, 355.0), Section.of(DEFAULT_STIFFENERS[8:])
    return [
        (
            Plate(s, span, t, 6 * s, span, fy, fy, Steel()),
            sections[random.integers(len(sections.shape), size=BLOCK)],
            Stresses(x, x, x, y, y, tau, p, x, x),
        )
        for s, span, t, x, y, tau, p in np.split(values, OUR_CHECKS // BLOCK, axis=1)
    ]


def peer_panel(plate: Plate, section: Section, stress: Stresses, ends: Ends, i: int) -> Any:
    def at(*arrays: Floats) -> list[float]:
        return [float(array[i]) for array in arrays]

    s, span, t = at(plate.spacing, plate.span, plate.thickness)
    x, y, tau, p = at(stress.sigma_x, stress.sigma_y1, stress.tau, stress.pressure)
    hw, tw = at(section.web_height, section.web_thickness)
    bf, tf = at(section.flange_width, section.flange_thickness)
    panel = FlatStru("Flat plate, stiffened")
    panel.set_material(mat_yield=355, emodule=210_000, material_factor=1.15, poisson=0.3)
    panel.set_plate_geometry(spacing=s, thickness=t, span=span)
    panel.set_stresses(pressure=p, sigma_x1=x, sigma_x2=x, sigma_y1=y, sigma_y2=y, tau_xy=tau)
    panel.set_stiffener(hw=hw, tw=tw, bf=bf, tf=tf, stf_type="L", spacing=s)
    panel.set_buckling_parameters(
        "DNV-RP-C201 - prescriptive", "ultimate", stiffener_support=ends.capitalize()
    )
    return panel


def compare(ends: Ends) -> None:
    blocks, rules = sample(), DnvRpC201(ends=ends)
    panels = [peer_panel(*blocks[0], ends, i) for i in range(PEER_CHECKS[ends])]

    def run_peer() -> list[Any]:
        return [panel.get_buckling_results() for panel in panels]

    def run_ours() -> list[Any]:
        # A plate keeps the ratios that its clauses share, so each run starts from a new one.
        return [rules.stiffened(replace(plate), *rest).worst.max() for plate, *rest in blocks]

    peer_seconds, results = timed(run_peer, 1)
    speed = ratio(run_peer, run_ours, 11) * OUR_CHECKS / len(panels)
    print(
        f"{ends}: {speed:,.0f} × the peer, "
        f"which takes {peer_seconds / len(panels) * 1e6:,.0f} µs a check"
    )
    sides = ("Overpressure plate side", "Overpressure stiffener side")
    theirs = np.array([max(result["Stiffener"][side] for side in sides) for result in results])
    ours = rules.stiffened(*blocks[0]).utilisations["stiffener_buckling"][: len(theirs)]
    share = (ours / theirs)[(ours < 1.5) & (theirs > 0)]
    low, middle, high = np.percentile(share, [5, 50, 95])
    print(
        f"  stiffener buckling, ours over the peer's, on {len(share):,} panels below 1.5: median "
        f"{middle:.3f}, 5% to 95% {low:.3f} to {high:.3f}, range {share.min():.3f} to "
        f"{share.max():.3f}; the same verdict on {np.mean((ours <= 1) == (theirs <= 1)):.1%} of all"
    )


if __name__ == "__main__":
    with np.errstate(all="ignore"):
        for each in PEER_CHECKS:
            compare(each)
