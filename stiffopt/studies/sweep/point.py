"""One point of a sweep, as it is sent to a worker and as it comes back."""

import base64
import hashlib
import pickle
import tempfile
import zlib
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path, PurePath, PurePosixPath
from typing import Any, cast

import numpy as np

import checks
import optimizer
from checks.arrays import Floats
from optimizer.cost import plate_mass
from optimizer.layouts import Layouts
from scenarios.messages import InputError, Reading
from scenarios.settings.scenario import Scenario
from scenarios.study import Study
from stiffopt.studies.design import Design
from stiffopt.studies.running import start_run
from stiffopt.studies.sizing import size
from stiffopt.version import __version__

Outcome = dict[str, Any]  # the totals of `optimize`, or only an "error"; empty until it has run


@cache
def product_stamp() -> str:
    """The version, and a digest of the checks and the search, which an edited copy changes."""
    code = hashlib.sha256()
    for package in (checks, optimizer):
        for path in sorted(Path(package.__path__[0]).rglob("*.py"), key=Path.as_posix):
            code.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return f"{__version__}+{code.hexdigest()[:12]}"


def failure(error: Exception) -> Outcome:
    if isinstance(error, InputError):
        return {"error": " ".join(error.problems)}
    return {"error": f"{type(error).__name__}: {error}"}


@dataclass(frozen=True)
class ByPanel:
    """What an outcome holds of each panel. It is packed, as a sweep keeps all in memory."""

    least_weld: Floats  # infinite without a layout; NaN where the search has another objective
    new_plate: Floats  # gross; 0 on the input's
    layouts: Layouts

    @staticmethod
    def packed(design: Design) -> str:
        problem = design.problem
        weld = np.where(design.has_layout, design.figures["weld_m"], np.inf)
        weld[problem.each(lambda zone: zone.space.objective != "weld")] = np.nan
        plate = np.where(design.plate_kg != 0, problem.gross_thickness, 0.0)
        numbers = np.array([weld, plate, *design.layouts.columns], dtype="<f8")
        return base64.b64encode(zlib.compress(numbers.tobytes())).decode()

    @classmethod
    def of(cls, outcome: Outcome) -> "ByPanel":
        numbers = np.frombuffer(zlib.decompress(base64.b64decode(outcome["by_panel"])), "<f8")
        weld, plate, *columns = numbers.reshape(-1, outcome["panels"])
        kinds = (column.dtype for column in Layouts.bare(0).columns)
        return cls(weld, plate, Layouts(*map(np.ndarray.astype, columns, kinds)))


@dataclass(frozen=True)
class Job:
    """All that a point needs, with no path of the machine that sends it."""

    study: Study
    kept_file: bytes | None

    @classmethod
    def of(cls, study: Study) -> "Job":
        keep, folder = study.settings.search.keep, study.scenario.folder
        kept_file = None if keep is None else (folder / keep).read_bytes()
        search = study.settings.search.model_copy(update={"keep": keep and PurePath(keep).name})
        settings = study.settings.model_copy(update={"search": search})
        # A Path pickled on Windows cannot be rebuilt on Linux.
        scenario = Scenario(settings, {}, cast(Path, PurePosixPath()))
        reading = Reading(doubts=study.reading.warnings)
        return cls(replace(study, scenario=scenario, reading=reading), kept_file)

    def run(self) -> Outcome:
        if self.kept_file is None:
            return _totals(self.study)
        with tempfile.TemporaryDirectory(prefix="stiffopt-") as folder:
            Path(folder, str(self.study.settings.search.keep)).write_bytes(self.kept_file)
            scenario = replace(self.study.scenario, folder=Path(folder))
            return _totals(replace(self.study, scenario=scenario))


def _totals(study: Study) -> Outcome:
    design, problem = size(study, start_run()), study.problem
    totals = design.totals()
    plate_kg = plate_mass(study.panels, slice(None), problem.gross_thickness)
    plate_cost = plate_kg @ problem.each(lambda zone: zone.prices.per_kg)
    return totals | {
        "mass_with_plate_kg": round(totals["added_mass_kg"] + float(plate_kg.sum()), 6),
        "cost_with_plate": round(totals["cost"] + float(plate_cost), 6),
        "unchecked": design.unchecked,
        "by_panel": ByPanel.packed(design),
        "notices": [*totals["warnings"], *totals["notices"]],
    }


def run_point(key: str, stamp: str, pickled_job: bytes) -> tuple[str, Outcome]:
    """What a worker does. The job stays pickled until the worker's version has been checked."""
    if stamp != product_stamp():
        raise InputError(
            f"A worker has stiffopt {product_stamp()}, and this sweep began with {stamp}. "
            "Install the same version everywhere, and restart the workers."
        )
    try:
        return key, pickle.loads(pickled_job).run()
    except Exception as error:  # whatever it is, the other points go on
        return key, failure(error)
