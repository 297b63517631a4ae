"""sweep.csv and its summary while the sweep runs, so that no way of stopping it loses them."""

import hashlib
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from scenarios.messages import InputError
from stiffopt.output import ResultFolder, write_atomically
from stiffopt.output.csv_file import write_csv
from stiffopt.output.manifest import MANIFEST, Manifest, digest
from stiffopt.output.strict_json import json_text
from stiffopt.reports.sweep import SUMMARY, TABLE, partial_results, write_table
from stiffopt.studies.sweep import Run

# The digests of the files in place and of those to come, so that after a kill at any moment
# they can still be told from a file that the user has saved.
_JOURNAL = "sweep/.partial"
_REST_PER_WRITE = 30  # so that writing takes a thirtieth of the time at most
_RETRY_SECONDS = 5.0


def _present(out: Path) -> dict[str, str]:
    return {name: digest(out / name) for name in (TABLE, SUMMARY) if (out / name).is_file()}


def claim_partial_files(out: Path) -> None:
    """Enters them in the folder's record, or the next results would take them for the user's."""
    with suppress(OSError):
        written = (out / _JOURNAL).read_text(encoding="ascii", errors="replace").split()
        ours = {name: own for name, own in _present(out).items() if own in written}
        record = Manifest.of(out)
        record = replace(record, digests={**record.digests, **ours})
        write_atomically(out / MANIFEST, json_text(record.as_json()))
        (out / _JOURNAL).unlink()


class PartialResults:
    """Call `update` as the points begin and as each ends, and `close` however the sweep ends."""

    def __init__(self, run: Run, out: Path, open_folder: Callable[[], ResultFolder]) -> None:
        self._run, self._out, self._open_folder = run, out, open_folder
        self._lock = threading.Lock()
        self._timer: threading.Timer | None = None
        self._due = 0.0
        self._ours: set[str] = set()  # digests; empty until the first write
        self._is_behind = False
        self.warnings: tuple[str, ...] = ()

    def update(self) -> None:
        """The first time, it raises if a file is open in Excel: better now than in the morning."""
        with self._lock:
            if not self._ours:
                self._take_over()
            else:
                self._is_behind = True
                self._write_when_due()

    def close(self) -> None:
        with self._lock:
            if self._timer:
                self._timer.cancel()
            if self._is_behind and self._run.is_partial:
                self._write()
            self._is_behind = False

    def _take_over(self) -> None:
        """Clears an earlier sweep's results away, and keeps any that the user has edited."""
        with self._open_folder() as folder:
            write_table(folder, *partial_results(self._run))
        self.warnings += folder.written.warnings
        self._ours = set(_present(self._out).values())

    def _write_when_due(self) -> None:
        """By a timer if need be, as the next point may take hours."""
        if time.monotonic() >= self._due:
            self._write()
        if self._is_behind and not self._timer:
            self._timer = threading.Timer(self._due - time.monotonic(), self._catch_up)
            self._timer.daemon = True
            self._timer.start()

    def _catch_up(self) -> None:
        with self._lock:
            self._timer = None
            if self._is_behind:
                self._write_when_due()

    def _write(self) -> None:
        """A file that Excel holds, or a full disk, leaves the earlier rows, and stops nothing."""
        began = time.monotonic()
        with suppress(InputError, OSError):
            if (present := set(_present(self._out).values())) <= self._ours:
                self._replace_files(present)
            else:
                self._take_over()
            self._is_behind = False
        now = time.monotonic()
        self._due = now + max(_REST_PER_WRITE * (now - began), _RETRY_SECONDS * self._is_behind)

    def _replace_files(self, present: set[str]) -> None:
        """Each in one step and flushed, where a `ResultFolder` would first move it aside."""
        table, summary = partial_results(self._run)
        with TemporaryDirectory(prefix="stiffopt-") as scratch:
            write_csv(path := Path(scratch, TABLE), table)
            files = {TABLE: path.read_bytes(), SUMMARY: json_text(summary).encode()}
        self._ours = present | {hashlib.sha256(data).hexdigest() for data in files.values()}
        write_atomically(self._out / _JOURNAL, "\n".join(self._ours))
        for name, data in files.items():
            write_atomically(self._out / name, data)
