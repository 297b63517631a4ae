"""The practice, with our added checks, against the ultimate loads of DNV's program PULS."""

import pandas as pd

import stiffopt
from tests.checks.rule_cases import PUBLISHED

SETTINGS = {
    "input.compression": "positive",
    "rules": {"ends": "continuous", "stress_relief": False, "material_factor": 1.0},
    "rules.pressure_side": "plate",
}
RUNS = pd.read_csv(PUBLISHED / "puls-runs.csv")


def utilisation_at(share_of_ultimate):
    table = RUNS.drop(columns=["puls_ultimate", "puls_buckling"]).assign(load_case="PULS")
    in_plane = ["sigma_x_mpa", "sigma_y_mpa", "sigma_y2_mpa", "tau_mpa"]
    table[in_plane] = table[in_plane].mul(share_of_ultimate / RUNS["puls_ultimate"], axis=0)
    return stiffopt.check(table, SETTINGS)["utilisation"]


def test_no_panel_passes_at_its_ultimate_load():
    assert utilisation_at(1.0).min() > 1


def test_under_light_pressure_every_panel_passes_at_three_quarters_of_it():
    assert utilisation_at(0.75)[RUNS["pressure_mpa"] < 0.25].max() < 1
