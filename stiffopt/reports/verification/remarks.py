"""What a verification must say about itself."""

from collections.abc import Sequence

from scenarios.messages import some
from scenarios.settings import Settings
from stiffopt.studies.verification.findings import Finding

ELASTIC = (
    "An eigenvalue is not a strength. Slender plating may buckle elastically below the design "
    "load and still pass the code, which counts on its strength after buckling; stocky plating "
    "yields before it gets there. Pressure and imperfections are left out."
)
ANCHORED = (
    "The collapse factor holds no material factor, where the code's factor does. The edges are "
    "held straight, so the structure around the panel must anchor its membrane forces."
)
SEMI_ANALYTICAL = (
    "The semi-analytical method is stiffopt's own, and no class society has approved it. It gives "
    "no error estimate, and is cautious as a rule: confirm a shortfall in CalculiX. Its "
    "imperfections and residual stress are fixed, whatever the settings of verify."
)


def notices(findings: Sequence[Finding], settings: Settings) -> list[str]:
    lines = [ELASTIC if settings.verify.analysis == "eigenvalue" else ANCHORED]
    if settings.verify.analysis == "semi-analytical":
        lines.append(SEMI_ANALYTICAL)
    jobs = [finding.job for finding in findings]
    if failing := [job.panel for job in jobs if not job.code.passes]:
        lines.append(f"The layout FAILS the code, whatever the solver finds, in: {some(failing)}.")
    rigid = [j.panel for j in jobs if j.specimen.stringers and not j.specimen.stringer_profile]
    if rigid:
        lines.append(f"Stringers without a profile are rigid supports in: {some(rigid)}.")
    stiffened = [job.rules for job in jobs if job.specimen.stiffeners]
    if any(rules.tripping_bracket_spacing_mm for rules in stiffened):
        lines.append("The model has no tripping brackets.")
    if any(rules.weld_share < 1 for rules in stiffened):
        lines.append("The model's fillets are continuous.")
    if not all(rules.stress_relief for rules in stiffened):
        lines.append("Without stress relief, the force is σx times plate and stiffener area.")
    if settings.verify.analysis == "collapse":
        for name in ("residual_stress", "imperfection"):
            if (share := getattr(settings.verify, name)) < 1:
                lines.append(f"verify.{name} = {share:g} credits a better panel than is usual.")
    return lines


def departures(settings: Settings) -> list[str]:
    """From ISC GD04-2019, chapter 5, each with its clause."""
    if settings.verify.analysis != "collapse":
        return []
    lines = [
        "5.1.6: no arc-length method. The edges are pushed slowly, with their forces in "
        "proportion, in an implicit dynamic step; only states at rest count.",
        "5.1.3: the plate's imperfection is the buckling mode of one simply supported field, "
        "from a sine series, in every field.",
        "5.1.5: no thickness deduction and no stress correction.",
        "5.2.1: the model is the panel itself, with all its stiffeners and stringers. Continuous "
        "stiffeners run half a span past each end; sniped ones stop at each support.",
        "5.2.2: Young's modulus and Poisson's ratio are the study's.",
        "5.3: eight-node shells, smaller at the supports, and refined until the error is known.",
        "5.4.1: the long edges are free to rotate, and so are the ends of a sniped or bare panel.",
        "5.4.2: the axial force is σx times the plate's area, unless stress relief is off.",
        "5.5.5: neighbouring stiffeners tilt opposite ways; a stringer has its own bow and tilt.",
    ]
    if settings.verify.residual_stress:
        lines.append("5.5.1: the welds' residual stress acts in the plate, beside the tolerances.")
    if settings.verify.imperfection != 1:
        lines.append(f"5.5.3: the tolerances are times {settings.verify.imperfection:g}.")
    if settings.verify.plate_modes == "actual":
        lines.append(
            "5.5.4: only the actual load's mode is tried; verify.plate_modes = all for more."
        )
    return lines
