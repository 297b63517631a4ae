import sys

import pandas as pd
import pytest


@pytest.fixture
def panel():
    """Makes a table of one bare plate, 2000 × 1000 × 10, with these columns changed."""

    def make(**columns):
        row = {"panel": "P", "load_case": "LC1", "length_mm": 2000, "width_mm": 1000}
        row |= {"thickness_mm": 10, "sigma_x_mpa": 0, "sigma_y_mpa": 0, "tau_mpa": 0}
        return pd.DataFrame([row | {"stiffeners": 0} | columns])

    return make


@pytest.fixture
def fake_solver(tmp_path):
    """Makes a program that runs this Python in place of CalculiX."""
    if sys.platform == "win32":
        pytest.skip("a script is not a program on Windows")

    def make(code):
        program = tmp_path / "fake-ccx"
        program.write_text(f"#!{sys.executable}\nimport sys, time\n{code}\n")
        program.chmod(0o755)
        return str(program)

    return make
