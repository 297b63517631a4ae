"""A study's pillars and struts, checked by ISC GD04-2019 3.5."""

from typing import Any

import numpy as np
import pandas as pd

from checks.arrays import floats
from checks.isc.pillar import END_FACTORS, pillar
from checks.pillar_sections import MOST_TUBE_SLENDERNESS
from scenarios.messages import counted, some
from scenarios.pillar import Pillar
from scenarios.settings import Settings
from scenarios.settings.basis import ZoneBasis, steel_of
from scenarios.study import Study
from scenarios.study.rule_sets import safety_factor

_CLAUSE = "ISC 3.5"
_COLUMNS = (
    "pillar status utilisation governing_case governing_clause length_mm ends area_mm2 yield_mpa "
    "compression_kn stress_mpa euler_mpa torsional_mpa local_mpa critical_mpa safety_factor "
    "element_numbers note"
)


def _row(own: Pillar, settings: Settings, by_case: dict[str, Settings]) -> dict[str, Any]:
    """In the governing load case. One that the panels don't have takes the scenario's factors."""
    row = {"pillar": own.name, "length_mm": own.length, "ends": own.ends}
    row["element_numbers"] = own.elements
    if own.lack or own.section is None:
        return row | {"status": "not checked", "note": own.lack}
    each, material = [by_case.get(case, settings) for case in own.cases], settings.material
    factor = floats([safety_factor(one.rules) for one in each])
    limit = floats([one.rules.max_utilisation for one in each])
    # A table holds design forces. A model's are scaled as its plating's stresses are.
    force = own.force * (floats([one.loads.scale for one in each]) if own.elements else 1.0)
    strength = material.yield_mpa if np.isnan(own.yield_stress) else own.yield_stress
    length, stress = floats(own.length / np.sqrt(END_FACTORS[own.ends])), force / own.section.area
    with np.errstate(all="ignore"):
        found = pillar(own.section, length, floats(strength), stress, steel_of(settings), factor)
    worst = np.unravel_index((found.utilisation / limit).argmax(), force.shape)
    passes = found.utilisation[worst] <= limit[worst[1]] and not own.section.too_slender
    notes = {
        f"Too slender: r/t is above {MOST_TUBE_SLENDERNESS:g}.": own.section.too_slender,
        "Its shape is not known: it is checked as a column only.": not own.section.has_shape,
    }
    elastic = {"euler_mpa": found.euler, "torsional_mpa": found.combined, "local_mpa": found.local}
    return row | {
        "status": "ok" if passes else "fails",
        "utilisation": float(found.utilisation[worst]),
        "governing_case": own.cases[worst[1]],
        "governing_clause": _CLAUSE,
        "area_mm2": own.section.area,
        "yield_mpa": strength,
        "compression_kn": force[worst] / 1000,
        "stress_mpa": stress[worst],
        **{name: float(value) for name, value in elastic.items() if np.isfinite(value)},
        "critical_mpa": float(found.critical),
        "safety_factor": factor[worst[1]],
        "note": " ".join(note for note, applies in notes.items() if applies),
    }


def _by_case(study: Study) -> dict[str, Settings]:
    """A pillar is in no zone."""
    by_kind = ZoneBasis.of(study.settings, (), study.basis.kinds).by_kind
    return dict(
        zip(study.panels.case_names, (by_kind[k] for k in study.basis.kind_of), strict=True)
    )


def pillar_table(study: Study) -> pd.DataFrame:
    """pillars_checked.csv. Service load cases count too, with the factors that they have."""
    by_case = _by_case(study) if study.pillars else {}
    rows = [_row(own, study.settings, by_case) for own in study.pillars]
    return pd.DataFrame(rows, columns=_COLUMNS.split())


def pillar_limits(study: Study, table: pd.DataFrame) -> list[float]:
    """The most utilisation that passes, in each one's governing case."""
    by_case = _by_case(study)
    return [by_case.get(c, study.settings).rules.max_utilisation for c in table["governing_case"]]


def failing_pillars(table: pd.DataFrame) -> list[str]:
    return table.loc[table["status"] == "fails", "pillar"].tolist()


def pillar_totals(table: pd.DataFrame) -> dict[str, int]:
    checked, failing = table["status"] != "not checked", table["status"] == "fails"
    return {"pillars": int(checked.sum()), "pillars_failing": int(failing.sum())}


def pillar_warnings(table: pd.DataFrame) -> list[str]:
    names = failing_pillars(table)
    return [f"FAILING by {_CLAUSE}: {counted(len(names), 'pillar')}, {some(names)}."] * bool(names)


def pillar_notices(table: pd.DataFrame) -> list[str]:
    notice = (
        "Pillars and struts are checked by ISC GD04-2019 3.5, for axial force alone. Their "
        "bending, and the sway of the frames that they stand in, are not checked."
    )
    return [notice] * bool(pillar_totals(table)["pillars"])
