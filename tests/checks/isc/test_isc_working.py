"""Every printed formula of the guideline, keyed into a calculator, against the code's value."""

from dataclasses import replace

import numpy as np
import pytest

from checks.forms import OUTSTAND, Corrugation, Curve, Edges, Frame, Hole, Kind, Pair, Trimmer
from checks.isc import IscClosedForm
from checks.isc.corrugated import CorrugatedWall
from checks.isc.forms import WithForms
from checks.working import line_of, needed_for, number
from optimizer.assess import assess_places
from scenarios.settings import Settings
from scenarios.study.rule_sets import case_rules
from tests.checks.calculator import hold_working, written_out
from tests.checks.rule_cases import plate, section, stresses
from tests.optimizer.problems import SMALL, layout, one_panel, problem_of

pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning")
PROFILES = ["FB60x6", "FB200x14", "FB400x4", "HP120x7", "HP300x12", "L150x90x10", "T300x9+240x11"]
PAIRS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (2, 0)]  # free, clamped


class Draw:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)

    def one(self, *choices):
        return choices[self.random.integers(len(choices))]

    def sizes(self, low, high, count=None):
        return np.exp(self.random.uniform(np.log(low), np.log(high), count))

    def load(self, scale):
        return self.random.normal(0.6, 1) * scale * self.one(0, 0.02, 0.3, 1, 1)

    def stress(self):
        x, y = self.load(80), self.load(30)
        x2, y2 = (self.one(None, own - abs(own) * self.sizes(0.3, 4)) for own in (x, y))
        return stresses(x, y, abs(self.load(50)), self.load(0.03), x2, y2, self.one(1, 0.8))

    def plate(self, form=None, bare=True):
        s = self.sizes(300, 2500 if bare else 1200)
        span = s * self.sizes(*self.one((1, 2), (1, 12) if bare else (0.3, 10)))
        field = plate(s, span, self.sizes(5, 30), *self.sizes(235, 460, 2))
        return replace(field, form=form)

    def rules(self, kind=Kind.PLAIN, codes=("isc-cfm", "dnv-rp-c201")):
        rules = {
            "code": self.one(*codes),
            "ends": self.one("sniped", "continuous"),
            "pressure_side": self.one("both", "plate", "stiffener"),
            "isc_method": self.one("A", "B"),
            "isc_safety_factor": self.one(1.0, 1.1),
            "isc_thickness_deduction_mm": self.one(0, 0, 1.5),
            "isc_poisson_correction": self.one(False, True),
            "panel_buckling_check": self.one(False, True),
        }
        settings = Settings(rules=rules, service={"stiffener_span_over_deflection": 250})
        service = Kind.CORRUGATED in kind
        strength = not service or self.one(True, True, False)
        return case_rules(settings, kind, strength=strength, service=service)

    def own_rule(self, kind):
        """With a flat plate that is hopeless, so that the kind's own rule is the one written."""
        return WithForms(IscClosedForm(safety_factor=50), kind, 1.15, self.one(0, 1.5))

    def either_rule(self, kind):
        return self.one(self.rules, self.own_rule, self.own_rule)(kind)

    def section(self):
        return section(self.one(*PROFILES))

    def edges(self, fits):
        while not fits(edges := Edges(*(Pair(*np.array(self.one(*PAIRS))) for _ in "xy"))):
            pass
        return edges

    def hole(self):
        length, width, *left = self.sizes(100, 1200, 6)
        return Hole(length, width, tuple(left[:2]), tuple(left[2:]))


def plain(draw):
    rules = draw.rules(codes=["isc-cfm", "isc-cfm", "isc-cfm", ["dnv-rp-c201", "isc-cfm"]])
    yield rules.bare_plate(draw.plate(), draw.stress())
    yield rules.stiffened(draw.plate(bare=False), draw.section(), draw.stress())


def openings(draw):
    rules, stiffener, stress = draw.rules(Kind.OPENING), draw.section(), draw.stress()
    yield rules.bare_plate(draw.plate(draw.hole()), stress)
    form = draw.one(draw.hole(), Frame(draw.hole(), draw.stress().sizes))
    yield rules.stiffened(draw.plate(form, bare=False), stiffener, stress)
    form = Trimmer(*draw.sizes(500, 3000, 3), along_x=draw.one(False, True))
    yield rules.stringer(draw.plate(form, bare=False), stiffener, draw.section(), stress)


def free_edges(draw):
    rules = draw.rules(draw.one(Kind.FREE_EDGE, Kind.FREE_EDGE | Kind.WEB))
    edges = draw.edges(lambda own: own.ends.free + own.sides.free)
    yield rules.bare_plate(draw.plate(edges), draw.stress())
    if draw.one(True, False, False):
        yield rules.stiffened(draw.plate(OUTSTAND, bare=False), draw.section(), draw.stress())


