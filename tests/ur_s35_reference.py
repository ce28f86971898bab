"""UR S35 and its 2015 form for one panel, in plain numbers. Every minimum and root is found by search.

`taken` collects the names of the branches that were used.
"""

from math import inf, pi, sqrt
from types import SimpleNamespace

import numpy as np
from scipy.optimize import brentq

E, NU = 206000.0, 0.3
taken = set()


def branch(name, value):
    taken.add(name)
    return value


def worst_edge(one, other):
    most, least = max(one, other), min(one, other)
    return (most, least / most) if most > 0 else (least, 1.0)


def case_1(psi):
    if psi >= 0:
        return branch("1a", 8.4 / (psi + 1.1))
    if psi > -1:
        return branch("1b", 7.63 - psi * (6.26 - 10 * psi))
    return branch("1c", 5.975 * (1 - psi) ** 2)


def case_2(al, psi):
    if psi >= 0:
        if al <= 6:
            f1 = branch("2a", (1 - psi) * (al - 1))
        else:
            f1 = branch("2b", min(0.6 * (1 - 6 * psi / al) * (al + 14 / al), 14.5 - 0.35 / al**2))
        return 2 * (1 + 1 / al**2) ** 2 / (1 + psi + (1 - psi) * (2.4 / al**2 + 6.9 * f1) / 100)
    n, w, f4 = (1 - psi) / al, min(3, al), (1.5 - min(1.5, al)) ** 2
    f1 = f2 = f3 = 0
    if psi < 1 - 4 * al / 3:
        f5 = 9 / 16 * (1 + max(-1, psi)) ** 2
        return branch("2i", 5.972 * n**2 / (1 - f5 * (f5 / 1.81 + (1 + 3 * psi) / 5.24)))
    if al > 6 * (1 - psi):
        f1 = branch("2c", min(0.6 * (1 / n + 14 * n), 14.5 - 0.35 * n**2))
    elif al >= 3 * (1 - psi):
        f1 = branch("2d", 1 / n - 1)
    elif al >= 1.5 * (1 - psi):
        f1 = branch("2e", 1 / n - (2 - w * n) ** 4 - 9 * (w * n - 1) * (2 / 3 - n))
    elif al >= 1 - psi and al > 1.5:
        f1, f2 = branch("2f", (2 * (1 / n - 16 * (1 - w / 3) ** 4) * (1 / n - 1), 3 * n - 2))
    elif al >= 1 - psi:
        f1, f2 = branch("2g", (2 * (1.5 / (1 - psi) - 1) * (1 / n - 1), psi * (1 - 16 * f4**2) / (1 - al)))
    else:
        f2 = branch("2h", 1 + 2.31 * (n - 1) - 48 * (4 / 3 - n) * f4**2)
        f3 = 3 * f4 * (n - 1) * (f4 / 1.81 - (al - 1) / 1.31)
    return 200 * (1 + n**2) ** 2 / ((1 - f3) * (100 + 2.4 * n**2 + 6.9 * f1 + 23 * f2))


def held_factor(p, psi, on_short_edge):
    al, b = max(p.l, p.s) / min(p.l, p.s), min(p.l, p.s)
    c = min(1.25, 1.25 - 0.12 * psi)
    lc = c / 2 * (1 + sqrt(1 - 0.88 / c))
    f_long = 1.0
    if p.f_long:
        f_long = p.f_long
    elif p.shape and p.support == "continuous" and p.l >= p.s:
        f_long += {"flat": 0.1, "bulb": 0.3, "tee": 0.3, "angle": 0.4}[p.shape] * min(1, p.tw / p.t) ** 3
    K = f_long * case_1(psi) if on_short_edge else p.f_tran * case_2(al, psi)
    lam = slenderness(p, K, b)
    if on_short_edge:
        return branch("Cx stocky", 1) if lam <= lc else branch("Cx", c * (1 / lam - 0.22 / lam**2))
    R = branch("Cy stocky", lam * (1 - lam / c)) if lam < lc else branch(f"Cy {p.method}", 0.22)
    F = max(0, (1 if p.method == "B" else 1 - 1 / al) * (1 - (K / 0.91 - 1) / min(max(lam**2 - 0.5, 1), 3)))
    V = lam + 14 / (15 * lam) + 1 / 3
    H = max(R, lam - 2 * lam / (c * (V + sqrt(V**2 - 4))))
    return c * (1 / lam - (R + F**2 * (H - R)) / lam**2)


