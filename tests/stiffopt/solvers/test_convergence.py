"""The error of a mesh, and what follows from it, on made-up factors. No solver is needed."""

import sys

import numpy as np
import pytest

import stiffopt
from scenarios.messages import InputError
from stiffopt.solvers.calculix.analyses import Outcome
from stiffopt.studies.verification.convergence import LADDER, mesh_error

THREES = [LADDER[start : start + 3] for start in range(len(LADDER) - 2)]
DIED = Outcome("lower-bound", 0.5, "It gave up.", ended="error")
LATE = Outcome("lower-bound", 0.5, "Out of time.", ended="time-limit")
FAILED = Outcome("failed", message="No equilibrium.", ended="error")


@pytest.mark.parametrize("divisions", THREES)
@pytest.mark.parametrize("order", [1, 1.33, 2])
def test_the_error_of_a_power_law_is_found_with_a_quarter_to_spare(divisions, order):
    factors = 2 + 3 / np.array(divisions, dtype=float) ** order
    assert mesh_error(divisions, factors) == pytest.approx(1.25 * (factors[-1] - 2), rel=0.01)


def test_the_error_covers_any_mix_of_first_to_second_order():
    random = np.random.default_rng(18)
    for divisions in THREES * 50:
        sizes = 1 / np.array(divisions)[:, None]
        excess = (random.uniform(0, 3, 2) * sizes ** random.uniform(1, 2, 2)).sum(axis=1)
        assert mesh_error(divisions, 2 + excess) >= excess[-1]


def test_two_meshes_that_agree_by_luck_are_not_converged():
    assert mesh_error((4, 6, 8), (3.0, 2.0, 2.0)) > 0.4


@pytest.mark.parametrize("factors", [(2.0, 1.9, 2.1), (2.0, 2.1, 1.9), (2.0, 2.0, 1.8)])
def test_a_factor_that_jumps_is_not_trusted_to_within_its_jump(factors):
    assert mesh_error((4, 6, 8), factors) > 0.2


def test_two_meshes_give_no_error():
    assert mesh_error((4, 6), (2.0, 2.0)) is None


@pytest.fixture
def verify(panel, monkeypatch):
    """With what the solver finds, by divisions, for each bow. The required factor is 1.15."""

    def run(first, second=lambda divisions: 9.0, **settings):
        def collapse(specimen, mesh, variant, *_):
            found = (first if variant.bow > 0 else second)(mesh.divisions)
            return found if isinstance(found, Outcome) else Outcome("limit-point", found)

        monkeypatch.setattr("stiffopt.studies.verification.collapse", collapse)
        table = panel(sigma_x_mpa=10, stiffeners=1, profile="HP100x7", length_mm=1000)
        own = {"solver": sys.executable, **settings}
        return stiffopt.verify(table, "P", {"verify": own}).summary

    return run


def tried(report):
    return [[mesh["mesh_divisions"] for mesh in run["meshes"]] for run in report["runs"]]


def test_a_large_factor_on_a_coarse_mesh_is_no_reason_to_stop(verify):
    report = verify(lambda d: 0.9 + 40 / d**2, tolerance=0.2)
    assert report["mesh_divisions"] == 16 and report["verdict"] == "undecided"
    assert report["mesh_factors"].startswith("3: 5.344; 4: 3.400; 6: 2.011")


def test_refining_stops_at_the_tolerance_and_spares_the_stronger_bow(verify):
    # With 6 divisions the error is 1.25 × 4/36 of 2.11, or 6.6%; with 8 it is 3.8%.
    report = verify(lambda d: 2 + 4 / d**2, lambda d: 2.5 + 4 / d**2)
    assert tried(report) == [[3, 4, 6, 8], [3, 4, 6]]
    assert (report["verdict"], report["converged"], report["reason"]) == ("holds", True, "")
    assert report["factor_error"] == pytest.approx(1.25 * 4 / 64)
    assert report["assured_factor"] == pytest.approx(2 - 0.25 * 4 / 64)
    assert report["coarse_mesh_factor"] == pytest.approx(2 + 4 / 36)
    assert tried(verify(lambda d: 2 + 4 / d**2, tolerance=0.07))[0] == [3, 4, 6]


