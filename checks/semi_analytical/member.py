"""A stiffener or a stringer as a bowed beam-column, on the plating as it is at one load.

The plate fields between the members act as hinged links, which carry the stress across and push a
bowed member further out. While they are unbuckled, their own bending helps. Deflections are
positive towards the flange.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from checks.arrays import Floats, floats
from checks.as_built import MEMBER_TOLERANCE
from checks.plate_field import with_shear
from checks.quantities import quantity
from checks.steel import Steel

_LEAST_PLATING = 0.1  # of its breadth, that bends with a member however it has buckled


class Members(NamedTuple):
    """One of `number` equal members. Stresses are at λ = 1."""

    span: Floats
    spacing: Floats
    number: Floats
    thickness: Floats  # of the plate
    area: Floats
    web_area: Floats
    arm: Floats  # from the plate's mid-plane to the profile's centroid
    top: Floats  # and to the top of its flange
    inertia: Floats  # of the profile alone
    yield_stress: Floats
    tied: Floats  # its share of the section; 0 where it is sniped
    along: Floats  # stress
    across: Floats  # force per mm, besides what the plate field brings
    shear: Floats  # and that in shear
    push: Floats  # the most pressure towards the flange
    pull: Floats  # and towards the plate
    torsion: Floats  # G J
    warping: Floats  # E I_ω
    polar: Floats
    web: Floats  # its stiffness against a moment at its foot, per mm
    reach: Floats  # from the centroid to the flange's free edge


class Plating(NamedTuple):
    """What the plate field does to a member, at one point of its path."""

    factor: Floats  # λ
    slack: Floats  # the shortening that the buckles add along the member, times E
    tangent: Floats  # the stiffness along it, over the flat plate's
    across: Floats  # force per mm, weighted by where the member deflects
    softening: Floats  # φ
    moment: Floats  # the greatest that diagonal buckles put into it


@dataclass(frozen=True)
class Bent:
    breadth: Floats = quantity("b_e", "mm", "member", "plating that bends with the member")
    strain: Floats = quantity("σ_s", "MPa", "member", "E times the shortening at its foot")
    instability: Floats = quantity("ω", "", "member", "load over that of overall buckling")
    half_waves: Floats = quantity("j", "", "member", "of that mode, across the members")
    deflection: Floats = quantity("w", "mm", "member", "at mid-span, with the initial bow")
    in_flange: Floats = quantity("σ_f", "MPa", "member", "in the flange at mid-span")
    from_buckles: Floats = quantity("σ_b", "MPa", "member", "and either way, from diagonal buckles")
    tripping: Floats = quantity("σ_T", "MPa", "member", "elastic torsional buckling stress")
    sideways: Floats = quantity("σ_w", "MPa", "member", "at the flange's edge, from its tilt")
    at_middle: Floats = quantity("Δσ_m", "MPa", "member", "bending in the plate at mid-span")
    at_ends: Floats = quantity("Δσ_e", "MPa", "member", "and at the supports")


def _plated(own: Members, steel: Steel, tangent: Floats) -> tuple[Floats, Floats, Floats, Floats]:
    """The breadth, the neutral axis above the plate, E I, and E I with the web's shear in it."""
    lagging = 4 * own.span / (np.pi * (3 - steel.poisson) * (1 + steel.poisson))
    breadth = np.minimum(
        own.spacing * np.clip(tangent, _LEAST_PLATING, 1), lagging * np.tanh(own.spacing / lagging)
    )
    plate = breadth * own.thickness
    axis = own.area * own.arm / (own.area + plate)
    rigidity = steel.youngs_modulus * (own.inertia + plate * own.arm * axis)
    in_shear = rigidity * (np.pi / own.span) ** 2 / (steel.shear_modulus * own.web_area)
    return breadth, axis, rigidity, rigidity / (1 + in_shear)


