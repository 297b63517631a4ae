"""A table of the user's own profiles."""

import math
from pathlib import Path

import numpy as np

from checks.profiles import Profile, Shape, from_designation
from scenarios.messages import InputError, Reading, counted, quoted
from scenarios.settings import Settings
from scenarios.tables import limits
from scenarios.tables.files import Wanted, open_one
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import PROFILE_TABLE
from scenarios.tables.headers.titles import Vocabulary
from scenarios.tables.values import Table, read_choice, read_values
from scenarios.tables.values.account import describe_tables

_SIZES = ("web_height", "web_thickness", "flange_width", "flange_thickness")
_SPELLINGS: dict[Shape, tuple[str, ...]] = {
    "bulb": ("bulb", "bulb flat", "hp"),
    "angle": ("angle", "angle bar", "l"),
    "tee": ("tee", "t", "t-bar"),
    "flat": ("flat", "flat bar", "flatbar", "fb"),
}
_SHAPES = {word: shape for shape, words in _SPELLINGS.items() for word in words}


def read_profiles(path: Path, settings: Settings) -> tuple[list[Profile], Reading]:
    """A row without sizes is read by its name, which must then be a designation."""
    findings = Findings()
    vocabulary = Vocabulary(PROFILE_TABLE, settings.input.columns, settings.input.ignore)
    wanted = Wanted(
        "profile",
        ", ".join(column.name for column in PROFILE_TABLE),
        vocabulary,
        lambda keys: "name" in keys and "web_height" in keys,
        only_one=True,
    )
    sheet = open_one(path, wanted, settings.input, findings)
    if len(sheet) > limits.MAX_PROFILES:
        raise InputError(
            f"{sheet.label} has {len(sheet):,} rows, and the limit is {limits.MAX_PROFILES:,} "
            "profiles. Keep those that the yard can get."
        )
    if any(key in sheet for key in _SIZES):
        sheet.require(["shape", *_SIZES[:2]], findings)
    table = read_values(sheet, ["name"], settings.input, findings)
    shapes = read_choice(sheet, "shape", _SHAPES, findings)
    sized = ~np.logical_and.reduce([table.empty(key) for key in _SIZES])
    sound = ~sheet.labels("name").empty & ~(sized & shapes.empty)
    for key in ("shape", *_SIZES):
        needed = sized & shapes.matching(lambda shape: shape != "flat")
        needed = needed & ~shapes.empty if key.startswith("flange") else sized
        missing = needed & table.empty(key)
        if key in sheet or key.startswith("flange"):
            findings.problems += sheet.about(
                missing, key, lambda row: "the cell is empty. Fill it in."
            )
        sound &= ~missing & ~table.refused.get(key, np.False_)
    profiles = []
    rows_by_name: dict[str, int] = {}
    for row in np.flatnonzero(sound).tolist():
        try:
            profiles.append(_profile(table, row, shapes.at(row) if sized[row] else "", findings))
        except ValueError as error:
            findings.problems.append(f"{sheet.where(row)}: {error}. Correct the name or the sizes.")
            continue
        first = rows_by_name.setdefault("".join(profiles[-1].name.casefold().split()), row)
        if first != row:
            findings.problems.append(
                f"{sheet.where(row)}, column {sheet.title('name')}: {sheet.shown('name', row)} is "
                f"already in row {sheet.rows[first]}. Rename or remove one of them."
            )
    describe_tables(
        [table], vocabulary, settings.input, counted(len(profiles), "profile"), findings
    )
    return profiles, findings.reading()


def _profile(table: Table, row: int, shape: str, findings: Findings) -> Profile:
    name = table.sheet.labels("name").at(row)
    if not shape:
        return from_designation(name)
    sizes = [float(np.nan_to_num(table.column(key)[row])) for key in _SIZES]
    profile = Profile(name, _SHAPES[shape], *sizes)
    if 0 < profile.flange_thickness < 1:
        raise ValueError(f"{name}: a flange of {profile.flange_thickness:g} mm is implausible")
    if _has_total_height(profile):
        findings.warnings.append(
            f"{table.sheet.where(row)}: the web of {quoted(name)} is as high as its name says the "
            "whole profile is. The web height should be clear of the flange or bulb."
        )
    return profile


def _has_total_height(profile: Profile) -> bool:
    try:
        named = from_designation(profile.name)
    except ValueError:
        return False
    return named.shape in ("bulb", "angle") and math.isclose(profile.web_height, named.height)
