"""DNV-RP-C201 for uniform stresses, one number at a time, as the practice writes its formulas.

The manual's choices and added checks are written out with them.
It shares no code with the product, and is its referee. A failed root or division raises.
"""

from math import inf, pi, sqrt

E, G, GAMMA = 210_000.0, 210_000.0 / 2.6, 1.15


def perry(slenderness, mu):
    k = 1 + mu + slenderness**2
    return (k - sqrt(k**2 - 4 * slenderness**2)) / (2 * slenderness**2)


def von_mises(sx, sy, tau):
    return sqrt(sx**2 + sy**2 - sx * sy + 3 * tau**2)


def over(demand, resistance):
    if resistance <= 0:
        raise ValueError("no resistance")
    return demand / resistance


def section_5(s, span, t, fy, sx, sy, tau, p):
    sj = von_mises(sx, sy, tau)
    psi_y = (1 - (sj / fy) ** 2) / sqrt(1 - 0.75 * (sx / fy) ** 2 - 3 * (tau / fy) ** 2)
    psi_x = (1 - (sj / fy) ** 2) / sqrt(1 - 0.75 * (sy / fy) ** 2 - 3 * (tau / fy) ** 2)
    capacity = 4 * fy / GAMMA * (t / s) ** 2 * (psi_y + (s / span) ** 2 * psi_x)
    return {"yield": sj * GAMMA / fy, "plate_pressure": over(p, capacity)}


def c_x(s, t, fy):
    slenderness = 0.525 * s / t * sqrt(fy / E)
    return 1 if slenderness <= 0.673 else (slenderness - 0.22) / slenderness**2


def sigma_y_r(s, span, t, fy, sy, p):
    if sy < 0:
        return fy
    column = 1.1 * s / t * sqrt(fy / E)
    kappa = perry(column, 0.21 * (column - 0.2)) if column < 2 else 1 / (2 * column**2) + 0.07
    kp = 1.0
    if p > 2 * (t / s) ** 2 * fy:
        kp = max(0, 1 - max(0, 0.05 * s / t - 0.75) * (p / fy - 2 * (t / s) ** 2))
    r = 1.3 * t / span * sqrt(E / fy)
    return (r + kappa * (1 - r)) * fy * kp


def k_l(s, span):
    return 5.34 + 4 * (s / span) ** 2 if span >= s else 5.34 * (s / span) ** 2 + 4


def c_tau(web):
    return 1 if web <= 0.8 else 1 - 0.625 * (web - 0.8) if web <= 1.2 else 0.9 / web


def c_tau_e(web):
    return 1 if web <= 0.8 else 1 - 0.8 * (web - 0.8) if web <= 1.25 else 1 / web**2


def hinged_across(b, span, t, fy):
    beta = b / t * sqrt(fy / E)
    strips = b * (2.25 / beta - 1.25 / beta**2)
    elastic = min(fy, pi**2 * E / 10.92 * (t / b) ** 2 * (1 + (b / span) ** 2) ** 2)
    return elastic, (strips * fy + (span - strips) * elastic) / span


def hinged(s, span, t, fy, x, sy, z, p, pressure_usage, ends, c_shear=1):
    (b, a), bare = sorted((s, span)), ends is None
    elastic, strength = hinged_across(b, span, t, fy)
    yield_lines = 6 * fy * (t / b) ** 2 / (sqrt(3 + (b / a) ** 2) - b / a) ** 2
    unstressed = 4 * fy / GAMMA * (t / b) ** 2 * (1 + (b / a) ** 2)
    q = min(pressure_usage, 1) * unstressed / (2 * yield_lines)
    x = max(x, 0) * (1 + 8 * q**3 if bare else 1)
    y = max(sy, 0) * GAMMA / min(strength, sigma_y_r(s, span, t, fy, sy, p))
    y /= {None: (1 - q) ** 2, "sniped": 1 - q, "continuous": 1 - q * q}[ends]
    z /= min(1 - q * q, c_shear, c_shear * (1.2 - q)) if bare else 1
    ci, squareness = 1 - b / (120 * t), min(1, (2 * b / a) ** 2) if bare else 1
    ci = ci * squareness * (elastic / fy if bare else 1) if ci > 0 else max(ci, squareness - 1)
    cross = bare * (1 - elastic / fy) * max(0, 1 - b / t / 300)
    d = sqrt(max(x * x + y * y - max(ci - cross, -1) * x * y, x * x, y * y))
    return d * d + z * z + cross * d * z