def clamped(draw):
    edges = draw.edges(
        lambda own: own.ends.free == own.sides.free == 0 and 2 in (*own.ends, *own.sides)
    )
    yield draw.either_rule(Kind.CLAMPED_EDGES).bare_plate(draw.plate(edges), draw.stress())


def curved(draw):
    form = Curve(draw.sizes(50, 30_000), np.array(draw.one(False, True)))
    yield draw.either_rule(Kind.CURVED).bare_plate(draw.plate(form), draw.stress())


def corrugated(draw):
    flange, depth = draw.sizes(40, 600, 2)
    is_flat, turned = np.array([draw.one(False, False, True) for _ in range(2)])
    form = Corrugation(flange, depth * draw.sizes(1, 1.5), depth, is_flat, turned)
    yield draw.rules(Kind.CORRUGATED).bare_plate(draw.plate(form), draw.stress())


def rare(draw):
    """The branches that few random cases take."""

    def bare(kind, form, field, stress):
        rules = draw.own_rule(kind) if kind != Kind.CORRUGATED else CorrugatedWall(1.15, 250)
        return rules.bare_plate(replace(field, form=form), stress)

    hinged, clamps, free = (Pair(*np.array(own)) for own in ((0, 0), (0, 2), (2, 0)))
    stocky, stress = plate(300, 310, 90), stresses(40, 5, 10)
    yield bare(Kind.PLAIN, None, plate(300, 3000), stresses(40, 20, y2=-4))
    yield bare(Kind.PLAIN, None, plate(2000, 2100, 6), stresses(0.01, 20))
    yield draw.rules(codes=["isc-cfm"]).stiffened(
        plate(1200, 900), draw.section(), stresses(40, 5, x2=10)
    )
    yield bare(Kind.CLAMPED_EDGES, Edges(clamps, hinged), plate(1000, 4500, 8), stress)
    yield bare(Kind.CLAMPED_EDGES, Edges(clamps, clamps), stocky, stress)
    for edges in (Edges(hinged, free), Edges(free, hinged)):
        yield bare(Kind.FREE_EDGE, edges, stocky, stress)
    for radius, loads in ((7000, stresses(20)), (1000, stresses(-20))):
        yield bare(Kind.CURVED, Curve(np.array(radius), np.False_), plate(4000, 6000), loads)
    shallow = Corrugation(*np.array([100.0, 30, 20]), np.False_, np.False_)
    yield bare(Kind.CORRUGATED, shallow, plate(3000, 6000), stresses(100, p=0.01))


COUNTS = {plain: 40, openings: 8, free_edges: 30, clamped: 30, curved: 50, corrugated: 15, rare: 1}


def hold(assessment):
    """A multiplier that is given as a root must also solve its equation."""
    for line in (lines := written_out(assessment)):
        if line.name.startswith("Λ") and any("root" in own.meaning for own in line.uses.values()):
            assert line.value == pytest.approx(1, abs=1e-6)
    for check, used in assessment.utilisations.items():  # infinite ones too
        assert line_of(check, number(used), lines), check
    return hold_working(replace(assessment, workings=[lambda w: w.lines.extend(lines)]))


@pytest.mark.parametrize("cases", COUNTS, ids=lambda cases: cases.__name__)
def test_every_printed_formula_gives_the_value_of_the_code(cases):
    draw = Draw(0)
    held = [hold(assessment) for _ in range(COUNTS[cases]) for assessment in cases(draw)]
    assert np.mean(held) > 15


def test_a_check_rests_on_the_gross_thickness_and_on_the_proof_of_its_root():
    rules = IscClosedForm(thickness_deduction=1)
    found = rules.stiffened(plate(), section("HP200x9"), stresses(90, 10, 20, 0.02))
    used = number(found.utilisations["plate_induced"])
    lines = needed_for([line_of("plate_induced", used, written_out(found))])
    given = {line.name for line in lines if not line.formula}
    assert {"t_gr", "t_w_gr", "σ_x_gr", "γ_PI"} <= given
    assert not given & {"t", "t_w", "t_f", "σ_x", "σ_y", "τ"}
    assert "Λ_PI" in {line.name for line in lines}


def test_the_fields_and_members_round_a_door():
    door = one_panel((40, 10, 30), opening_length_mm=2000, opening_width_mm=900, opening_x_mm=1000)
    problem = problem_of(door, SMALL | {"rules.ends": "continuous"})
    first, framed = np.zeros(1, dtype=int), layout(problem, 4, "HP160x8", 1, "T200x8+100x10")
    checked = set()
    for part in ("stiffener", "stringer"):
        for at, found in assess_places(problem, 0, part, first, first, framed):
            if at.applies:
                hold(found)
                checked.update(found.utilisations)
    assert {"header", "trimmer_stress", "opening_yield"} <= checked
