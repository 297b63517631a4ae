"""Which input files differ. A file is known by its contents, wherever it lies."""

from collections.abc import Callable, Mapping
from pathlib import PurePosixPath
from typing import Any

# Ways to tell by name and SHA-256 that two files are one, the surest first.
_LIKENESSES: tuple[Callable[[str, str], object], ...] = (
    lambda name, sha256: (name, sha256),
    lambda name, sha256: sha256,
    lambda name, sha256: name,
    lambda name, sha256: PurePosixPath(name).name.casefold(),
)


def input_changes(old: Mapping[str, str], new: Mapping[str, str]) -> list[dict[str, Any]]:
    """Of SHA-256 by name."""
    gone, come = dict(old), dict(new)
    pairs: list[tuple[str | None, str | None]] = []
    for likeness in _LIKENESSES:
        waiting: dict[object, list[str]] = {}
        for name in come:
            waiting.setdefault(likeness(name, new[name]), []).append(name)
        for name in list(gone):
            if alike := waiting.get(likeness(name, old[name])):
                twin = alike.pop(0)
                if gone.pop(name) != come.pop(twin):
                    pairs.append((name, twin))
    pairs += [(name, None) for name in gone] + [(None, name) for name in come]
    return [
        {
            "change": "changed" if before and after else "removed" if before else "added",
            "old": before,
            "new": after,
            "old_sha256": old.get(before or ""),
            "new_sha256": new.get(after or ""),
        }
        for before, after in pairs
    ]