def bare_plate(s, span, t, fy, sx, sy, tau, p):
    x = sx * GAMMA / (c_x(s, t, fy) * fy if sx > 0 else fy)
    y = over(sy * GAMMA, sigma_y_r(s, span, t, fy, sy, p))
    web = 0.795 * s / t * sqrt(fy / (E * k_l(s, span)))
    c = c_tau_e(web) if sy > 0 else min(c_tau(web), c_tau_e(web) - 2 * sy * sqrt(3) / fy)
    ci = 1 if min(sx, sy) < 0 else max(0, 1 - s / (120 * t))
    interaction = x**2 + y**2 - ci * x * y + (tau * GAMMA * sqrt(3) / (c * fy)) ** 2
    lateral, z = section_5(s, span, t, fy, sx, sy, tau, p), tau * GAMMA * sqrt(3) / fy
    return lateral | {
        "plate_buckling": max(interaction, abs(x), abs(y)),
        "hinged_plate": hinged(
            s, span, t, fy, x, sy, z, p, lateral["plate_pressure"], None, c_tau(web)
        ),
    }


def plated(breadth, t, hw, tw, bf, tf):
    """Area, second moment, z_p and z_t, summed over three rectangles."""
    parts = [(breadth, t, 0), (tw, hw, t / 2 + hw / 2), (bf, tf, t / 2 + hw + tf / 2)]
    area = sum(b * h for b, h, _ in parts)
    zp = sum(b * h * z for b, h, z in parts) / area
    inertia = sum(b * h**3 / 12 + b * h * (z - zp) ** 2 for b, h, z in parts)
    return area, inertia, zp, t / 2 + hw + tf - zp


def c_ys(s, span, t, fy, sx, sy, p):
    if sy < 0:
        return min(1, (sqrt(4 - 3 * (sy / fy) ** 2) + sy / fy) / 2)
    resistance, ci = sigma_y_r(s, span, t, fy, sy, p), max(0, 1 - s / (120 * t))
    return sqrt(1 - over(sy, resistance) ** 2 + ci * sx * sy / (c_x(s, t, fy) * fy * resistance))


def f_t(fy, elastic):
    slenderness = sqrt(fy / elastic)
    return fy if slenderness <= 0.6 else fy * perry(slenderness, 0.35 * (slenderness - 0.6))


def f_et(s, span, t, fy, profile, sx, sy, tau, length):
    shape, hw, tw, bf, tf = profile
    sx, sy, beta = max(sx, 0), max(sy, 0), 1
    if s <= span:
        sj, c, euler = von_mises(sx, sy, tau), 2 - s / span, E * (t / s) ** 2
        terms = (sx / (3.62 * euler)) ** c + (sy / (0.9 * euler)) ** c + (tau / (5 * euler)) ** c
        f_ep = fy / sqrt(1 + (fy / sj * terms ** (1 / c)) ** 2)
        restraint = hw / s * (t / tw) ** 3 * sqrt(1 - min(1, sj / f_ep))
        beta = (3 * restraint + 0.2) / (restraint + 0.2)
    if shape == "flat":
        return (beta + 2 * (hw / length) ** 2) * G * (tw / hw) ** 2
    aw, af, ef = hw * tw, bf * tf, 0 if shape == "tee" else (bf - tw) / 2
    iz = af * bf**2 / 12 + ef**2 * af / (1 + af / aw)
    twisting = beta * (aw + (tf / tw) ** 2 * af) / (aw + 3 * af) * G * (tw / hw) ** 2
    return twisting + pi**2 * E * iz / ((aw / 3 + af) * length**2)