def _instability(
    own: Members, steel: Steel, plating: Plating, rigidity: Floats, is_stringer: bool
) -> tuple[Floats, Floats]:
    """ω for one half-wave over the span, and the number of half-waves across that is worst."""
    wave, plate = (np.pi / own.span) ** 2, steel.rigidity(own.thickness)
    # A stiffener that shortens with buckled plating takes the force that the plating sheds.
    shed = own.area * (1 - own.tied) * plating.slack * (own.tied > 0)
    force = plating.factor * own.along * own.spacing * own.thickness / (1 - own.tied)
    along = np.maximum(np.maximum(force, shed), 0.0) * wave / own.spacing
    across = np.maximum(plating.across, 0.0)
    unbuckled = np.maximum(1 - (across * own.spacing**2 / (np.pi**2 * plate)) ** 2, 0.0)
    beam, sheet = rigidity * wave**2 / own.spacing, plate * plating.softening * unbuckled
    # (along + across·k)/(beam + sheet·(wave + k)²) is greatest here. k is a squared wave number.
    offset = along / np.maximum(across, 1e-12) - wave
    best = np.hypot(offset, np.sqrt(beam / np.maximum(sheet, 1e-12))) - offset - wave
    turn = np.cos(np.pi / (own.number + 1))
    best = np.clip(best, *(2 * (1 + side * turn) / own.spacing**2 for side in (-1, 1)))
    direct = (along + across * best) / (beam + sheet * (wave + best) ** 2)
    if is_stringer:  # the stiffeners keep the links straight: two half-waves, coupled by the shear
        critical = 3 * np.pi**4 / 4 * rigidity / own.span**3
    else:  # Seydel's orthotropic strip
        ratio = np.sqrt(1 + rigidity / (own.spacing * plate))
        critical = (3.29 * ratio + 2.05) * np.sqrt(ratio) * wave * plate
    narrow = np.minimum(own.span, own.spacing * (own.number + 1))
    critical = np.maximum(critical, 5.34 * np.pi**2 * plate / narrow**2)
    half_waves = np.arccos(1 - best * own.spacing**2 / 2) * (own.number + 1) / np.pi
    return with_shear(direct, plating.factor * own.shear / critical), np.round(half_waves)


def overall_instability(
    own: Members, steel: Steel, plating: Plating, is_stringer: bool
) -> tuple[Floats, Floats]:
    rigidity = _plated(own, steel, plating.tangent)[3]
    return _instability(own, steel, plating, rigidity, is_stringer)


def _twist(own: Members, steel: Steel, across: Floats, stress: Floats) -> tuple[Floats, Floats]:
    """σ_T and σ_w. The plating is a spring, until the stress across it has buckled it."""
    plate = steel.rigidity(own.thickness) / own.spacing
    spring = 4 * plate * np.clip(1 - across * own.spacing / (np.pi**2 * plate), 0, 1)
    spring = spring * own.web / (spring + own.web)
    wave = np.maximum(np.sqrt(spring / own.warping), (np.pi / own.span) ** 2)
    critical = (own.torsion + own.warping * wave + spring / wave) / own.polar
    tilt = steel.youngs_modulus * own.reach * MEMBER_TOLERANCE * np.pi * np.sqrt(wave)
    compressed = np.maximum(stress, 0.0)
    return critical, tilt * compressed / np.maximum(critical - compressed, 0.0)


def bent(own: Members, steel: Steel, plating: Plating, is_stringer: bool) -> Bent:
    """With a new first axis: bowed towards the flange, then towards the plate."""
    modulus, span, is_sniped = steel.youngs_modulus, own.span, own.tied == 0
    breadth, axis, rigidity, softer = _plated(own, steel, plating.tangent)
    instability, half_waves = _instability(own, steel, plating, softer, is_stringer)
    strain = plating.factor * own.along + plating.slack * (1 - own.tied)

    # A sniped member is loaded through its foot alone, and so curves without any moment.
    curved = is_sniped * strain * own.area * own.arm / (own.inertia + own.area * own.arm**2)
    free = np.stack([own.push, -own.pull]) * own.spacing * span**2 / 8
    # A support holds its fixed-end moment, or else its plastic one.
    hinge = np.maximum(own.yield_stress - np.abs(strain), 0.0) * own.area * own.arm
    held = np.where(is_sniped, 0.0, np.clip(2 / 3 * free, -hinge, hinge))
    bow = MEMBER_TOLERANCE * span * floats([1, -1])[:, None]
    bow = bow + span**2 * (curved / (8 * modulus) + (5 * free - 6 * held) / (48 * softer))
    growth = instability / np.maximum(1 - instability, 1e-9)
    middle = free - held + softer * (np.pi / span) ** 2 * bow * growth

    per_moment = modulus / rigidity
    in_flange = strain - curved * own.top - middle * per_moment * (own.top - axis)
    buckled = plating.moment * per_moment * (own.top - axis)
    return Bent(
        breadth,
        strain,
        instability,
        half_waves,
        bow * (1 + growth),
        in_flange,
        buckled,
        *_twist(own, steel, plating.across, in_flange + buckled),
        middle * per_moment * axis,
        -held * per_moment * axis,
    )
