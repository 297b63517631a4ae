"""Words and cells that the report and its calculation sheets share."""

from scenarios.settings import Settings
from stiffopt.reports.document import Cell
from stiffopt.reports.drawing.palette import usage_colour
from stiffopt.studies.design.columns import utilisation_text

_FACTORS = (
    ("dnv-rp-c201", "γM", "material_factor"),
    ("paik", "γM", "material_factor"),
    ("semi-analytical", "γM", "material_factor"),
    ("abs", "η", "allowable_factor"),
    ("isc-cfm", "S", "isc_safety_factor"),
)
HOW_TO_READ = (
    "Values are in N, mm and MPa, but forces are in kN and moments in kNm. Compression is "
    "positive. A number in brackets is the standard's equation, one without is its clause, and "
    "“added” marks a check or a choice of stiffopt's own. Only the branch of a formula that "
    "applies is given, at the place and under the loading that govern. Results come from "
    "unrounded values."
)


def factors_text(settings: Settings, limit_state: str) -> str:
    if limit_state == "SLS":
        return "service checks"
    rules = settings.rules
    own = (f"{name} = {getattr(rules, key):g}" for c, name, key in _FACTORS if c in rules.codes)
    return ", ".join(dict.fromkeys(own))


def usage_cell(utilisation: float, limit: float) -> Cell:
    fill = usage_colour(utilisation / limit)
    return Cell(utilisation_text(utilisation, limit), fill, strong=bool(utilisation > limit))