def f_k(squash, euler, z, radius):
    slenderness = sqrt(squash / euler)
    if slenderness <= 0.2:
        return squash
    return squash * perry(slenderness, (0.34 + 0.08 * z / radius) * (slenderness - 0.2))


def least(convex, low, high):
    for _ in range(70):
        left, right = low + (high - low) / 3, high - (high - low) / 3
        low, high = (low, right) if convex(left) < convex(right) else (left, high)
    return convex(low)


def interaction(n, q, span, u, r, on_plate_side, z_range=None):
    """Section 7.7.2, or 7.7.1 where `z_range` is given. `r` holds the resistances."""
    if n >= r["NE"]:
        return inf
    k, s, p, d = 1 - n / r["NE"], n / r["Nks"] + u, n / r["Nkp"] + u, 2 * n / r["NRd"]
    if z_range is None:
        m, e = q * span**2 / 8, n * r["zp"]
        if on_plate_side:
            return max(s - d + (m + e) / (k * r["Mst"]), p + (m + e) / (k * r["Mp"]))
        return max(
            s + (m - e) / (k * r["Ms2"]),
            p - d + (m - e) / (k * r["Mp"]),
            s - d + (e - m) / (k * r["Mst"]),
            p + (e - m) / (k * r["Mp"]),
        )
    m1, m2 = q * span**2 / 12, q * span**2 / 24

    def at(z):
        if on_plate_side:
            return max(
                s + (m1 - n * z) / (k * r["Ms1"]),
                p - d + (m1 - n * z) / (k * r["Mp"]),
                s - d + (m2 + n * z) / (k * r["Mst"]),
                p + (m2 + n * z) / (k * r["Mp"]),
            )
        return max(
            s - d + (m1 + n * z) / (k * r["Mst"]),
            p + (m1 + n * z) / (k * r["Mp"]),
            s + (m2 - n * z) / (k * r["Ms2"]),
            p - d + (m2 - n * z) / (k * r["Mp"]),
        )

    return least(at, *z_range)


def resistances(fy, gross, net, area, length, torsional):
    """`torsional` is f_T over a fraction of the span; `net` gives the moduli."""
    radius = sqrt(gross[1] / gross[0])
    euler, wes, wep = pi**2 * E * (radius / length) ** 2, net[1] / net[3], net[1] / net[2]
    return {
        "zp": gross[2],
        "NE": area * euler,
        "NRd": area * fy / GAMMA,
        "Nks": area * f_k(torsional(1), euler, gross[3], radius) / GAMMA,
        "Nkp": area * f_k(fy, euler, gross[2], radius) / GAMMA,
        "Mst": wes * fy / GAMMA,
        "Mp": wep * fy / GAMMA,
        "Ms1": wes * torsional(0.4) / GAMMA,
        "Ms2": wes * torsional(0.8) / GAMMA,
    }


def web_left(force, fy, hw, tw, tf):
    usage = force * GAMMA * sqrt(3) / ((hw + tf) * tw * fy)
    if usage >= 1:
        raise ValueError("no web is left")
    return usage, tw * (1 - usage if usage > 0.5 else min(1, 3 - 5 * usage))


def first_yield(section, breadth, t, moment, along, across, tau, eccentric):
    """The greatest stress in the flange, or von Mises in the plate, with the moment either way."""
    area, inertia, zp, zt = plated(breadth, t, *section[1:])
    in_plate = {along, along + eccentric * along * area * zp * zp / inertia}
    return max(
        abs(along) + moment * zt / inertia,
        *(
            von_mises(axial + way * moment * zp / inertia, across, tau)
            for axial in in_plate
            for way in (1, -1)
        ),
    )


def at_the_nose(section, t, force):
    _, hw, tw, _, tf = section
    return sqrt(3) * force / ((hw + tf) / 4 + t) / tw


def spent(s, span, t, fy, sx, sy, p):
    return 1 - c_ys(s, span, t, fy, sx, sy, p) ** 2 if sy > 0 else 0


