"""The interaction, written out with Yordanov's equation numbers."""

from checks.common_working import inputs
from checks.paik.interaction import LONGEST, ElasticStresses, Exponents, Interaction
from checks.plate_field import PlateField, write_plate_field
from checks.protocol import Plate, Stresses
from checks.working import Working


def write_interaction(
    plate: Plate,
    stress: Stresses,
    field: PlateField,
    critical: ElasticStresses,
    powers: Exponents,
    found: Interaction,
    w: Working,
) -> None:
    inputs(w, plate, stress)
    write_plate_field(w, field)
    text = """
        σ_x_cr = 4*σ_E ; (D.8), (D.9) ; .critical_x buckling along the long side
        σ_y_cr = (1 + (b/a)**2)**2*σ_E ; (D.13), (D.14) ; .critical_y buckling along the short side
        τ_cr = (4*(b/a)**2 + 5.34)*σ_E ; (D.18), (D.19) ; .critical_shear buckling in shear
    """
    w.write("Yordanov D.1 Elastic buckling stresses", critical, text)
    heading = "Yordanov D.1.4 Paik's interaction"
    text = f"""
        r = min(α, {LONGEST}) ; added ; aspect ratio for the exponents
        α_1 = 1 if r <= sqrt(2) else 0.0293*r**3 - 0.3364*r**2 + 1.5854*r - 1.0596
        .. ; table D.2 ; .x exponent on the first term
        α_2 = 1 if r <= sqrt(2) else 0.0049*r**3 - 0.1183*r**2 + 0.6153*r + 0.8522
        .. ; table D.2 ; .y exponent on the second term
        α_11 = -0.160*r**2 + 1.080*r + 1.082 if r <= 3.2 else 2.90
        .. ; table D.3, mended ; .shear_on_x recalled from Paik, not checked
        α_12 = 0.10*r + 1.90 if r <= 2 else 0.70*r + 0.70 ; table D.4 ; .shear_on_y shear exponent
    """
    w.write(heading, powers, text)
    text = """
        @elastic_shear = τ/τ_cr ; (D.18) ; .shear
        Γ_x = (σ_x_max/(σ_x_cr*max(1 - (τ/τ_cr)**α_11, 0)))**α_1 if σ_x_max > 0 else 0
        .. ; (D.21) ; .along term along the long side
        Γ_y = (σ_y_max/(σ_y_cr*max(1 - (τ/τ_cr)**α_12, 0)))**α_2 if σ_y_max > 0 else 0
        .. ; (D.21) ; .across term along the short side
        @elastic_buckling = Γ_x + Γ_y ; (D.21) ; .utilisation elastic interaction
    """
    w.write(heading, found, text)
