"""Where a run's files wait, and the moves that put them in place: all of them, or none."""

import itertools
import json
import os
import shutil
import uuid
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from stiffopt.output.failures import plain_errors
from stiffopt.output.manifest import MANIFEST, digest

_KEPT = "kept"
_PREFIX = ".stiffopt-"


def temporary_name() -> str:
    return f"{_PREFIX}{uuid.uuid4().hex[:8]}"


class Staging:
    """A hidden folder beside the results, because only a move within one disk is atomic.

    Its run holds the lock, which the system frees however that run ends.
    """

    def __init__(self, path: Path) -> None:
        self.folder, self.path = path.parent, path
        self.new, self._old, self._journal = path / "new", path / "old", path / "moves.json"
        self.lock = FileLock(path / "lock", timeout=0)

    def open(self) -> None:
        self.path.mkdir()
        with suppress(OSError, NotImplementedError):  # some network drives have no locks
            self.lock.acquire()
        self.new.mkdir()

    def swap(self, new: Mapping[str, str], old: Mapping[str, bool]) -> list[Path]:
        """Takes the new files' digests, and which old ones to keep. Returns where those went.

        All old files move aside first: that is where a file that Excel holds open fails.
        """
        keep = self._place_to_keep()
        aside = {name: (keep if kept else self._old) / name for name, kept in old.items()}
        places = {name: path.relative_to(self.folder).as_posix() for name, path in aside.items()}
        with plain_errors(self.folder):
            self._journal.write_text(json.dumps({"new": new, "aside": places}), encoding="ascii")
        moves = [(name, self.folder / name, path) for name, path in aside.items()]
        for name, source, target in moves + [(n, self.new / n, self.folder / n) for n in new]:
            with plain_errors(self.folder / name):
                _move(source, target)
        with plain_errors(self.folder):
            self._journal.unlink()
        shutil.rmtree(self._old, ignore_errors=True)
        return [aside[name] for name, kept in old.items() if kept]

    def close(self) -> list[Path]:
        """Undoes any unfinished swap. Returns where the old files are that could not go back."""
        stranded = self._undo()
        keep = self._place_to_keep()
        for path in sorted(self._old.rglob("*")):
            if path.is_file() and path.name != MANIFEST:
                stranded.append(_move(path, keep / path.relative_to(self._old)))
        for part in (self._old, self.new):
            shutil.rmtree(part, ignore_errors=True)
        self.lock.release()
        shutil.rmtree(self.path, ignore_errors=True)
        return stranded

    def is_abandoned(self) -> bool:
        """If so, the lock is now ours."""
        try:
            return (self.new.exists() or self._old.exists()) and bool(self.lock.acquire())
        except (OSError, NotImplementedError):
            return False

    def _undo(self) -> list[Path]:
        try:
            journal = json.loads(self._journal.read_bytes())
            new, aside = dict(journal["new"]), dict(journal["aside"])
            names = [Path(name) for name in (*new, *aside, *aside.values())]
        except (OSError, ValueError, LookupError, TypeError, RecursionError):
            return []  # it is whole before the first move, and goes after the last
        # A folder may come from someone else, and must not reach beyond itself.
        if not all(
            (self.folder / n).parent.resolve().is_relative_to(self.folder.resolve()) for n in names
        ):
            return []
        for name, sha256 in new.items():
            placed = self.folder / name
            # What the user has changed since stays.
            if not (self.new / name).exists() and placed.is_file() and digest(placed) == sha256:
                _move(placed, self.new / name)
        left = {name: self.folder / place for name, place in aside.items()}
        for name, path in left.items():
            if os.path.lexists(path) and not os.path.lexists(self.folder / name):
                _move(path, self.folder / name)
        self._journal.unlink()
        remove_empty_folders(self.folder, [*new, *aside.values()])
        return [p for p in left.values() if p.exists() and not p.is_relative_to(self.path)]

    def _place_to_keep(self) -> Path:
        places = (self.folder / _KEPT / str(number) for number in itertools.count(1))
        return next(place for place in places if not os.path.lexists(place))


def repair(folder: Path) -> list[str]:
    """Undoes what killed runs left half done. Returns what the user must know of that."""
    warnings = []
    for staging in map(Staging, sorted(folder.glob(_PREFIX + "[0-9a-f]" * 8))):
        if staging.is_abandoned():
            with plain_errors(folder):
                warnings += [
                    f"An earlier run was stopped while it moved its files. {path} was kept from it."
                    for path in staging.close()
                ]
    return warnings


def remove_empty_folders(folder: Path, names: list[str]) -> None:
    """Those that lead to these files."""
    parents = {parent for name in names for parent in Path(name).parents[:-1]}
    for parent in sorted(parents, reverse=True):
        with suppress(OSError):
            (folder / parent).rmdir()


def _move(source: Path, target: Path) -> Path:
    target.parent.mkdir(parents=True, exist_ok=True)
    return source.replace(target)
