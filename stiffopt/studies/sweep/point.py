"""One point of a sweep, as it is sent to a worker and as it comes back."""

import hashlib
import pickle
import tempfile
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path, PurePath, PurePosixPath
from typing import Any, cast

import checks
import optimizer
from optimizer.cost import plate_mass
from scenarios.messages import InputError, Reading
from scenarios.settings.scenario import Scenario
from scenarios.study import Study
from stiffopt.studies.running import start_run
from stiffopt.studies.sizing import size
from stiffopt.version import __version__

Outcome = dict[str, Any]  # the totals of `optimize`, or else only an "error"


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
