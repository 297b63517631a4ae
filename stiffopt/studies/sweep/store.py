"""Finished points on disk, a file each."""

import hashlib
import json
from pathlib import Path

from stiffopt.output import write_atomically
from stiffopt.output.strict_json import json_text
from stiffopt.studies.sweep.point import Outcome

FOLDER = "sweep/points"


class Store:
    """Without a result folder, it keeps nothing."""

    def __init__(self, out: Path | None) -> None:
        self.folder = None if out is None else out / FOLDER

    def load(self, key: str) -> Outcome | None:
        """None for a point that is missing, cut short or altered."""
        if self.folder is None:
            return None
        try:
            record = json.loads((self.folder / f"{key}.json").read_bytes())
            outcome: Outcome = record["totals"]
            return outcome if record["sha256"] == _checksum(key, outcome) else None
        except (OSError, ValueError, LookupError, TypeError):
            return None

    def save(self, key: str, outcome: Outcome) -> None:
        """A failure is not kept: its cause, such as a lack of memory, may pass."""
        if self.folder is not None and "error" not in outcome:
            record = {"totals": outcome, "sha256": _checksum(key, outcome)}
            write_atomically(self.folder / f"{key}.json", json_text(record))


def _checksum(key: str, outcome: Outcome) -> str:
    return hashlib.sha256(json_text([key, outcome]).encode()).hexdigest()
