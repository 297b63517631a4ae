"""From the settings to a rule set."""

from collections.abc import Iterator

from checks.abs import AbsGuide
from checks.combined import AllOf, Member, NoChecks
from checks.deck import WithDeckCheck
from checks.dnv import DnvRpC201
from checks.forms import Kind
from checks.framed import Framed
from checks.isc import IscClosedForm
from checks.isc.corrugated import CorrugatedWall
from checks.isc.forms import WithForms
from checks.joints import CutOuts, IntermittentFillets
from checks.paik import PaikInteraction
from checks.protocol import RuleSet
from checks.semi_analytical import SemiAnalytical
from checks.service import Patch, ServiceChecks
from scenarios.settings import Settings
from scenarios.settings.sections.rules import Code, Rules


def _member(code: Code, rules: Rules, kind: Kind) -> Member:
    dnv = DnvRpC201(
        rules.material_factor, rules.ends, rules.pressure_side, rules.tripping_bracket_spacing_mm
    )
    match code:
        case "dnv-rp-c201":
            return Member("DNV", dnv)
        case "paik":
            return Member("Paik", PaikInteraction(dnv))
        case "semi-analytical":
            anchored = not kind & (Kind.OPENING | Kind.FREE_EDGE | Kind.WEB)
            solver = SemiAnalytical(
                rules.material_factor, rules.ends, rules.pressure_side, anchored
            )
            return Member("SA", solver)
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


def _with_deck_check(code: RuleSet, rules: Rules, strength: bool, service: bool) -> RuleSet:
    if not (rules.deck_check and (strength or service)):
        return code
    return WithDeckCheck(
        code,
        breadth=rules.deck_breadth,
        moment_factor=rules.deck_moment_factor,
        material_factor=rules.material_factor,
        span_over_deflection=rules.deck_span_over_deflection,
        slenderness=rules.deck_slenderness and strength,
        inertia_factor=rules.deck_inertia_factor,
        strength=strength,
        deflection=service,
    )


def safety_factor(rules: Rules) -> float:
    """S for what ISC checks in a code's place: the greatest of the chosen codes' own."""
    own = {"abs": 1 / rules.allowable_factor, "isc-cfm": rules.isc_safety_factor}
    return max(own.get(code, rules.material_factor) for code in rules.codes)


def effort(rules: Rules) -> int:
    """Roughly how many checks by formula take as long as one under these rules."""
    return 2000 if "semi-analytical" in rules.codes else 1


def _deduction(rules: Rules) -> float:
    return rules.isc_thickness_deduction_mm * ("isc-cfm" in rules.codes)


def build_rule_set(
    rules: Rules, kind: Kind = Kind.PLAIN, *, strength: bool = True, service: bool = True
) -> RuleSet:
    """The codes, ISC's rules for this kind of panel, and the deck check."""
    members = tuple(_member(code, rules, kind) for code in rules.codes)
    chosen = members[0].rules if len(members) == 1 else AllOf(members)
    if kind:
        chosen = WithForms(chosen, kind, safety_factor(rules), _deduction(rules))
    return _with_deck_check(chosen if strength else NoChecks(), rules, strength, service)


def _joint_checks(settings: Settings) -> Iterator[RuleSet]:
    rules, loss = settings.rules, settings.plate.off_profiles
    if rules.max_cut_out and rules.ends == "continuous":
        yield CutOuts(rules.max_cut_out, loss)
    if rules.weld_share < 1:
        weld_yield = settings.material.weld_yield_mpa
        factor = max(rules.material_factor, ("abs" in rules.codes) / rules.allowable_factor)
        yield IntermittentFillets(rules.weld_share, rules.ends, weld_yield, factor, loss)


def _service_checks(settings: Settings) -> ServiceChecks:
    limits, (one, other) = settings.service, settings.service.patch_mm
    return ServiceChecks(
        settings.rules.ends,
        limits.plate_span_over_deflection,
        limits.stiffener_span_over_deflection,
        limits.stringer_span_over_deflection,
        limits.no_buckling,
        limits.min_frequency_hz,
        Patch(1000 * limits.patch_kn, (one, other)) if limits.patch_kn else None,
        limits.carried_mass_kg_m2,
        (settings.plate.corrosion_mm, settings.plate.off_profiles),
    )


def case_rules(
    settings: Settings, kind: Kind = Kind.PLAIN, *, strength: bool, service: bool
) -> RuleSet:
    """All that is checked in one kind of panel, in one kind of load case."""
    rules = settings.rules
    if Kind.CORRUGATED in kind:
        limit = settings.service.stiffener_span_over_deflection if service else None
        return CorrugatedWall(safety_factor(rules) if strength else None, limit, _deduction(rules))
    own = _all_checks(settings, kind, strength, service)
    if Kind.OPENING not in kind:
        return own
    if rules.ends == "sniped":
        return Framed(own, own)
    sniped = settings.model_copy(update={"rules": rules.model_copy(update={"ends": "sniped"})})
    return Framed(own, _all_checks(sniped, kind, strength, service))


def _all_checks(settings: Settings, kind: Kind, strength: bool, service: bool) -> RuleSet:
    parts = [build_rule_set(settings.rules, kind, strength=strength, service=service)]
    if strength:
        parts += _joint_checks(settings)
    if service and settings.service.has_limits:
        parts.append(_service_checks(settings))
    return parts[0] if len(parts) == 1 else AllOf(tuple(Member("", part) for part in parts))
