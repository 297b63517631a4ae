"""Finding CalculiX and running it on one deck."""

import re
import shutil
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event
from typing import Literal, TypeAlias

from scenarios.messages import InputError
from stiffopt.solvers.guard import guarded

HOW_TO_GET_IT = (
    "On Debian or Ubuntu: `sudo apt install calculix-ccx`. On Windows: unpack the binaries from "
    "https://www.dhondt.de, or use the solver that comes with PrePoMax or FreeCAD. With conda: "
    "`conda install -c conda-forge calculix`. Then put it on PATH, or name the program with "
    "`--set verify.solver=PATH`."
)
NAMES = ("ccx", "ccx_static", "ccx_dynamic")
_THREADS = (
    "OMP_NUM_THREADS",
    "CCX_NPROC_EQUATION_SOLVER",
    "CCX_NPROC_RESULTS",
    "CCX_NPROC_STIFFNESS",
)
_OUTPUTS = (".dat", ".frd", ".sta", ".cvg", ".12d")

Reason: TypeAlias = Literal["finished", "enough", "time-limit", "error"]


@dataclass(frozen=True)
class Ending:
    """Why a run ended. `message` is in the solver's own words where it has any."""

    reason: Reason
    message: str = ""


@dataclass(frozen=True)
class Solver:
    program: str
    time_limit: float  # seconds for one run
    cancelled: Event = field(default_factory=Event)

    def run(self, deck: Path, text: str, enough: Callable[[], bool] = lambda: False) -> Ending:
        """Writes `text` to `deck` and solves it, until it ends or `enough` says so."""
        deck.parent.mkdir(parents=True, exist_ok=True)
        deck.write_text(text, encoding="ascii")
        for suffix in _OUTPUTS:  # an earlier run's results must never pass for this one's
            deck.with_suffix(suffix).unlink(missing_ok=True)
        log = deck.with_suffix(".log")
        with guarded([self.program, "-i", deck.stem], log, dict.fromkeys(_THREADS, "1")) as process:
            early = self._watch(process, enough)
        if early:
            _close_results(deck.with_suffix(".frd"))
        return early or _ending(log.read_text("utf-8", errors="replace"), process.returncode)

    def _watch(
        self, process: "subprocess.Popen[bytes]", enough: Callable[[], bool]
    ) -> Ending | None:
        deadline = time.monotonic() + self.time_limit
        while True:
            try:
                process.wait(timeout=min(0.25, self.time_limit))
            except subprocess.TimeoutExpired:
                if enough():
                    return Ending("enough")
                if self.cancelled.is_set():
                    return Ending("error", "The run was interrupted.")
                if time.monotonic() > deadline:
                    limit = f"{self.time_limit:g} s (verify.time_limit_s)"
                    return Ending("time-limit", f"Stopped at the time limit of {limit}.")
            else:
                return None


def find_solver(setting: str | None, folder: Path) -> str:
    """The program that `setting` names, from `folder` or on PATH; by default CalculiX on PATH."""
    names = (str(folder / Path(setting).expanduser()), setting) if setting else NAMES
    for name in names:
        if found := shutil.which(name):
            return str(Path(found).absolute())
    missing = f"verify.solver: '{setting}' is not a program" if setting else "ccx is not on PATH"
    raise InputError(f"{missing}. This command needs the CalculiX solver. {HOW_TO_GET_IT}")


def _close_results(frd: Path) -> None:
    """Ends a stopped run's .frd after its last whole block, so that viewers open it."""
    if frd.exists():
        whole, end, _ = frd.read_bytes().replace(b"\r\n", b"\n").rpartition(b"\n -3\n")
        frd.write_bytes(whole + end + b" 9999\n")


def _ending(log: str, status: int) -> Ending:
    # CalculiX can exit with status 0 after an error.
    if error := re.search(r"\*ERROR.*(?:\n {4,}\S.*)*", log):
        return Ending("error", " ".join(error[0].split()))
    if status:
        last = " ".join(" ".join(log.strip().splitlines()[-2:]).split())
        return Ending("error", f"The solver exited with status {status}. Its last words: {last}")
    return Ending("finished")
