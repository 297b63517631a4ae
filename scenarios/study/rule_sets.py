"""From the `[rules]` settings to a rule set."""

from checks.abs import AbsGuide
from checks.combined import AllOf, Member
from checks.deck import WithDeckCheck
from checks.dnv import DnvRpC201
from checks.isc import IscClosedForm
from checks.paik import PaikInteraction
from checks.protocol import RuleSet
from scenarios.settings.sections.rules import Code, Rules


def _member(code: Code, rules: Rules) -> Member:
    dnv = DnvRpC201(
        rules.material_factor, rules.ends, rules.pressure_side, rules.tripping_bracket_spacing_mm
    )
    match code:
        case "dnv-rp-c201":
            return Member("DNV", dnv)
        case "paik":
            return Member("Paik", PaikInteraction(dnv))
        case "abs":
            guide = AbsGuide(
                allowable_factor=rules.allowable_factor,
                ends=rules.ends,
                allow_plate_buckling=rules.allow_plate_buckling,
                check_stiffness=rules.abs_stiffness_check,
                check_panel=rules.panel_buckling_check,
                tripping_bracket_spacing=rules.tripping_bracket_spacing_mm,
                material_factor=rules.material_factor,
            )
            return Member("ABS", guide)
        case "isc-cfm":
            method = IscClosedForm(
                method=rules.isc_method,
                safety_factor=rules.isc_safety_factor,
                ends=rules.ends,
                pressure_side=rules.pressure_side,
                thickness_deduction=rules.isc_thickness_deduction_mm,
                poisson_correction=rules.isc_poisson_correction,
                check_panel=rules.panel_buckling_check,
                material_factor=rules.material_factor,
            )
            return Member("ISC", method)


def build_rule_set(rules: Rules) -> RuleSet:
    members = tuple(_member(code, rules) for code in rules.codes)
    chosen = members[0].rules if len(members) == 1 else AllOf(members)
    if not rules.deck_check:
        return chosen
    return WithDeckCheck(
        chosen,
        breadth=rules.deck_breadth,
        moment_factor=rules.deck_moment_factor,
        material_factor=rules.material_factor,
        span_over_deflection=rules.deck_span_over_deflection,
        slenderness=rules.deck_slenderness,
        inertia_factor=rules.deck_inertia_factor,
    )
