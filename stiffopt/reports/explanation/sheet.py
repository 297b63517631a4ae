"""One panel's calculation sheet."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from checks.working import number_text
from scenarios.grades import grade_text
from scenarios.messages import counted
from stiffopt.reports.document import Beside, Block, Cell, Figure, Heading, Maths, Table, Text
from stiffopt.reports.explanation.sketch import sketch
from stiffopt.reports.explanation.working import working_blocks
from stiffopt.reports.wording import factors_text, usage_cell
from stiffopt.studies.design.columns import utilisation_text
from stiffopt.studies.explanation import Explanation

_NEAREST = 6
# What three pages hold besides the fixed parts of the first, in rows of the working.
_ROWS, _ROWS_FOR_A_ROW, _LEAST_ROWS = 202, 1.25, 100
_LETTERS_OF_CLAUSE, _LETTERS_OF_NOTE = 16, 130  # to a row


def _factor_text(factor: float) -> str:
    if math.isinf(factor):
        return "more than 10,000"
    return f"{math.floor(factor * 1000) / 1000:.3f}"  # a reserve is never rounded up


def _verdict(found: Explanation) -> Text:
    facts = found.facts
    layout = facts["layout"] if facts["stiffeners"] else "The bare plate"
    slender = "" if facts["proportions_ok"] else " A profile is too slender."
    return Text(
        f"{layout} {'passes in every load case' if facts['passes'] else 'FAILS'}. "
        f"Utilisation {utilisation_text(facts['utilisation'], facts['limit'])} of "
        f"{facts['limit']:g}, by {facts['governing_check']} in {facts['governing_case']}.{slender}",
        "good" if facts["passes"] else "alert",
    )


def _facts(found: Explanation) -> Table:
    facts, panels = found.facts, found.design.study.panels
    settings = found.design.study.settings_at(0, found.case)
    plate = f"{panels.length[0]:g} × {panels.width[0]:g} × {facts['thickness_mm']:g} mm"
    if facts["thickness_mm"] != panels.thickness[0]:
        plate += f" ({panels.thickness[0]:g} mm net)"
    grades = grade_text(panels.yield_stress[0]), grade_text(panels.stiffener_yield[0])
    plate += f", {grades[0]}" + f"; profiles {grades[1]}" * (grades[0] != grades[1])
    factors = factors_text(settings, facts["limit_state"])
    ends = f", {settings.rules.ends} ends" * bool(facts["stiffeners"])
    factor = _factor_text(facts["load_factor"])
    reserve = f"the limit is reached at {factor} × the in-plane stresses, with the pressure held"
    if not facts["load_factor"]:
        reserve = "none: it fails without any in-plane stress"
    if facts["least_load_factor"] < facts["load_factor"]:
        least = _factor_text(facts["least_load_factor"])
        reserve += f"; {least} in {facts['least_load_factor_case']}"
    where = ", ".join(filter(None, (facts["group"], facts.get("zone") and f"zone {facts['zone']}")))
    pairs = {
        "Plate": plate + f"; {where}" * bool(where),
        "Rules": (facts["rules"] or "ISC GD04-2019") + ends,
        "Layout": f"{facts['layout_origin']}; {facts['weld_m']:,.1f} m of weld, "
        f"{facts['added_mass_kg']:,.0f} kg",
        "Case": f"{facts['load_case']} ({facts['limit_state']}, {factors})",
        "Reserve": reserve,
    }
    cells: list[str | Cell] = [c for n, t in pairs.items() for c in (Cell(n, strong=True), t)]
    return Table("14 90 11 65", (), [cells[:4], cells[4:8], [cells[8], Cell(reserve, span=3)]])


def _cases(found: Explanation) -> Table:
    design = found.design
    panels, verdict = design.study.panels, design.verdict
    cases = np.arange(panels.case_count[0])
    stresses = {"σ_{x}": panels.sigma_x, "σ_{x2}": panels.sigma_x2, "σ_{y}": panels.sigma_y}
    stresses |= {"σ_{y2}": panels.sigma_y2, "τ": panels.tau}
    loads = {f"{name} MPa": own[0] for name, own in stresses.items() if own is not None}
    loads["p kPa"] = 1000 * panels.pressure[0]
    states = design.study.basis.limit_states[panels.case_codes[0]]
    rows: list[list[str | Cell]] = [
        [
            Cell(name, strong=at == found.case),
            states[at],
            *(number_text(own[at]) for own in loads.values()),
            usage_cell(verdict.by_case[0, at], verdict.limits[0, at]) if check else "",
            check or "no check",
        ]
        for at, name, check in zip(
            cases.tolist(), panels.case_name(cases * 0, cases), verdict.check_at(cases * 0, cases),
            strict=True,
        )
    ]  # fmt: skip
    headers = ["Load case", "State", *map(Maths, loads), "Utilisation", "Governing check"]
    return Table(f"34 10 {'15> ' * len(loads)} 17> 34", headers, rows)


def _checks(found: Explanation) -> Table:
    verdict, clauses = found.design.verdict, found.design.problem.zone_of().rules.clauses
    rows: list[list[str | Cell]] = []
    for name, (values,) in verdict.checks.items():
        if name in verdict.deciding and not np.isnan(values).all():
            worst = np.nanargmax(values / verdict.limits[0])
            cells = [
                "" if np.isnan(values[at]) else usage_cell(values[at], verdict.limits[0, at])
                for at in (found.case, worst)
            ]
            rows.append([name, clauses[name], *cells])
    return Table("31 23 11> 11>", ("Check", "Clause", "Here", "Worst"), rows)


def _nearest_misses(rejected: pd.DataFrame) -> pd.DataFrame:
    """The cheapest that passes, then the least utilised of each count that has any resistance."""
    failing = rejected[~rejected["passes"] & np.isfinite(rejected["utilisation"])]
    failing = failing.loc[
        (failing["utilisation"] / failing["limit"]).sort_values(kind="stable").index
    ]
    of_count = failing.groupby(["direction", "stiffeners", "stringers"]).cumcount()
    # Of the nearest count, more than one profile is of interest.
    nearest = failing[(of_count == 0) | (np.arange(len(failing)) < 2)]
    return pd.concat([rejected[rejected["passes"]].head(1), nearest]).head(_NEAREST)


def _rejected(found: Explanation) -> Iterator[Block]:
    rejected, facts = found.rejected, found.facts
    objective, passing = facts["panel_settings"]["search"]["objective"], rejected["passes"].sum()
    story = f"{counted(len(rejected), 'candidate')} would rank ahead by {objective}. "
    if facts["layout_origin"].startswith("closest"):
        story = f"The search's limits allow {counted(len(rejected), 'candidate')}. "
    if passing:
        story += (
            f"{passing:,} of them pass: this layout was given, or a stringer policy, the envelope "
            "rule or a yard rule chose it."
        )
    else:
        story = f"{story}None passes." if len(rejected) else "No candidate is cheaper."
    yield Heading("Nearest misses", 3)
    rows: list[list[str | Cell]] = [
        [
            row["layout"],
            f"{row['weld_m']:,.1f}",
            f"{row['governing_check']}, {row['governing_case']}",
            usage_cell(row["utilisation"], row["limit"]),
        ]
        for row in _nearest_misses(rejected).to_dict("records")
    ]
    if rows:
        yield Table("41 14> 36 11>", ("Layout", "Weld m", "Check and case", "UC"), rows)
    yield Text(story, "note")


def sheet_blocks(found: Explanation, warnings: list[str]) -> Iterator[Block]:
    """What follows the panel's heading. `warnings` are more than the panel's own."""
    said = [*found.warnings, *warnings, *filter(None, [found.facts["note"]])]
    cases, checks = _cases(found), _checks(found)
    yield _verdict(found)
    yield _facts(found)
    if said:
        yield Text(" ".join(dict.fromkeys(said)), "warning")
    yield Figure(sketch(found.design, found.case))
    yield cases
    in_case = Heading(f"Checks in {found.facts['load_case']}", 3)
    yield Beside([in_case, checks], list(_rejected(found)))
    clauses = sum(1 + len(str(row[1])) // _LETTERS_OF_CLAUSE for row in checks.rows)
    letters = len("".join([*said, *found.facts["notices"]]))
    taken = len(cases.rows) + max(clauses, 2 * _NEAREST + 1) + letters / _LETTERS_OF_NOTE
    room = max(_ROWS - _ROWS_FOR_A_ROW * taken, _LEAST_ROWS)
    every = found.design.study.settings.report.every_check
    yield from working_blocks(found, math.inf if every else room)
