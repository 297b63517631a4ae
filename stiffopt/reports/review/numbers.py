"""The page's numbers: every layout's figures and each panel's stresses, packed as text."""

import base64
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Floats, Ints
from optimizer.alternatives import Ratings
from optimizer.layouts import Layouts
from optimizer.panels import Panels
from optimizer.problem import Problem
from stiffopt.studies.design import Design
from stiffopt.studies.design.columns import (
    descriptions,
    figure_columns,
    header_columns,
    layout_columns,
)

_MOST_ROWS, _FEWEST_CASES = 30_000, 6
# Each check's utilisation is stored in thousandths, plus one: 0 means that it doesn't apply.
_LARGEST_SHOWN = 1e6


def distinct_layouts(
    problem: Problem, rows: Ints, layouts: Layouts
) -> tuple[dict[str, list[Any]], Ints]:
    """The columns of the distinct layouts, and each layout's place among them."""
    turned = layouts.turned & (layouts.stiffeners > 0)
    gap = (
        np.unique(layouts.spacing, return_inverse=True)[1] if layouts.spacing.any() else 0 * turned
    )
    headers = header_columns(problem, rows, layouts)
    parts = [column + 1 for column in (*layouts.columns[1:-1], turned * 1, gap, *headers.values())]
    codes = np.ravel_multi_index(parts, [part.max() + 1 for part in parts])
    _, first, place = np.unique(codes, return_index=True, return_inverse=True)
    distinct = Layouts(turned, *layouts.columns[1:])[first]
    columns = {name: values.tolist() for name, values in layout_columns(problem, distinct).items()}
    columns |= {name: counts[first].tolist() for name, counts in headers.items()}
    return columns | {
        "text": descriptions(problem, distinct, rows[first]),
        "spacing": distinct.spacing.tolist(),
    }, place


def option_columns(design: Design, options: Ratings) -> dict[str, NDArray[Any]]:
    """Named as in layouts.csv, where they are in it."""
    panels, rows = design.study.panels, options.rows
    thousandths = np.rint(np.minimum(options.by_check, _LARGEST_SHOWN) * 1000) + 1
    return {
        "utilisation": options.utilisation,
        "limit": np.broadcast_to(design.problem.limits(rows, options.case), rows.shape),
        "check": options.check,
        "case": panels.case_codes[rows, options.case],
        **figure_columns(design.problem, rows, options.layouts, design.plate_kg[rows]),
        "by_check": np.nan_to_num(thousandths).astype(np.uint32).T,
    }


def stress_components(panels: Panels) -> dict[str, Floats]:
    """By the heading that the page gives them."""
    components = {
        "σx": panels.sigma_x,
        "σx2": panels.sigma_x2,
        "σy": panels.sigma_y,
        "σy2": panels.sigma_y2,
        "τ": panels.tau,
        "p": panels.pressure,
    }
    return {name: values for name, values in components.items() if values is not None}


def _listed_cases(panels: Panels, by_case: Floats, options: Ratings) -> Ints:
    """Those that govern some option, then the most utilised. Columns that only pad come last."""
    count = min(by_case.shape[1], max(_FEWEST_CASES, _MOST_ROWS // len(panels)))
    merit = np.minimum(by_case, 1e3)
    merit[options.rows, options.case] += 1e4
    merit[options.rows[: len(panels)], options.case[: len(panels)]] += 1e5
    merit[~panels.real_cases] = -1
    listed = np.argpartition(-merit, count - 1, axis=1)[:, :count]
    return np.sort(listed, axis=1)


def stress_columns(panels: Panels, by_case: Floats, options: Ratings) -> dict[str, NDArray[Any]]:
    """`options` begins with each panel's reported layout, whose utilisations are `by_case`."""
    at = np.arange(len(panels))[:, None], _listed_cases(panels, by_case, options)
    components = stress_components(panels).values()
    return {
        "case_count": panels.case_count,
        "listed_case": panels.case_codes[at],
        "listed_stress": np.array([values[at] for values in components]),
        "least_stress": np.array([values.min(axis=1) for values in components]),
        "greatest_stress": np.array([values.max(axis=1) for values in components]),
    }


def packed(columns: Mapping[str, NDArray[Any]]) -> dict[str, Any]:
    """Floats become 32-bit and integers unsigned; script/data.js unpacks them.

    Each is stored as four planes of bytes, which deflate far better than the numbers do.
    """
    planes, index = [], []
    for name, values in columns.items():
        is_float = values.dtype.kind == "f"
        with np.errstate(over="ignore"):
            words = np.ascontiguousarray(values.ravel(), dtype="<f4" if is_float else "<u4")
        planes.append(words.view(np.uint8).reshape(-1, 4).T.tobytes())
        index.append({"name": name, "float": is_float, "length": len(words)})
    deflated = zlib.compress(b"".join(planes), level=1)
    return {"columns": index, "deflated": base64.b64encode(deflated).decode()}
