"""Shell stresses from an OP2, which holds them in each element's own axes."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np

from checks.arrays import Floats
from scenarios.fe.geometry import unit
from scenarios.fe.readers.common.job import Job
from scenarios.fe.readers.common.mesh import Mesh, axes_from, to_global
from scenarios.fe.readers.nastran.bulk import SHELL_CORNERS
from scenarios.messages import some

PLATE_TABLES = [f"{kind.lower()}_stress" for kind in SHELL_CORNERS]
_STATICS = 1
_IN_MATERIAL_AXES = 16  # a bit of a table's stress code


def subcases(
    job: Job, deck: Any, mesh: Mesh, axes: Floats, results: Any, modal: list[int]
) -> Iterator[tuple[int, str | None, Floats]]:
    """Each static subcase's number, title and membrane stresses in global axes."""
    tables = defaultdict(list)
    for name in PLATE_TABLES:
        for table in getattr(results.op2_results.stress, name).values():
            if table.isubcase in modal:
                continue
            if table.analysis_code == _STATICS:
                tables[int(table.isubcase)].append(table)
            else:
                job.warn(f"results of subcase {table.isubcase} that aren't static are left out.")
    for number, found in sorted(tables.items()):
        ids, values = zip(*(_membrane(job, table) for table in found), strict=True)
        elements = np.concatenate(ids)
        others = elements[mesh.shell_numbering.rows(elements) < 0].tolist()
        if foreign := [element for element in others if element not in deck.elements]:
            raise job.error(
                f"there are results for element {some(foreign)}, which the deck doesn't define."
                " It is truncated, or has changed since the run."
            )
        local = mesh.on_shells(elements, np.concatenate(values))
        yield number, _title(found[0]), to_global(local, axes)


def _membrane(job: Job, table: Any) -> tuple[Any, Floats]:
    """The two fibres at each element's centre, interpolated to the mid-plane."""
    if table.s_code & _IN_MATERIAL_AXES:
        raise job.error(
            f"the stresses of subcase {table.isubcase} are in material axes. Run it again with"
            " stresses in element axes, which is Nastran's default."
        )
    centre = table.element_node[:, 1] == 0
    ids = table.element_node[centre, 0][::2]
    fibres = table.data[0, centre, :4].astype(np.float64).reshape(-1, 2, 4)
    (z1, z2), (first, second) = fibres[:, :, :1].swapaxes(0, 1), fibres[:, :, 1:].swapaxes(0, 1)
    if (one_sided := ((z1 == z2) & (z1 != 0))[:, 0]).any():
        raise job.error(
            f"shell {some(ids[one_sided])} has both stress fibres at the same height, so its"
            " membrane stress is unknown. Leave Z1 and Z2 blank on its PSHELL."
        )
    share = np.divide(z1, z1 - z2, out=np.full_like(z1, 0.5), where=z1 != z2)
    return ids, first + share * (second - first)


def element_axes(deck: Any, mesh: Mesh) -> Floats:
    kinds = np.array([deck.elements[number].type for number in mesh.shell_ids.tolist()])[:, None]
    first, second, third, fourth = mesh.corners.swapaxes(0, 1)
    # A triangle's x is its first edge, and a quadrilateral's bisects its diagonals.
    x = np.where(
        mesh.shells[:, 3:] < 0, second - first, unit(third - first) - unit(fourth - second)
    )
    # CQUAD8 puts its axes evenly about the lines that join the middles of opposite edges.
    xi, eta = unit(second + third - first - fourth), unit(third + fourth - first - second)
    x = np.where(kinds == "CQUAD8", unit(xi + eta) + unit(xi - eta), x)
    return axes_from(x, mesh.normals)


def _title(table: Any) -> str | None:
    """Nastran ends the label with the subcase's number."""
    texts = (re.sub(r"\s*SUBCASE \d+$", "", text).strip() for text in (table.label, table.subtitle))
    return next((text for text in texts if text), None)
