"""A folder of results that changes all at once, or not at all."""

import errno
import os
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path, PurePath
from types import TracebackType
from typing import Any, Self

import pandas as pd

from scenarios.messages import InputError, some
from stiffopt.output.csv_file import write_csv
from stiffopt.output.failures import cannot_write, plain_errors
from stiffopt.output.manifest import MANIFEST, Manifest, Origin, digest
from stiffopt.output.staging import Staging, remove_empty_folders, repair, temporary_name
from stiffopt.output.strict_json import json_text


class Written(list[Path]):
    """Files in the order in which they were named, then any of the user's that were moved aside."""

    warnings: tuple[str, ...] = ()  # about those, and about other runs' results in the folder


class ResultFolder:
    """Stages files, and puts them in place when the `with` block ends without error."""

    def __init__(
        self, folder: Path, inputs: Iterable[Path] = (), origin: Origin | None = None
    ) -> None:
        self.folder, self.written, self._origin = Path(folder), Written(), origin
        self._inputs = {identity for path in inputs if (identity := _identity(Path(path)))}
        self._staging = Staging(self.folder / temporary_name())
        self._new = self._staging.new
        self._named: dict[PurePath, None] = {}
        self._retired: set[PurePath] = set()
        self._outdated: set[str] = set()
        self._made: list[Path] = []

    def __enter__(self) -> Self:
        with plain_errors(self.folder):
            self._made = [path for path in (self.folder, *self.folder.parents) if not path.exists()]
            self.folder.mkdir(parents=True, exist_ok=True)
            self.written.warnings = tuple(repair(self.folder))
            self._staging.open()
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
        with plain_errors(target):
            (self._new / relative).parent.mkdir(parents=True, exist_ok=True)
        self._named[relative] = None
        return self._new / relative

    def write_bytes(self, name: str | PurePath, data: bytes) -> None:
        with plain_errors(self.folder / name):
            self.path(name).write_bytes(data)

    def write_text(self, name: str | PurePath, text: str) -> None:
        self.write_bytes(name, text.encode("utf-8", errors="replace"))

    def write_json(self, name: str | PurePath, data: Any) -> None:
        self.write_text(name, json_text(data))

    def write_csv(self, name: str | PurePath, frame: pd.DataFrame) -> None:
        with plain_errors(self.folder / name):
            write_csv(self.path(name), frame)

    def retire(self, name: str | PurePath) -> None:
        """Removes what earlier runs wrote under this name, unless the user has changed it."""
        self._retired.add(_relative(name))

    def outdate(self, name: str) -> None:
        """An earlier run's file of this name stays, and is named as stale."""
        self._outdated.add(name)

    def is_input(self, name: str | PurePath) -> bool:
        return _identity(self.folder / name) in self._inputs

    def _commit(self) -> None:
        with plain_errors(self.folder):
            named = [self.folder / name for name in self._named if (self._new / name).exists()]
            paths = sorted(path for path in self._new.rglob("*") if path.is_file())
            new = {path.relative_to(self._new).as_posix(): digest(path) for path in paths}
            earlier = Manifest.of(self.folder)
        present = {name: self._present(name) for name in new}
        users = {
            name: sha256 not in (earlier.digests.get(name), new[name])
            for name, sha256 in present.items()
            if sha256 is not None
        }
        retired = [
            name for name in earlier.digests if name not in new and self._goes(name, earlier)
        ]
        staying = [name for name in earlier.digests if name not in new and name not in retired]
        replaced = {sha256 for sha256 in present.values() if sha256} - set(new.values())
        stale = self._stale(staying, earlier, replaced)
        record = Manifest(
            {name: earlier.digests[name] for name in staying} | new,
            {name: earlier.origins[name] for name in staying if name in earlier.origins}
            | (dict.fromkeys(new, self._origin) if self._origin else {}),
        )
        with plain_errors(self.folder):
            (self._new / MANIFEST).write_text(json_text(record.as_json()), encoding="utf-8")
            new[MANIFEST] = digest(self._new / MANIFEST)
        retired += [MANIFEST] * (self.folder / MANIFEST).exists()
        kept = self._staging.swap(new, users | dict.fromkeys(retired, False))
        remove_empty_folders(self.folder, retired)
        self.written += named + kept
        if kept:
            self.written.warnings += (
                "Files that were edited, or that stiffopt did not write, stood in the way. They "
                f"are kept as {some(kept, 20)}.",
            )
        if stale:
            self.written.warnings += (
                f"STALE in {self.folder}, as they came from other inputs, settings or layouts: "
                f"{some(_by_folder(stale, record), 20)}. Run their commands again, or delete them.",
            )

    def _present(self, name: str) -> str | None:
        """The digest of what a new file would replace."""
        target = self.folder / name
        self._refuse_input(target)
        with plain_errors(target):
            if target.is_dir():
                raise IsADirectoryError
            if not os.path.lexists(target):
                return None
            return digest(target) if target.is_file() else ""

    def _goes(self, name: str, earlier: Manifest) -> bool:
        path = self.folder / name
        if self._retired.isdisjoint([PurePath(name), *PurePath(name).parents]):
            return False
        with plain_errors(path):
            return _identity(path) not in self._inputs and digest(path) == earlier.digests[name]

    def _stale(self, names: list[str], earlier: Manifest, replaced: set[str]) -> list[str]:
        """Results that this run contradicts. The run whose result it reads is none of those."""
        if self._origin is None:
            return []
        origins = {name: earlier.origins[name] for name in names if name in earlier.origins}
        sources = [self._origin]
        sources += [own for n, own in origins.items() if self.is_input(n)]
        outdated = {
            origin
            for origin in set(origins.values()) - set(sources)
            if origin.inputs & replaced or not origin.agrees_with(self._origin)
        }
        return [
            name for name, origin in origins.items() if origin in outdated or name in self._outdated
        ]

    def _tidy(self, failed: bool) -> None:
        try:
            self._staging.close()
        except OSError:
            self._staging.lock.release()  # what can't be moved back now is left for the next run
        for folder in self._made if failed else []:
            with suppress(OSError):
                folder.rmdir()

    def _refuse_input(self, target: Path) -> None:
        if _identity(target) in self._inputs:
            raise InputError(
                f"{target} is an input of this run, and a result would overwrite it. "
                "Choose another folder with --out, or rename the input."
            )


def write_atomically(path: Path, data: bytes | str) -> None:
    """Writes one file, so that a reader sees the old content or the new, and never a part."""
    path = Path(path)
    partial = path.parent / temporary_name()
    with plain_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            with partial.open("xb") as file:
                file.write(data.encode("utf-8", "replace") if isinstance(data, str) else data)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)


def _by_folder(names: list[str], record: Manifest) -> list[str]:
    """A subfolder stands for its files, where all of them are meant."""
    mixed = {name.partition("/")[0] for name in record.digests.keys() - set(names)}
    tops = (name.partition("/") for name in sorted(names))
    return list(dict.fromkeys(top + slash + rest * (top in mixed) for top, slash, rest in tops))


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