def outer_field(s, span, t, fy, profile, sx, sy, p, se, u, continuous):
    """Its utilisation, and the share of its strength that the plating needs."""
    area, inertia, to_foot, _ = plated(0, t, *profile[1:])
    working = area if continuous else area / (1 + area * to_foot**2 / inertia)
    needed = GAMMA * max(sx, 0) * (s * t + area) / fy
    used = max(needed / (se * t + working) + u, GAMMA**2 * spent(s, span, t, fy, sx, sy, p))
    return used, (needed - working) / (c_x(s, t, fy) * s * t)


def stiffened(
    s, span, t, fy, profile, sx, sy, tau, p, relief, ends, side="both", bracket=inf, lg=inf
):
    """`sx` is already relieved."""
    _, hw, tw, bf, tf = profile
    continuous = ends == "continuous"
    se = s * min(1, c_x(s, t, fy) * min(c_ys(s, span, t, fy, sx, sy, each) for each in (p, 0)))
    gross, inertia = plated(se, t, hw, tw, bf, tf), plated(s, t, hw, tw, bf, tf)[1]
    kc = 2 * (1 + sqrt(1 + 10.9 * inertia / (t**3 * s)))
    c0 = gross[1] / gross[3] * fy * (13.3 if continuous else 8.9) / (kc * E * t**2 * s)
    p0, n = c0 * max(sy, 0), sx * (hw * tw + bf * tf + s * t)
    local = 0.904 * k_l(s, span) * E * (t / s) ** 2
    overall = 36 * E / (s * t * span**2) * (t**3 * s / 10.9 * inertia**3) ** 0.25
    shear = tau * GAMMA / min(fy / sqrt(3), local, overall)
    pf = 12 * gross[1] / max(gross[2:]) * fy / (span**2 * s * GAMMA)
    web_usage, web = web_left(p * s * span / 2, fy, hw, tw, tf)
    net = plated(se, t, hw, web, bf, tf)

    def torsional(fraction):
        return f_t(fy, f_et(s, span, t, fy, profile, sx, sy, tau, min(fraction * span, bracket)))

    def beam_column(pressure, section, sides):
        length = span * (1 - 0.5 * min(1, pressure / pf) if continuous else 1)
        r = resistances(fy, gross, section, section[0], length, torsional)
        z_range = (tf / 2 - gross[3], gross[2]) if continuous else None
        return max(
            interaction(force, (pressure + p0) * s, span, shear**2, r, on_plate_side, z_range)
            for force in {n, max(n, 0)}
            for on_plate_side in sides
        )

    sides = (True, False) if side == "both" else (side == "plate",)
    moment = p * s * span**2 / (12 if continuous else 8)
    unloaded = plated(min(se, s * c_x(s, t, fy)), t, hw, web, bf, tf)
    r = resistances(fy, gross, unloaded, unloaded[0], span, torsional)
    z_range = (0, 0) if continuous else None
    buckling = max(
        beam_column(p, net, sides),
        beam_column(0, gross, (True, False)),
        *(interaction(0, p * s, span, 0, r, each, z_range) for each in sides),
    )
    bent = first_yield(profile, min(s, 0.4 * span), t, moment, sx, sy, tau, not continuous)
    bent = max(bent, 0 if continuous else at_the_nose(profile, t, p * s * span / 2))
    if not continuous:
        noses = (sqrt(2) - 1) * (hw + tf) / 4 * tw * max(lg / s - 1, 0) / (lg / s)
        across = GAMMA * max(sy, 0) / hinged_across(min(s, span), span, t, fy)[1]
        raised = 1 + (1 - c_x(s, t, fy)) * (2 * across) ** 2
        bent = max(bent, raised * sx / relief / (c_x(s, t, fy) + noses / (s * t)))
    tau_y = fy / sqrt(3)
    z = tau * GAMMA / tau_y / c_tau(sqrt(tau_y * sqrt(local**-2 + overall**-2)))
    ksp = sqrt(1 - 3 * (tau / fy) ** 2)
    outer, share = outer_field(s, span, t, fy, profile, sx, sy, p, se, shear**2, continuous)
    lateral = section_5(s, span, t, fy, sx if continuous else sx / relief, sy, tau, p)
    return lateral | {
        "plate_shear": tau * sqrt(3) * GAMMA / fy,
        "plate_transverse": over(abs(sy) * GAMMA, ksp * sigma_y_r(s, span, t, fy, sy, p)),
        "panel_shear": shear,
        "inelastic_shear": z + 4 * max(2 * lateral["yield"] - 1, 0) * tau * GAMMA / overall,
        "stiffener_buckling": buckling,
        "stiffener_shear": web_usage,
        "outer_field": outer,
        "hinged_plate": hinged(s, span, t, fy, share, sy, z, p, lateral["plate_pressure"], ends),
        "stiffener_stress": bent * GAMMA / fy,
    }


