"""What belongs to a panel and not to a load case: its sizes, its steel and its place."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import Bools, Floats
from optimizer.panels import Panels
from scenarios.leftover import Leftover
from scenarios.messages import PanelWarning, Unchecked, quoted, some
from scenarios.tables.findings import Findings
from scenarios.tables.headers.columns import BY_KEY, REQUIRED_SIZES
from scenarios.tables.panels.forms import panel_forms
from scenarios.tables.panels.sdc import lengths_along_u
from scenarios.tables.panels.sources import Source
from scenarios.tables.values import read_choice
from scenarios.tables.values.panel_index import PanelIndex

_TOLERATED_OVERLAP = 0.2  # of the smaller panel
_MOST_PAIRS = 5


def panel_properties(
    sources: Sequence[Source], index: PanelIndex, findings: Findings
) -> dict[str, Any]:
    """The fields of `Panels` that have one value for each panel of the index."""

    def agreed(key: str, tolerance: Floats | None = None) -> Floats:
        columns = [
            source.table.numbers.get(key, getattr(source.sdc, key, None)) for source in sources
        ]
        unit = "mm" if BY_KEY[key].kind == "length" else "MPa"
        return index.agreed(key, columns, lambda value: f"{value:.10g} {unit}", tolerance).values

    sizes = {key: agreed(key) for key in REQUIRED_SIZES}
    _refuse_sizeless(sources, index, findings)
    # Some programs give a centre of stress, which moves a little from case to case.
    u, v = (agreed(key, np.fmin(sizes["length"], sizes["width"]) / 2) for key in "uv")
    sheets = [source.table.sheet for source in sources]
    groups = [
        sheet.labels("group") if "group" in sheet else getattr(source.sdc, "group", None)
        for sheet, source in zip(sheets, sources, strict=True)
    ]
    group = np.array(index.agreed_labels("group", groups), dtype=object)
    axes = [
        read_choice(sheet, "x_axis", {"u": "u", "v": "v"}, findings) if "x_axis" in sheet else None
        for sheet in sheets
    ]
    axis = np.array(index.agreed_labels("x_axis", axes), dtype=object)
    placed = ~np.isnan(u + v)
    if (half := ~placed & ~(np.isnan(u) & np.isnan(v))).any():
        names = [index.names[panel] for panel in np.flatnonzero(half)]
        text = f"Only one of u and v is given for {some([*map(quoted, names)])}: not placed."
        reason = "Only one of u and v is given, so it is not placed."
        findings.warnings.append(PanelWarning.of(text, names, reason))
    along_u = axis != "v"
    if any(source.sdc for source in sources) and not findings.problems:
        for name in set(group[placed & (axis == "")]):
            own: Bools = placed & (group == name)
            inferred = lengths_along_u(sizes["length"][own], sizes["width"][own], u[own], v[own])
            along_u[own] = np.where(axis[own] == "", inferred, along_u[own])
    size = np.column_stack([sizes["length"], sizes["width"]])
    forms = panel_forms([source.table for source in sources], index, size, findings)
    return (
        sizes
        | forms
        | {
            "names": np.array(index.names, dtype=object),
            "yield_stress": agreed("yield"),
            "stiffener_yield": agreed("stiffener_yield"),
            "group": group,
            "u": np.where(placed, u, np.nan),
            "v": np.where(placed, v, np.nan),
            "x_along_u": along_u,
        }
    )


def _refuse_sizeless(sources: Sequence[Source], index: PanelIndex, findings: Findings) -> None:
    """Where geometry has a table of its own, each panel must be in it or bring its own sizes."""
    apart = [source.table.sheet.label for source in sources if source.is_geometry]
    if not apart:
        return
    given = np.zeros((len(REQUIRED_SIZES), len(index)), dtype=bool)
    for source, codes in zip(sources, index.codes, strict=True):
        for size, key in enumerate(REQUIRED_SIZES):
            given[size, codes if source.is_geometry else codes[~source.table.empty(key)]] = True
    sizeless = np.asarray(~given.all(axis=0))
    for sheet, codes in zip(index.sheets, index.codes, strict=True):
        names = sheet.labels("panel")
        findings.problems += sheet.about(
            sizeless[codes] & ~names.empty,
            "panel",
            lambda row, names=names: (  # type: ignore[misc]
                f"panel {quoted(names.at(row))} has no geometry. Add it to {some(apart, 2)}."
            ),
        )
        sizeless[codes] = False


def leave_unchecked(properties: dict[str, Any], findings: Findings) -> None:
    """For the panels that no table gives stresses for."""
    names, cause = tuple(properties["names"]), "no table gives stresses for them"
    text = f"Not checked, as {cause}: {some([quoted(name) for name in names])}."
    findings.warnings.append(PanelWarning.of(text, names, "No table gives stresses for it."))
    size = np.column_stack([properties["length"], properties["width"]])
    size = np.where(properties["x_along_u"][:, None], size, size[:, ::-1])
    findings.unchecked.append(
        Unchecked(cause, names, round(float(np.nansum(size.prod(axis=1))) / 1e6, 4))
    )
    centres = np.column_stack([properties["u"], properties["v"]])
    findings.leftovers += [
        Leftover.rectangle(name, None if np.isnan(at).any() else group, np.nan_to_num(at), own)
        for name, group, at, own in zip(names, properties["group"], centres, size, strict=True)
        if not np.isnan(own).any()
    ]


def warn_of_overlaps(panels: Panels, findings: Findings) -> None:
    """Post-processors give centres of stress, so neighbours may seem to overlap a little."""
    size = np.column_stack([panels.length, panels.width])
    size = np.where(panels.x_along_u[:, None], size, size[:, ::-1])
    low = np.column_stack([panels.u, panels.v]) - size / 2
    groups, area = pd.factorize(panels.group)[0], size.prod(axis=1)
    placed = np.flatnonzero(~np.isnan(low[:, 0]))
    # In order along the axis with more distinct places, few panels lie within each one's reach.
    axis = int(len(np.unique(low[placed, 1])) > len(np.unique(low[placed, 0])))
    order = placed[np.lexsort((low[placed, axis], groups[placed]))]
    pairs: list[str] = []
    overlaps = np.zeros(len(panels), dtype=bool)
    near, step = np.arange(len(order)), 0
    while len(near := near[near + (step := step + 1) < len(order)]) and not overlaps[placed].all():
        one, other = order[near], order[near + step]
        far = np.minimum(low[one] + size[one], low[other] + size[other])
        depth = (far - np.maximum(low[one], low[other])).clip(min=0)
        depth[groups[one] != groups[other]] = 0
        much = depth.prod(axis=1) > _TOLERATED_OVERLAP * np.minimum(area[one], area[other])
        overlaps[one[much]] = overlaps[other[much]] = True
        named = np.flatnonzero(much)[: max(0, _MOST_PAIRS + 1 - len(pairs))]
        names = zip(panels.names[one[named]], panels.names[other[named]], strict=True)
        pairs += [f"{quoted(first)} and {quoted(second)}" for first, second in names]
        near = near[depth[:, axis] > 0]
    if pairs:
        pairs[_MOST_PAIRS:] = ["..."] * (len(pairs) > _MOST_PAIRS)
        remedy = (
            "Check their sizes, positions, x_axis and group, or weld and mass are counted twice."
        )
        text, reason = f"Panels overlap: {'; '.join(pairs)}.", "It overlaps another panel."
        findings.warnings.append(
            PanelWarning.of(f"{text} {remedy}", panels.names[overlaps], f"{reason} {remedy}")
        )