def slenderness(p, K, b):
    return sqrt(p.fp / (K * pi**2 * E * (p.t / b) ** 2 / (12 * (1 - NU**2))))


def free_factor(p, psi, method):
    al, psi, is_long = max(p.l, p.s) / min(p.l, p.s), max(psi, -1), p.l >= p.s
    q = 0.425 + (1 / al**2 if is_long else al**2)
    if p.sx2 >= p.sx1:
        K = branch("4" if is_long else "7", q * (3 - psi) / 2)
    elif psi >= 0:
        K = branch("3a" if is_long else "6a", 4 * q / (3 * psi + 1))
    else:
        K = branch("3b" if is_long else "6b", 4 * q * (1 + psi) - 5 * psi * (1 - 3.42 * psi))
    if not is_long:
        K /= al**2
    if p.clamped and is_long:
        K = max(K, branch("5a", 1.28) if al >= 1.64 else branch("5b", 1 / al**2 + 0.56 + 0.13 * al**2))
    elif p.clamped:
        K = max(K, branch("8", 1 + 0.56 / al**2 + 0.13 / al**4))
    lam = slenderness(p, K, min(p.l, p.s))
    if method == "A":
        return branch("free A", min(1, 0.75 / lam))
    return branch("free B stocky", 1) if lam <= 0.7 else branch("free B", 1 / (lam**2 + 0.51))


def flat_plate(p, old):
    al, b, is_long = max(p.l, p.s) / min(p.l, p.s), min(p.l, p.s), p.l >= p.s
    (s1, psi1), (s2, psi2) = worst_edge(p.sx1, p.sx2), worst_edge(p.sy1, p.sy2)
    C1 = C2 = 1
    if s1 > 0:
        C1 = free_factor(p, psi1, "B" if old else p.method) if p.free else held_factor(p, psi1, is_long)
    if s2 > 0:
        if p.free:
            return branch("free edge pushed", inf)
        C2 = held_factor(p, psi2, not is_long)
    if not p.free:
        K = branch("15", sqrt(3) * (5.34 + 4 / al**2))
    else:
        K = branch("18", sqrt(3) * (0.6 + 4 / al**2)) if is_long else branch("19", 8)
    bp = b / p.t * sqrt(p.fp / E)
    e, B = 2 / bp**0.25, 0.7 - 0.3 * bp / al**2
    X, Y = p.S * s1 / (C1 * p.fp), p.S * s2 / (C2 * p.fp)
    T = p.S * sqrt(3) * abs(p.tau) / (min(1, 0.84 / slenderness(p, K, b)) * p.fp)
    found = [T, *((v**e + T**e) ** (1 / e) for v in (X, Y) if v >= 0)]
    if old:
        return max(found)
    if min(s1, s2) < 0:
        return max(*found, branch("tension", p.S * sqrt(s1**2 - s1 * s2 + s2**2 + 3 * p.tau**2) / p.fp))
    return max(*found, (X**e - B * (X * Y) ** (e / 2) + Y**e + T**e) ** (1 / e))


def stepped(name, value, bounds, results):
    place = sum(value > bound for bound in bounds)
    return branch(f"{name} {place}", results[place])