def test_a_bow_that_seems_stronger_but_falls_faster_is_followed(verify):
    report = verify(lambda d: 1.3, lambda d: 1 + 12 / d**2, tolerance=0.1)
    assert tried(report) == [[3, 4, 6], [3, 4, 6, 8, 11, 16]]
    assert report["governing_run"] == "bow-to-plate" and report["verdict"] == "undecided"


@pytest.mark.parametrize(
    ("exact", "verdict", "said"),
    [
        (1.16, "holds", ""),
        (1.14, "undecided", "below the required 1.15"),  # the mesh gives 1.168
        (1.05, "marginal", ""),
        (0.99, "undecided", "below the design load"),  # the mesh gives 1.018
        (0.9, "collapses", ""),
    ],
)
def test_the_error_counts_against_the_layout(verify, exact, verdict, said):
    report = verify(lambda d: exact + 1 / d**2)
    assert report["verdict"] == verdict and said in report["reason"]
    assert report["panels_not_in_order"] == (verdict != "holds")


def test_a_factor_that_never_settles_is_undecided_however_large(verify):
    report = verify(lambda d: 5 + 30 / d, lambda d: 99.0)
    assert (report["verdict"], report["converged"]) == ("undecided", False)
    assert "Not converged" in report["reason"] and "no more than 16" in report["reason"]


@pytest.mark.parametrize(("asked", "meshes"), [(4, [2, 3, 4]), (6, [3, 4, 6]), (12, [6, 8, 12])])
def test_a_mesh_that_is_asked_for_gets_its_error_from_coarser_ones(verify, asked, meshes):
    report = verify(lambda d: 3 + 0.1 / d**2, mesh_divisions=asked)
    assert tried(report) == [meshes] * 2 and report["verdict"] == "holds"
    assert verify(lambda d: 3 + 30 / d**2, mesh_divisions=asked)["verdict"] == "undecided"


@pytest.mark.parametrize(("factor", "verdict"), [(5.0, "undecided"), (0.9, "collapses")])
def test_a_single_mesh_can_only_condemn(verify, factor, verdict):
    report = verify(lambda d: factor, mesh_divisions=3)
    assert (report["verdict"], report["factor_error"]) == (verdict, None)
    assert "not known" in report["reason"]


@pytest.mark.parametrize("trouble", [DIED, FAILED])
def test_a_mesh_on_which_the_solver_gives_up_is_passed_over_but_two_are_not(verify, trouble):
    report = verify(lambda d: trouble if d == 4 else 2.0)
    assert tried(report)[0] == [3, 4, 6, 8] and report["verdict"] == "holds"
    report = verify(lambda d: trouble if d > 4 else 2.0)
    assert tried(report)[0] == [3, 4, 6, 8] and report["verdict"] == "undecided"
    assert trouble.message in report["reason"]


def test_the_time_limit_ends_refining_and_keeps_the_last_whole_result(verify):
    report = verify(lambda d: LATE if d > 6 else 2 + 9 / d**2)
    assert tried(report)[0] == [3, 4, 6, 8]
    assert (report["collapse_factor"], report["verdict"]) == (2.25, "undecided")
    assert "Out of time." in report["reason"]


def test_a_collapse_stands_though_the_other_bow_fails(verify):
    assert verify(lambda d: 0.9, lambda d: FAILED)["verdict"] == "collapses"
    assert verify(lambda d: 3.0, lambda d: FAILED)["verdict"] == "undecided"


@pytest.mark.parametrize(("factor", "verdict"), [(1.2, "holds"), (0.9, "undecided")])
def test_a_load_that_still_rises_at_the_end_of_the_travel_can_only_acquit(verify, factor, verdict):
    assert verify(lambda d: Outcome("lower-bound", factor))["verdict"] == verdict


def test_a_model_too_large_for_three_meshes_is_refused(panel):
    table = panel(sigma_x_mpa=10, length_mm=30_000, stiffeners=9, profile="FB60x6")
    with pytest.raises(InputError, match="more than 50,000 shells"):
        stiffopt.verify(table, "P")
