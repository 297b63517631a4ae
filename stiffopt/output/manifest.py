"""A record of the files that we wrote in a folder, and from what, to tell them from the user's."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

MANIFEST = ".stiffopt-files.json"
FORMAT_VERSION = 1


def digest(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@dataclass(frozen=True)
class Origin:
    """The digests of a run's input files, and one of its settings."""

    inputs: frozenset[str]
    settings: str

    def agrees_with(self, other: "Origin") -> bool:
        """A command may read more than another, as `check` reads layouts."""
        nested = self.inputs <= other.inputs or other.inputs <= self.inputs
        return nested and self.settings == other.settings


@dataclass(frozen=True)
class Manifest:
    """By relative name."""

    digests: Mapping[str, str] = field(default_factory=dict)
    origins: Mapping[str, Origin] = field(default_factory=dict)

    @classmethod
    def of(cls, folder: Path) -> "Manifest":
        """Of the files that are still there, changed or not."""
        try:
            record = json.loads((folder / MANIFEST).read_text(encoding="utf-8"))
            digests = {
                name: own for name, own in record["sha256"].items() if _lies_in(folder, name)
            }
            origins = {
                name: Origin(frozenset(run["inputs"]), run["settings"])
                for run in record.get("runs", ())
                for name in run["files"]
                if name in digests
            }
        except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
            return cls()  # without a sound record, every file counts as the user's
        return cls(digests, origins)

    def as_json(self) -> dict[str, Any]:
        files: dict[Origin, list[str]] = {}
        for name, origin in sorted(self.origins.items()):
            files.setdefault(origin, []).append(name)
        runs = [
            {"inputs": sorted(origin.inputs), "settings": origin.settings, "files": names}
            for origin, names in files.items()
        ]
        return {"format_version": FORMAT_VERSION, "sha256": dict(self.digests), "runs": runs}


def _lies_in(folder: Path, name: str) -> bool:
    path = folder / name
    return path.is_file() and path.resolve().is_relative_to(folder.resolve())
