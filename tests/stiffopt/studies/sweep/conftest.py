import os

import pytest

PANELS = """\
panel,load_case,length_mm,width_mm,thickness_mm,sigma_x_mpa,sigma_y_mpa,tau_mpa
A,LC1,4000,4000,8,30,5,10
A,LC2,4000,4000,8,0,0,45
B,LC1,3000,2000,10,120,10,40
B,LC2,3000,2000,10,60,20,20
"""
SCENARIO = """\
[input]
panels = "panels.csv"

[catalogue]
stringers = ["T200x8+100x10"]

[search]
max_stringers = 1
max_thickness_mm = 12

[sweep]
"material.yield_mpa" = [275, 355]
"loads.scale" = [0.5, 1.0]
workers = 1
"""


@pytest.fixture
def scenario(tmp_path):
    """Four points of two panels, run in the test's own process."""
    folder = tmp_path / "inputs"
    folder.mkdir()
    (folder / "panels.csv").write_text(PANELS)
    (folder / "scenario.toml").write_text(SCENARIO)
    return folder / "scenario.toml"


@pytest.fixture
def no_plots(monkeypatch):
    """Drawing takes longer than these sweeps do."""
    from stiffopt.reports.sweep.plots import Plots

    monkeypatch.setattr(Plots, "overview", lambda self: b"")
    monkeypatch.setattr(Plots, "effect", lambda self, name: b"")


class _Deadly:
    def __reduce__(self):
        return os._exit, (1,)


@pytest.fixture
def deadly_point(monkeypatch):
    """The scenario's second point ends the worker that takes it, as a lack of memory does."""
    from stiffopt.studies.sweep.point import Job

    job_of = Job.of

    def job_or_death(study):
        at = study.settings.material.yield_mpa, study.settings.loads.scale
        return _Deadly() if at == (275, 1) else job_of(study)

    monkeypatch.setattr(Job, "of", job_or_death)
