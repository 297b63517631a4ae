"""Section 3.3.3(4) as printed, in its own units (cm, kN/m²), with γ found by stepping up.

It shares no code with the product, and referees the closed-form multiplier.
"""

from math import inf, pi, sqrt

import numpy as np
from scipy.optimize import brentq

E = 210_000
_STEPS = np.concatenate([[0], np.geomspace(1e-5, 1e5, 40_000)])


def _first_root(function, limit):
    grid = np.append(_STEPS[limit > _STEPS], limit * (1 - 1e-12))
    above = np.flatnonzero(function(grid) >= 0)
    if not len(above):
        return limit
    return brentq(function, grid[above[0] - 1], grid[above[0]], xtol=1e-14) if above[0] else 0.0


def _twist_stress(profile, s, span, tp, fys):
    hw, tw = profile.web_height, profile.web_thickness
    bf, tf = profile.flange_width, profile.flange_thickness
    aw, af, ef = hw * tw, bf * tf, hw + tf / 2
    it = hw * tw**3 / 3e4 * (1 - 0.63 * tw / hw)
    if profile.shape == "flat":
        ip, iw, yw = hw**3 * tw / 3e4, hw**3 * tw**3 / 36e6, tw / 2
    else:
        ip = (aw * (ef - tf / 2) ** 2 / 3 + af * ef**2) * 1e-4
        it += bf * tf**3 / 3e4 * (1 - 0.63 * tf / bf)
        iw = af * ef**2 * bf**2 / 12e6 * (af + 2.6 * aw) / (af + aw)
        yw = bf - (hw * tw**2 + tf * bf**2) / (2 * (aw + af))
    if profile.shape == "tee":
        iw, yw = bf**3 * tf * ef**2 / 12e6, bf / 2
    fixation = 1 + (span / pi) ** 2 * 1e-3 / sqrt(iw * (0.75 * s / tp**3 + (ef - tf / 2) / tw**3))
    elastic = E / ip * (fixation * pi**2 * iw * 1e2 / span**2 + 0.385 * it)
    if elastic <= 0.4 * fys:
        return inf
    twist = span / hw * 1e-3
    return E * yw * (tf / 2 + hw) * twist * (pi / span) ** 2 * (1 / (1 - 0.4 * fys / elastic) - 1)


def stiffener_utilisations(profile, s, span, tp, fy, fys, x, y, psi, tau, kpa, sniped):
    """Overall, stiffener-induced and plate-induced η; `kpa` is positive on the plate side."""
    hw, tw = profile.web_height, profile.web_thickness
    bf, tf = profile.flange_width, profile.flange_thickness
    c = {"flat": 0.1, "bulb": 0.3, "angle": 0.4, "tee": 0.3}[profile.shape]
    restraint = 1 if sniped else 1 + c * min(tw / tp, 1) ** 3
    slender = sqrt(fy / (4 * restraint * pi**2 * E / 10.92 * (tp / s) ** 2))
    cx = 1.13 * (1 / slender - 0.22 / slender**2) if slender > 0.83075 else 1
    ratio = (span if sniped else span / sqrt(3)) / s
    width = s * min(cx, min(1.12 / (1 + 1.75 / ratio**1.6), 1) if ratio >= 1 else 0.407 * ratio)
    if profile.shape == "flat":
        tw *= 1 - 2 * pi**2 / 3 * (hw / s) ** 2 * (1 - cx)
    area = hw * tw + bf * tf
    parts = [(width, tp, 0), (tw, hw, (tp + hw) / 2), (bf, tf, hw + (tp + tf) / 2)]
    wna = sum(b * h * z for b, h, z in parts) / (area + width * tp)
    inertia = sum(b * h**3 / 12 + b * h * (z - wna) ** 2 for b, h, z in parts) / 1e4
    fe = (pi / span) ** 2 * E * inertia * 1e4
    half = span / (2 * s)
    cxa = (half + 1 / half) ** 2 if span >= 2 * s else (1 + half**2) ** 2
    cp = 1 / (1 + 0.91 / cxa * (12 * inertia * 1e4 / (s * tp**3) - 1))
    cf = fe * (pi / span) ** 2 * (1 + cp)
    m1, m2 = (1.47, 0.49) if span / s >= 2 else (1.96, 0.37)
    spread = 0.5 * (1 + psi) if psi >= 0 else 1 / (2 * (1 - psi))

    def pz(gamma):
        tau1 = np.maximum(gamma * tau - tp * sqrt(fy * E * (m1 / span**2 + m2 / s**2)), 0)
        axial = gamma * x * (1 + area / (s * tp)) * (pi * s / span) ** 2
        return tp / s * (axial + 2 * spread * gamma * y + sqrt(2) * tau1)

    overall = _first_root(lambda gamma: pz(gamma) - cf, 1e5)
    found = [1 / overall]
    for sign, arm, strength in (
        (-1, hw + tf + tp / 2 - wna, fys - _twist_stress(profile, s, span, tp, fys)),
        (1, wna + tp / 2, fy),
    ):
        modulus = inertia * 10 / arm
        moment = sign * kpa * s * span**2 / (8e3 if sniped else 24e3)
        w = sign * kpa * s * span**4 * (5 if sniped else 1) / (384e7 * E * inertia)
        w += sign * wna if sniped else span / 1000

        def excess(gamma, moment=moment, w=w, modulus=modulus, strength=strength):
            axial = x * (s * tp + area) / (cx * s * tp + area)
            bending = (fe * pz(gamma) * w / (cf - pz(gamma)) + moment) / (1000 * modulus)
            return gamma * axial + bending - strength

        gamma = _first_root(excess, overall)
        found.append(1 / gamma if gamma else inf)
    return found