def curved_plate(p):
    d, R, t = p.l, p.radius, p.t
    z, h = d / sqrt(R * t), d / R * sqrt(t / R)
    axial = stepped("K ax", h, [0.5], [1 + 2 * z**2 / 3, z**2 * max(0.4, 0.267 * (3 - h))])
    hoop = stepped("K tg", h, [1.63], [z + 3 / z**0.35, 0.3 * (d / R) ** 2 + 2.25 * (R**2 / (d * t)) ** 2])
    shear = stepped("K tau", h, [8.7], [sqrt(3 * (28.3 + 0.67 * z**3)), 0.28 * sqrt(3) * z * d / R])
    a, o, s = (slenderness(p, K, d) for K in (axial, hoop, shear))
    if p.bilge:
        Ca, Co = branch("bilge", (min(1, 0.65 / a**2), min(1, 0.8 / o**2)))
    else:
        Ca = stepped("C ax", a, [0.25, 1, 1.5], [1, 1.233 - 0.933 * a, 0.3 / a**3, 0.2 / a**2])
        Co = stepped("C tg", o, [0.4, 1.2], [1, 1.274 - 0.686 * o, 0.65 / o**2])
    Cs = stepped("C tau", s, [0.4, 1.2], [1, 1.274 - 0.686 * s, 0.65 / s**2])
    X, Y, T = (
        p.S * v / p.fp
        for v in (max(p.sx1, p.sx2, 0) / Ca, max(p.sy1, p.sy2, 0) / Co, sqrt(3) * abs(p.tau) / Cs)
    )
    if not max(X, Y, T):
        return 0.0
    return 1 / first_root(
        lambda g: (g * X) ** 1.25 - 0.5 * g**2 * X * Y + (g * Y) ** 1.25 + (g * T) ** 2 - 1, 2 / max(X, Y, T)
    )


def first_root(excess, top):
    """Below `top`, which may be a pole or infinite. Infinite if there is none."""
    steps = np.geomspace(1e-12, 0.5, 400)
    grid = top * np.concatenate([steps, 1 - steps[::-1]]) if top < inf else np.geomspace(1e-9, 1e9, 200)
    over = np.flatnonzero(excess(grid) >= 0)
    return brentq(excess, grid[over[0] - 1], grid[over[0]], xtol=1e-14) if over.size else inf


def column(p):
    sx, psi = max(p.sx1, p.sx2), worst_edge(p.sx1, p.sx2)[1]
    b1 = p.s * held_factor(p, psi, p.l >= p.s) if sx > 0 else p.s
    r = {"continuous": 1 / sqrt(3), "sniped-one-end": 0.75, "sniped": 1}[p.support] * p.l / p.s
    chi = branch("chi", min(1, 1.12 / (1 + 1.75 / r**1.6))) if r >= 1 else branch("chi short", 0.407 * r)
    tw = p.tw * (1 - 2 * pi**2 / 3 * (p.hw / p.s) ** 2 * (1 - b1 / p.s)) if p.shape == "flat" else p.tw
    if tw <= 0:
        return branch("no web", None)
    layers = [(min(b1, chi * p.s), 0, p.t), (tw, p.t, p.t + p.hw), (p.bf, p.t + p.hw, p.t + p.hw + p.tf)]
    area, first, second = (sum(w * (hi**n - lo**n) / n for w, lo, hi in layers) for n in (1, 2, 3))
    z, As = first / area, tw * p.hw + p.bf * p.tf
    inertia = max(second - area * z**2, p.s * p.t**3 / 12)
    A = As + p.s * p.t
    return SimpleNamespace(
        sx=sx, I=inertia, Z={-1: inertia / (p.t + p.hw + p.tf - z), 1: inertia / z}, f={-1: p.fs, 1: p.fp},
        wna=z - p.t / 2, As=As, A=A, Ae=As + b1 * p.t, FE=pi**2 * E * inertia / p.l**2,
    )  # fmt: skip