def girder_buckling(s, span, t, lg, fy, profile, tee, sx, sy, tau, p, web, plating):
    """`plating` is CxG CyG."""
    _, hw, tw, bf, tf = tee
    le = span * plating * sqrt(1 - 3 * (tau / fy) ** 2)
    gross = plated(le, t, hw, tw, bf, tf)
    euler = pi**2 * E * gross[1] / gross[0] / lg**2
    inertia = plated(s, t, *profile[1:])[1]
    critical = min(0.6 * fy, 18 * E / (t * span**2) * (t * inertia / s) ** 0.75)
    q = min(1, max(0, sqrt(fy / euler) - 0.2))
    c = max(0, q * (7 - 5 * (s / span) ** 2) * (tau / critical) ** 2)
    te = t + (profile[1] * profile[2] + profile[3] * profile[4]) / s
    factor = 0.4 * te / (hw * (1 - s / lg)) * fy / E * (lg / span) ** 2
    p0 = max(factor, 0.02 * te / span) * (max(sx, 0) + c * tau)
    iz = tf * bf**3 / 12 + hw * tw**3 / 12

    def torsional(fraction):
        return f_t(fy, pi**2 * E * iz / ((bf * tf + hw * tw / 3) * (fraction * lg) ** 2))

    net = plated(min(le, 0.4 * lg), t, hw, web, bf, tf)
    r = resistances(fy, gross, net, le * t + hw * web + bf * tf, lg, torsional)
    n = sy * (span * t + hw * tw + bf * tf)
    return max(
        interaction(force, load * span, lg, 0, r, on_plate_side)
        for force, load in ((n, p + p0), (0, p))
        for on_plate_side in (True, False)
    )


def girder(s, span, t, lg, fy, profile, tee, sx, sy, tau, p):
    cxg = sqrt(1 - (max(sx, 0) / (c_x(s, t, fy) * fy)) ** 2)
    cyg = {max(sy, 0): min(1, c_ys(s, span, t, fy, sx, max(sy, 0), p))}
    if sy < 0:
        cyg[sy] = 1 if lg >= 2 * span else min(1, lg / (span * sqrt(4 - (lg / span) ** 2)))
    web_usage, web = web_left(p * span * lg / 2, fy, tee[1], tee[2], tee[4])
    buckling = max(
        girder_buckling(s, span, t, lg, fy, profile, tee, sx, stress, tau, p, web, cxg * factor)
        for stress, factor in cyg.items()
    )
    bent = first_yield(tee, min(span, 0.4 * lg), t, p * span * lg**2 / 8, sy, sx, tau, False)
    bent = max(bent, at_the_nose(tee, t, p * span * lg / 2))
    _, inertia, to_plate, _ = plated(min(span, 1.3 * t * sqrt(E / fy)), t, *tee[1:])
    raised = 1 + GAMMA * (p * span * lg**2 / 8) * to_plate / inertia / fy
    used_up = max(1 - cxg**2, raised**2 * spent(s, span, t, fy, sx, sy, p))
    return {
        "stringer_buckling": buckling,
        "stringer_shear": web_usage,
        "stringer_stress": max(bent * GAMMA / fy, GAMMA**2 * used_up),
    }
