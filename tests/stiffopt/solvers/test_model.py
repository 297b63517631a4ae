"""Geometry, imperfections and the choice of runs. No solver is needed."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import stiffopt
from checks.profiles import from_designation
from scenarios.messages import InputError
from scenarios.study import load_study
from stiffopt.solvers.panel_model.boundary import build_boundary
from stiffopt.solvers.panel_model.field_mode import field_mode
from stiffopt.solvers.panel_model.imperfections import Variant, imperfection, variants
from stiffopt.solvers.panel_model.mesh import build_mesh
from stiffopt.solvers.panel_model.residual_stress import residual_stress
from stiffopt.solvers.panel_model.specimen import Load, Specimen
from stiffopt.studies.verification.jobs import plan_jobs

TEE = from_designation("T200x8+100x10")
AXIAL = Load((50.0, 50.0))


def job(table, overrides=None, names=("P",), top=None, case=None):
    return plan_jobs(load_study(table, overrides), list(names), top, case, None)[1]


@settings(max_examples=25)
@given(
    st.floats(800, 7000),
    st.floats(800, 5000),
    st.integers(1, 5),
    st.sampled_from(["HP100x7", "FB150x12", "L150x90x10", "T300x9+240x11"]),
    st.integers(0, 2),
    st.sampled_from(["sniped", "continuous"]),
    st.integers(2, 3),
)
def test_any_layout_gives_a_sound_model(length, width, count, name, stringers, ends, divisions):
    load, profile = Load((50.0, 10.0), (5.0, 20.0), 30.0), from_designation(name)
    specimen = Specimen(
        *(length, width, 8.0, load),
        **{"stiffeners": count, "profile": profile, "stringers": stringers},
        **{"stringer_profile": TEE, "ends": ends},
    )
    mesh = build_mesh(specimen, divisions, graded=True)
    a, b, c, d = (mesh.points[mesh.shells[:, corner]] for corner in range(4))
    areas = np.linalg.norm(np.cross(c - a, d - b), axis=1) / 2
    assert areas.min() > 0
    assert areas[: len(mesh.parts[0].shells)].sum() == pytest.approx(specimen.model_length * width)
    assert len(np.unique(mesh.shells)) == len(mesh.points)
    # CalculiX eliminates each equation's first freedom, and refuses to do so twice.
    boundary = build_boundary(specimen, mesh)
    eliminated = [next(iter(equation)) for equation in boundary.equations]
    eliminated += [(point, 2) for point in boundary.supported.tolist()]
    assert len(set(eliminated)) == len(eliminated)
    offsets = imperfection(specimen, mesh, Variant())
    assert offsets[list(mesh.pins)] == pytest.approx(offsets[list(mesh.pins.values())], abs=1e-9)
    assert offsets[boundary.supported, 2] == pytest.approx(0, abs=1e-6)


def test_very_slender_plating_gets_narrow_shells_along_its_edges(panel):
    size = {"length_mm": 5000, "width_mm": 3000, "thickness_mm": 8}
    (found,) = job(panel(sigma_x_mpa=35, **size))
    mesh = build_mesh(found.specimen, found.divisions[0], graded=True)
    corners = np.unique(mesh.points[mesh.shells[:, 0], 1])
    # Von Kármán's strip beside each edge is 0.95 t √(E/fy) wide.
    assert corners[1] < 0.95 * 8 * (210_000 / 355) ** 0.5 / 2


def test_the_settings_scale_residual_stress_and_imperfections(panel):
    (usual,) = job(panel(sigma_x_mpa=50))
    (other,) = job(panel(sigma_x_mpa=50), {"verify": {"residual_stress": 0, "imperfection": 3}})
    mesh = build_mesh(usual.specimen, 2)
    assert np.abs(imperfection(other.specimen, mesh, Variant())).max() == pytest.approx(15, 0.01)
    assert residual_stress(usual.specimen, mesh).any()
    assert not residual_stress(other.specimen, mesh).any()


def test_imperfections_have_the_guidelines_amplitudes():
    specimen = Specimen(3000.0, 2000.0, 8.0, AXIAL, stiffeners=1, profile=TEE, ends="continuous")
    mesh = build_mesh(specimen, 4)
    offsets = imperfection(specimen, mesh, Variant())

    def at(*position):
        return offsets[np.isclose(mesh.points, position).all(axis=1)][0]

    assert at(1500, 1000, 0) == pytest.approx([0, 0, 3000 / 1000])
    assert np.abs(at(1500, 1000, 200 + 8 / 2 + 10 / 2)) == pytest.approx([0, 3, 3])
    assert abs(at(1500, 500, 0)[2] - at(1500, 1500, 0)[2]) == pytest.approx(2 * 5, rel=0.01)


@pytest.mark.parametrize(("load", "waves"), [(AXIAL, (3, 1)), (Load(sigma_y=(9.0, 9.0)), (1, 1))])
def test_the_plates_imperfection_is_its_buckling_mode(load, waves):
    assert field_mode(3000, 1000, load).half_waves == waves


@pytest.mark.parametrize(
    ("side", "pressures"), [("both", [2, -2]), ("plate", [-2, -2]), ("stiffener", [2, 2])]
)
def test_both_bows_are_tried_with_the_pressure_on_its_side(side, pressures):
    specimen = Specimen(3000.0, 2000.0, 8.0, AXIAL, stiffeners=1, profile=TEE)
    found = variants(specimen, -2.0, side, all_modes=True)
    assert [(run.bow, run.pressure) for run in found] == list(zip((1, -1), pressures, strict=True))


def test_a_layout_along_y_turns_the_panel_and_its_stresses(panel):
    stresses = {"sigma_x_mpa": 11, "sigma_x2_mpa": 12, "sigma_y_mpa": 21, "tau_mpa": 5}
    (found,) = job(panel(stiffeners=2, profile="HP100x7", direction="y", **stresses))
    assert (found.specimen.length, found.specimen.width) == (1000, 2000)
    assert found.specimen.load == Load((21, 21), (11, 12), 5)


def test_without_relief_the_stiffeners_carry_the_tables_stress_too(panel):
    table = panel(stiffeners=1, profile="FB100x10", sigma_x_mpa=50)
    (found,) = job(table, {"rules.stress_relief": False})
    assert found.specimen.load.sigma_x == pytest.approx((55, 55))


def test_the_most_utilised_panels_come_with_their_governing_or_the_chosen_case():
    layouts = stiffopt.optimize("example:four-panels").nlargest(2, "utilisation")
    jobs = job("example:four-panels", names=(), top=2)
    expected = layouts[["panel", "governing_case"]].to_numpy().tolist()
    assert [[each.panel, each.load_case] for each in jobs] == expected
    (chosen,) = job("example:four-panels", names=["3.2.1"], case="LC2")
    assert chosen.specimen.load == Load((14.13, 14.13), (14.9, 14.9), 24.24)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ({"names": ["Q"]}, "no panel 'Q'"),
        ({"case": "storm"}, "no load case 'storm'"),
        ({"names": []}, "--top"),
        ({"top": 1}, "--top"),
        ({"names": [], "top": 0}, "--top"),
    ],
)
def test_a_bad_choice_is_refused(panel, arguments, said):
    with pytest.raises(InputError, match=said):
        job(panel(sigma_x_mpa=50), **arguments)
