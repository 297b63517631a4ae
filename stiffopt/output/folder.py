"""A folder of results that changes all at once, or not at all."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePath
from types import TracebackType
from typing import Any, Self

import pandas as pd

from scenarios.messages import InputError
from stiffopt.output.csv_file import write_csv
from stiffopt.output.failures import cannot_write
from stiffopt.output.manifest import FORMAT_VERSION, MANIFEST, digest, recorded_files
from stiffopt.output.strict_json import json_text


class ResultFolder:
    """Stages files, and puts them in place when the `with` block ends without error.

    `written` lists where the files go, in the order in which they were first named.
    """

    def __init__(self, folder: Path, inputs: Iterable[Path] = ()) -> None:
        self.folder = Path(folder)
        self.written: list[Path] = []
        self._inputs = {identity for path in inputs if (identity := _identity(Path(path)))}
        # Beside the targets, because only a move within one disk is atomic.
        self._staging = self.folder / f".stiffopt-{uuid.uuid4().hex[:8]}"
        self._new, self._old = self._staging / "new", self._staging / "old"
        self._named: dict[PurePath, None] = {}
        self._replaced: set[PurePath] = set()
        self._made: list[Path] = []

    def __enter__(self) -> Self:
        with _plain_errors(self.folder):
            self._make_folder(self.folder)
            self._new.mkdir(parents=True)
        return self

    def __exit__(
        self,
        kind: type[BaseException] | None,
        error: BaseException | None,
        traceback: TracebackType | None,
    ) -> None:
        try:
            if error is None:
                self._commit()
            elif isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT):
                raise cannot_write(self.folder, error) from error
        except BaseException as failure:
            error = failure
            raise
        finally:
            self._tidy(failed=error is not None)

    def path(self, name: str | PurePath) -> Path:
        """Where a library may write the file, or a folder of files, of this name."""
        relative = _relative(name)
        target = self.folder / relative
        self._refuse_input(target)
        with _plain_errors(target):
            (self._new / relative).parent.mkdir(parents=True, exist_ok=True)
        if relative not in self._named:
            self._named[relative] = None
            self.written.append(target)
        return self._new / relative

    def write_bytes(self, name: str | PurePath, data: bytes) -> None:
        with _plain_errors(self.folder / name):
            self.path(name).write_bytes(data)

    def write_text(self, name: str | PurePath, text: str) -> None:
        self.write_bytes(name, text.encode("utf-8", errors="replace"))

    def write_json(self, name: str | PurePath, data: Any) -> None:
        self.write_text(name, json_text(data))

    def write_csv(self, name: str | PurePath, frame: pd.DataFrame) -> None:
        with _plain_errors(self.folder / name):
            write_csv(self.path(name), frame)

    def retire(self, name: str | PurePath) -> None:
        """Removes what earlier runs wrote under this name, unless the user has changed it."""
        self._replaced.add(_relative(name))

    def _commit(self) -> None:
        with _plain_errors(self.folder):
            staged = sorted(p.relative_to(self._new) for p in self._new.rglob("*") if p.is_file())
            self.written = [self.folder / n for n in self._named if (self._new / n).exists()]
            stale = self._stale_files(staged)
        for name in staged:
            self._refuse_input(self.folder / name)
        if (self._new / MANIFEST).exists():
            staged.append(Path(MANIFEST))
        self._swap(staged, stale)
        for name in stale:
            for parent in name.parents[:-1]:
                with suppress(OSError):
                    (self.folder / parent).rmdir()

    def _stale_files(self, staged: list[Path]) -> list[Path]:
        """Our own earlier files in the replaced subfolders. Stages the new record of them."""
        if not self._replaced:
            return []

        def is_replaced(name: str | Path) -> bool:
            return not self._replaced.isdisjoint([PurePath(name), *PurePath(name).parents])

        earlier = recorded_files(self.folder)
        kept = {name: sha256 for name, sha256 in earlier.items() if not is_replaced(name)}
        fresh = {name.as_posix(): digest(self._new / name) for name in staged if is_replaced(name)}
        if earlier or fresh:
            record = {"format_version": FORMAT_VERSION, "sha256": kept | fresh}
            (self._new / MANIFEST).write_text(json_text(record), encoding="utf-8")
        return [
            Path(name)
            for name in earlier.keys() - kept.keys() - fresh.keys()
            if _identity(self.folder / name) not in self._inputs
        ]

    def _swap(self, staged: list[Path], stale: list[Path]) -> None:
        """Moves all old files aside first: that is where a file that Excel holds open fails."""
        moves: list[tuple[Path, Path]] = []
        try:
            for name in (*staged, *stale):
                target = self.folder / name
                with _plain_errors(target):
                    if target.is_dir():
                        raise IsADirectoryError
                    if os.path.lexists(target):
                        (self._old / name).parent.mkdir(parents=True, exist_ok=True)
                        moves.append((target, target.replace(self._old / name)))
            for name in staged:
                target = self.folder / name
                with _plain_errors(target):
                    self._make_folder(target.parent)
                    moves.append((self._new / name, (self._new / name).replace(target)))
        except BaseException:
            for source, destination in reversed(moves):
                with suppress(OSError):
                    destination.replace(source)
            raise

    def _tidy(self, failed: bool) -> None:
        if failed:
            self.written = []
            shutil.rmtree(self._new, ignore_errors=True)
            if any(path.is_file() for path in self._old.rglob("*")):
                return  # an earlier result that could not be moved back is still the only copy
        shutil.rmtree(self._staging, ignore_errors=True)
        for folder in reversed(self._made if failed else []):
            with suppress(OSError):
                folder.rmdir()

    def _make_folder(self, folder: Path) -> None:
        missing = [path for path in (folder, *folder.parents) if not path.exists()]
        folder.mkdir(parents=True, exist_ok=True)
        self._made += reversed(missing)

    def _refuse_input(self, target: Path) -> None:
        if _identity(target) in self._inputs:
            raise InputError(
                f"{target} is an input of this run, and a result would overwrite it. "
                "Choose another folder with --out, or rename the input."
            )


def write_atomically(path: Path, data: bytes | str) -> None:
    """Writes one file, so that a reader sees the old content or the new, and never a part."""
    path = Path(path)
    partial = path.parent / f".stiffopt-{uuid.uuid4().hex[:8]}"
    with _plain_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as file:
                file.write(data.encode("utf-8", "replace") if isinstance(data, str) else data)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


@contextmanager
def _plain_errors(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise cannot_write(target, error) from error


def _relative(name: str | PurePath) -> PurePath:
    relative = PurePath(name)
    if relative.anchor or ".." in relative.parts:
        raise ValueError(f"'{name}' lies outside the result folder")
    return relative


def _identity(path: Path) -> tuple[int, int] | Path | None:
    """The same for every name of one file, through links and letter case. None if it is absent."""
    try:
        status = path.stat()
    except OSError:
        return None
    # Some network drives number every file 0.
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()
