"""One revision: the design in a results folder, from this release or an earlier one."""

import json
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd
from pydantic import BaseModel, ConfigDict, ValidationError

from scenarios.messages import InputError, did_you_mean, some
from scenarios.settings.sections.inputs import Input
from scenarios.tables.findings import Findings
from stiffopt.studies.comparison import edits
from stiffopt.studies.comparison.record import DIGESTS, PLACE, RECORD, STEEL, Record, read_record
from stiffopt.studies.comparison.tables import by_name, read_layout_rows, read_pillar_rows
from stiffopt.studies.provenance import FORMAT_VERSION

LAYOUTS, SUMMARY, PILLARS = "layouts.csv", "summary.json", "pillars_checked.csv"
_GAVE_NET_PLATES = ("0.1.", "0.2.")


class _Unchecked(BaseModel):
    reason: str
    names: list[str]


class _Summary(BaseModel):
    """What is read of a summary. Earlier releases lack the entries that have a default."""

    model_config = ConfigDict(strict=True)

    format_version: int
    version: str
    command: str
    settings: dict[str, dict[str, Any] | list[dict[str, Any]]]
    inputs: dict[str, str]
    panels: int
    panels_without_layout: int
    weld_m: float
    added_mass_kg: float
    cost: float
    rules: str = ""
    profiles: list[str] = []
    warnings: list[str] = []
    unchecked: list[_Unchecked] = []
    unchecked_m2: float | None = None
    stiffeners: int | None = None
    stringers: int | None = None
    pillars: int | None = None
    pillars_failing: int | None = None
    max_utilisation: float | None = None


@dataclass(frozen=True)
class Revision:
    folder: Path
    summary: dict[str, Any]
    panels: pd.DataFrame  # by name. What only a record holds is NaN without one.
    pillars: pd.DataFrame
    record: Record | None
    others: list[Path]  # further designs that the given path could have meant
    warnings: list[str]

    @property
    def files(self) -> list[Path]:
        return [self.folder / name for name in (LAYOUTS, SUMMARY, PILLARS, RECORD)]


def _designs_in(path: Path) -> list[Path]:
    """The folder to take, and then any others."""
    if path.is_file():
        if path.name.lower() not in (LAYOUTS, SUMMARY):
            raise InputError(
                f"{path} is a file, and compare takes two results folders. Run `stiffopt optimize` "
                "or `stiffopt check` on it first, and give the folder of its --out."
            )
        return [path.parent]
    if not path.is_dir():
        hint = did_you_mean(path.name, [other.name for other in path.parent.glob("*/")])
        raise InputError(f"{path}: there is no such folder.{hint or ' Correct the path.'}")
    below = sorted(file.parent for file in path.glob(f"*/{LAYOUTS}"))
    below = [folder for folder in below if (folder / SUMMARY).is_file()]
    if (path / LAYOUTS).exists():
        return [path, *below]
    if not below:
        raise InputError(
            f"{path} holds no design: it has no {LAYOUTS}. Give the results folder of a command "
            "that writes one, such as `stiffopt optimize` or `stiffopt check`."
        )
    if len(below) > 1:
        raise InputError(f"{path} holds several designs: {some(below)}. Name the one to compare.")
    return below


def _read_summary(path: Path) -> dict[str, Any]:
    remedy = "Put back the file that the run wrote, or run it again."
    try:
        summary = json.loads(path.read_bytes())
        with suppress(LookupError, TypeError):
            if summary["format_version"] > FORMAT_VERSION:
                raise InputError(f"{path} is from a later release. Upgrade stiffopt to read it.")
        _Summary.model_validate(summary)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. {remedy}") from None
    except json.JSONDecodeError as error:
        raise InputError(f"{path}, line {error.lineno}: not JSON ({error.msg}). {remedy}") from None
    except (UnicodeError, RecursionError):
        raise InputError(f"{path} is not JSON. {remedy}") from None
    except ValidationError as error:
        keys = dict.fromkeys(key for each in error.errors() for key in each["loc"][:1])
        lacks = f": it has no sound {some(keys)}" * bool(keys)
        raise InputError(f"{path} is not the summary of a design{lacks}. {remedy}") from None
    return dict(summary)


def open_revision(path: Path, form: Input) -> Revision:
    try:
        folder, *others = _designs_in(path)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}. Check the path.") from None
    summary, findings, file = _read_summary(folder / SUMMARY), Findings(), folder / LAYOUTS
    rows = read_layout_rows(file, form, findings)
    pillars = read_pillar_rows(folder / PILLARS, form, findings)
    if record := read_record(folder / RECORD, summary):
        panels = by_name(edits.with_run_s_names(rows, record.panels), "panel", file)
        panels, doubts = edits.against_record(panels, record.panels.set_index("panel"), file)
    else:
        panels = by_name(rows, "panel", file)
        panels = panels.reindex(columns=[*panels.columns, *PLACE, *STEEL, *DIGESTS])
        doubts = edits.without_record(panels, summary, file)
        if summary["version"].startswith(_GAVE_NET_PLATES):
            panels["thickness_mm"] += summary["settings"].get("plate", {}).get("corrosion_mm", 0)
    if len(pillars) < (summary.get("pillars") or 0):
        doubts.append(f"{folder / PILLARS} is missing, or lacks some of the run's pillars.")
    return Revision(folder, summary, panels, pillars, record, others, findings.warnings + doubts)