def torsion(p, old):
    hw, tw, bf, tf, Aw, Af = p.hw, p.tw, p.bf, p.tf, p.hw * p.tw, p.bf * p.tf
    taken.add(p.shape)
    if p.shape == "flat":
        return hw, tw / 2, hw**3 * tw / 3, hw * tw**3 / 3 * (1 - 0.63 * tw / hw), hw**3 * tw**3 / 36
    ef = hw + tf / 2
    It = hw * tw**3 / 3 * (1 - 0.63 * tw / hw) + bf * tf**3 / 3 * (1 - 0.63 * tf / bf)
    yw = bf / 2 if p.shape == "tee" else bf - (hw * tw**2 + tf * bf**2) / (2 * (Aw + Af))
    if p.shape == "tee":
        Iw = bf**3 * tf * ef**2 / 12
    elif old:
        Iw = Af * ef**2 * bf**2 / 12 * (Af + 2.6 * Aw) / (Af + Aw)
    else:
        Iw = (Af**3 + Aw**3) / 36
        Iw += ef**2 * ((Af * bf**2 + Aw * tw**2) / 3 - (Af * bf + Aw * tw) ** 2 / (4 * (Af + Aw)))
    return ef, yw, Aw * hw**2 / 3 + Af * ef**2, It, Iw


def failure(total, top, f):
    """The utilisation of one mode, whose stress is `total` of the factor."""
    if total(0.0) >= f:
        return branch("fails unloaded", inf)
    if top > 1 and total(1.0) <= 0:
        return branch("skipped", 0.0)
    return 1 / first_root(lambda g: total(g) - f, top)


def overall(p, c):
    sy, psi = worst_edge(p.sy1, p.sy2)
    sy, cy = max(sy, 0), branch("cy", (1 + psi) / 2) if psi >= 0 else branch("cy mixed", 1 / (2 * (1 - psi)))
    sav = max(0, c.sx - NU * cy * sy * c.As / c.A)
    Nx, Ny, W, n = sav * c.A / p.s, cy * sy * p.t, 6 * p.s, np.arange(1.0, 400)
    D1, D2 = E * c.I / p.s, E * p.t**3 / (12 * (1 - NU**2))
    Gb = Gt = inf
    if Nx or Ny:
        stiffness = pi**2 * (D1 * W**4 + 2 * D2 * n**2 * p.l**2 * W**2 + D2 * n**4 * p.l**4)
        Gb = float(min(stiffness / (p.l**2 * W**2 * (W**2 * Nx + n**2 * p.l**2 * Ny))))
    if p.tau and D2 <= D1:
        Gt = branch("Gt", (D1**3 * D2) ** 0.25 * (8.125 + 5.64 * sqrt(D2 / D1) - 0.6 * D2 / D1))
    elif p.tau:
        Gt = branch("Gt bare", sqrt(2 * D1 * D2) * (8.3 + 1.525 * D1 / D2 - 0.493 * (D1 / D2) ** 2))
    Gt /= (p.l / 2) ** 2 * (abs(p.tau) or 1) * p.t
    if min(Gb, Gt) == inf:
        return inf, 1.0, sy
    G = 2 / (1 / Gb + sqrt(1 / Gb**2 + 4 / Gt**2))
    lG = sqrt(min(p.fp, p.fs) / (G * sqrt(sav**2 - sav * sy + sy**2 + 3 * p.tau**2)))
    return G, stepped("Csl", lG, [1.56], [1 - lG**4 / 12, 3 / lG**4]), sy


