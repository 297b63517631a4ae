"""The design basis, and the record from which the run can be repeated."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from checks.working import number_text
from scenarios.grades import grade_text
from scenarios.settings import Settings
from scenarios.settings.basis import steel_of
from scenarios.settings.sections.layers import dotted
from scenarios.settings.toml_text import toml_value
from scenarios.study.basis_account import zone_counts
from scenarios.study.sources import names_a_model
from stiffopt.reports.document import Block, Bullets, Cell, Heading, Maths, Table, Text
from stiffopt.reports.wording import factors_text, usage_cell
from stiffopt.studies.design import Design

_Rows = list[list[str | Cell]]
# Each is said where its setting has a value.
_PHRASES = {
    "rules.ends": "{} ends",
    "rules.max_utilisation": "utilisation up to {:g}",
    "rules.stress_relief": "stress relief",
    "rules.tripping_bracket_spacing_mm": "tripping brackets at {:g} mm",
    "plate.corrosion_mm": "{:g} mm of corrosion",
    "search.max_slenderness": "s/t up to {:g}",
    "rules.deck_check": "deck check",
    "service.plate_span_over_deflection": "plate deflection up to 1/{:g}",
    "service.stiffener_span_over_deflection": "stiffener deflection up to 1/{:g}",
    "service.stringer_span_over_deflection": "stringer deflection up to 1/{:g}",
    "service.no_buckling": "no elastic buckling in service",
    "service.min_frequency_hz": "at least {:g} Hz",
    "service.patch_kn": "a patch load of {:g} kN",
}


def _checks(design: Design) -> Table:
    verdict, panels, rows = design.verdict, design.study.panels, _Rows()
    for name in verdict.deciding:
        if not np.isnan(values := verdict.checks[name]).all():
            at = np.unravel_index(np.nanargmax(values / verdict.limits), values.shape)
            clause = design.problem.zones[panels.zone[at[0]]].rules.clauses[name]
            where = panels.names[at[0]], panels.case_names[panels.case_codes[at]]
            rows.append([name, clause, usage_cell(values[at], verdict.limits[at]), *where])
    return Table("4 5 2> 4 4", ("Check", "Clause", "Highest", "In panel", "In load case"), rows)


def _zone_text(settings: Settings) -> str:
    values, rules = dotted(settings.model_dump()), settings.rules
    side = "either side" if rules.pressure_side == "both" else f"the {rules.pressure_side} side"
    said = [phrase.format(values[name]) for name, phrase in _PHRASES.items() if values[name]]
    said += [f"fillets on {rules.weld_share:.0%} of the length"] * (rules.weld_share < 1)
    return "; ".join([*said, f"pressure on {side}"])


def _zones(design: Design) -> Table:
    rows = [
        [
            zone.label or ("In no zone" if design.study.settings.zones else "All panels"),
            f"{count:,}",
            ", ".join(zone.settings.rules.codes),
            _zone_text(zone.settings),
        ]
        for zone, count in zone_counts(design.study.basis)
        if count
    ]
    return Table("3 1.3> 2.5 11", ("Zone", "Panels", "Code", "Basis"), rows)


def _steel(design: Design) -> Text:
    panels, said = design.study.panels, []
    for part, yields in (("Plates", panels.yield_stress), ("Profiles", panels.stiffener_yield)):
        grades = map(grade_text, np.unique(yields))
        said.append(f"{part}: {', '.join(grades)}.")
    for steel in dict.fromkeys(steel_of(zone.settings) for zone in design.study.basis.zones):
        moduli = f"E = {steel.youngs_modulus:,.0f} MPa, G = {steel.shear_modulus:,.0f} MPa"
        said.append(f"{moduli} and ν = {steel.poisson:g}.")
    return Text(" ".join(said))


def _loads(design: Design) -> Table:
    study, panels = design.study, design.study.panels
    real, basis = panels.real_cases, study.basis
    stresses = {"σ_{x} MPa": (panels.sigma_x, panels.sigma_x2)}
    stresses["σ_{y} MPa"] = panels.sigma_y, panels.sigma_y2
    stresses |= {"τ MPa": (panels.tau, None), "p kPa": (1000 * panels.pressure, None)}
    ranges = []
    for edges in stresses.values():
        values = pd.DataFrame({at: own[real] for at, own in enumerate(edges) if own is not None})
        by_case = values.groupby(panels.case_codes[real])
        ends = zip(by_case.min().min(axis=1), by_case.max().max(axis=1), strict=True)
        ranges.append([" to ".join(dict.fromkeys(number_text(e, 3) for e in two)) for two in ends])
    of_model = study.settings.fe.combinations if names_a_model(study.scenario) else {}
    combinations = of_model | study.settings.loads.combinations
    governed, rows = design.table["governing_case"].value_counts(), []
    for code, *loads in zip(np.unique(panels.case_codes[real]), *ranges, strict=True):
        name, kind, state = panels.case_names[code], basis.kind_of[code], basis.limit_states[code]
        terms = (f"{factor:g} × {case}" for case, factor in combinations.get(name, {}).items())
        name += f" = {' + '.join(terms)}".replace("+ -", "− ") * (name in combinations)
        factors = dict.fromkeys(factors_text(zone.by_kind[kind], state) for zone in basis.zones)
        count = governed.get(panels.case_names[code], 0)
        rows.append([name, state, "; ".join(factors), *loads, f"{count:,}"])
    headers = ["Load case", "State", "Factors", *map(Maths, stresses), "Governs"]
    return Table("58 9 21 20> 20> 19> 18> 13>", headers, rows)


def design_basis(design: Design, summary: dict[str, Any]) -> Iterator[Block]:
    yield Heading("Design basis")
    yield Heading("Codes and checks", 2)
    yield Text(f"{summary['rules']}.")
    yield _checks(design)
    yield Heading("Steel", 2)
    yield _steel(design)
    yield Heading("Zones", 2)
    yield _zones(design)
    yield Heading("Limit states and loads", 2)
    yield Text(
        "The ranges are over all panels, before any relief. Compression is positive, and x runs "
        "along each panel's length. The last column counts the panels that the case governs.",
        "note",
    )
    yield _loads(design)


def record(design: Design, summary: dict[str, Any]) -> Iterator[Block]:
    yield Heading("Record")
    yield Text(f"Made by stiffopt {summary['version']}. summary.json has every setting.")
    yield Table("2 3", ("Input", "SHA-256"), [*map(list, summary["inputs"].items())])
    yield Heading("How the input was read", 3)
    yield Bullets(summary["reading"])
    given = design.study.settings.model_dump(mode="json", exclude_unset=True, exclude={"report"})
    lists = {name: given.pop(name) for name in ("zones", "cases") if name in given}
    given |= {f"{n}.{at + 1}": own for n, all in lists.items() for at, own in enumerate(all)}
    rows = [[name, toml_value(value)] for name, value in dotted(given).items() if value is not None]
    if rows:
        yield Heading("The settings that were given", 3)
        yield Table("2 3", ("Setting", "Value"), rows)