def stiffener(p, c, pressure):
    G, Csl, sy = overall(p, c)
    sx = branch("fe", max(0, c.sx - NU * sy)) if p.fe and c.sx > 0 else c.sx
    sa, lt, m = sx * c.A / c.Ae, min(p.l, p.tripping or inf), np.arange(1.0, 2000)
    ef, yw, Ip, It, Iw = torsion(p, old=False)
    eps = p.t**3 / (3 * p.s) if p.shape == "flat" else 1 / (3 * p.s / p.t**3 + 2 * p.hw / p.tw**3)
    every = E / Ip * ((m * pi / lt) ** 2 * Iw + It / 2.6 + eps * (lt / (m * pi)) ** 2)
    sET, m = float(every.min()), float(m[every.argmin()])
    divisor = branch(p.support, {"continuous": 24, "sniped-one-end": 14.2, "sniped": 8}[p.support])

    def mode(j):
        twists = j < 0 and sa > 0

        def total(g):
            M = c.FE * Csl * p.l / 1000 * g / (G - g) + j * pressure * p.s * p.l**2 / divisor
            if p.support != "continuous":
                M += 1.2 * j * c.wna * g * sx * c.A
            sw = E * yw * ef * 1e-4 * lt / (m * p.hw) * (m * pi / lt) ** 2
            return g * sa + M / c.Z[j] + (sw * (1 / (1 - g * sa / sET) - 1) if twists else 0)

        return failure(total, min(G, sET / sa) if twists else G, c.f[j] / p.S)

    return 1 / G, mode(-1), mode(1)


def stiffener_2015(p, c, pressure):
    s, span, t = p.s, p.l, p.t
    if span >= 2 * s:
        m1, m2, ca = branch("2015 long", (1.47, 0.49, (span / (2 * s) + 2 * s / span) ** 2))
    else:
        m1, m2, ca = branch("2015 short", (1.96, 0.37, (1 + (span / (2 * s)) ** 2) ** 2))
    cf = c.FE * (pi / span) ** 2 * (1 + 1 / (1 + 0.91 * (12 * c.I / (s * t**3) - 1) / ca))

    def Pz(g):
        excess = np.maximum(0, g * abs(p.tau) - t * sqrt(p.fp * E * (m1 / span**2 + m2 / s**2)))
        return t / s * (g * max(0, c.sx) * c.A / (s * t) * (pi * s / span) ** 2 + sqrt(2) * excess)

    G, sa, lt = first_root(lambda g: Pz(g) - cf, inf), c.sx * c.A / c.Ae, min(span, p.tripping or inf)
    ef, yw, Ip, It, Iw = torsion(p, old=True)
    fixed = 1 + (lt / pi) ** 2 / sqrt(Iw * (0.75 * s / t**3 + p.hw / p.tw**3))
    sET = E / Ip * (fixed * pi**2 * Iw / lt**2 + 0.385 * It)
    sw = E * yw * ef * 1e-3 * lt / p.hw * (pi / lt) ** 2 * (1 / (1 - 0.4 * p.fs / sET) - 1)
    sw = branch("2015 trips", inf) if sET <= 0.4 * p.fs else sw

    def mode(j):
        sag = j * pressure * s * span**4 / (384 * E * c.I)
        w, divisor = (span / 1000 + sag, 24) if p.support == "continuous" else (j * c.wna + 5 * sag, 8)

        def total(g):
            M = c.FE * Pz(g) * w / (cf - Pz(g)) + j * pressure * s * span**2 / divisor
            return g * sa + M / c.Z[j] + (sw if j < 0 and sa > 0 else 0)

        return failure(total, G, c.f[j])

    return 1 / G, mode(-1), mode(1)


def utilisations(p, old=False):
    """`p.pressure` is in MPa, on `p.side`."""
    if old:
        p = SimpleNamespace(**vars(p) | {"S": 1, "method": "A", "f_tran": 1})
    found = {"plate": flat_plate(p, old)}
    if p.radius and p.radius <= 2500 * p.t:
        found["plate"] = min(found["plate"], curved_plate(p))
    if not p.shape:
        return found
    if (c := column(p)) is None:
        return found | {"overall": inf, "stiffener": inf}
    signs = {"plate": [1], "stiffener": [-1], "either": [1, -1]}[p.side]
    results = [(stiffener_2015 if old else stiffener)(p, c, sign * p.pressure) for sign in signs]
    return found | {"overall": results[0][0], "stiffener": max(max(result[1:]) for result in results)}
