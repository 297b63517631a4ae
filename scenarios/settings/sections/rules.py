"""Which design code applies, and how."""

from typing import Any, Literal, Self, TypeAlias, get_args

from pydantic import Field, field_validator, model_validator

from scenarios.settings.sections.base import Positive, SettingsSection, as_list

Code: TypeAlias = Literal["dnv-rp-c201", "abs", "isc-cfm", "paik", "semi-analytical"]


def _known_code(name: Any) -> str:
    code = name.strip(" '\"").lower() if isinstance(name, str) else name
    if code not in get_args(Code):
        raise ValueError(f"{name!r} is not a rule set; choose from {', '.join(get_args(Code))}")
    return str(code)


class Rules(SettingsSection):
    code: Code | list[Code] = Field(
        "dnv-rp-c201", description="The rule set, or a list of them that must all pass"
    )
    material_factor: float = Field(1.15, ge=1, le=3, description="DNV's γM")
    max_utilisation: Positive = Field(
        1.0, le=3, description="The most that passes, as a ratio: 90% is 0.9"
    )
    ends: Literal["sniped", "continuous"] = Field("sniped", description="The stiffeners' ends")
    stress_relief: bool = Field(True, description="Lower σx for the stiffeners' area")
    pressure_side: Literal["both", "plate", "stiffener"] = Field(
        "both", description="Where pressure acts; a negative pressure acts on the other side"
    )
    tripping_bracket_spacing_mm: Positive | None = Field(
        None,
        ge=100,
        description="Distance between tripping brackets on the stiffeners (DNV and ABS)",
    )
    max_cut_out: float | None = Field(
        None,
        gt=0,
        le=1,
        description="The share of a stringer's web that continuous stiffeners may pass through",
    )
    weld_share: float = Field(
        1.0,
        ge=0.1,
        le=1,
        description="Intermittent fillets: the share of the length that is welded",
    )
    panel_buckling_check: bool = Field(
        True, description="ABS and ISC: also keep each whole bay from buckling elastically"
    )

    allowable_factor: float = Field(
        0.8, gt=0, le=1, description="ABS η: 0.6 for static loads, 0.8 with environmental ones"
    )
    allow_plate_buckling: bool = Field(
        True, description="ABS: a plate may exceed `buckling` if it meets `ultimate`"
    )
    abs_stiffness_check: bool = Field(
        True, description="ABS: require the least stiffness of stiffeners and stringers"
    )

    isc_method: Literal["A", "B"] = Field(
        "A", description="ISC: A where the plating around keeps the edges straight, else B"
    )
    isc_safety_factor: float = Field(
        1.0, ge=1, le=3, description="ISC's S: 1.1 under local concentrated loads"
    )
    isc_thickness_deduction_mm: float = Field(
        0.0, ge=0, le=10, description="ISC's t_r, taken off plates and stiffeners"
    )
    isc_poisson_correction: bool = Field(
        False, description="ISC: take Poisson's effect out of FE stresses on the stiffener"
    )

    deck_check: bool = Field(
        False, description="Also check the stiffeners' bending and deflection, with shear lag"
    )
    deck_breadth: Literal["paik", "class"] = Field(
        "paik", description="Deck check: the formula for the effective breadth"
    )
    deck_moment_factor: float = Field(
        8.0, ge=8, le=12, description="Deck check: k in M = q l²/k; 12 for clamped ends"
    )
    deck_span_over_deflection: float = Field(
        250.0, ge=10, description="Deck check: the deflection is at most the span over this"
    )
    deck_slenderness: bool = Field(
        True, description="Deck check: apply the class rules' slenderness limits too"
    )
    deck_inertia_factor: Positive = Field(
        1.43, description="Deck check: C of the least moment of inertia; 0.72 for transverse ones"
    )

    @property
    def codes(self) -> list[Code]:
        return self.code if isinstance(self.code, list) else [self.code]

    @field_validator("code", mode="before")
    @classmethod
    def _known_codes(cls, value: Any) -> Any:
        # A shell strips the quotes from --set rules.code=["abs","isc-cfm"], which leaves text.
        names = value.strip("[] ").split(",") if isinstance(value, str) else as_list(value)
        codes = list(dict.fromkeys(_known_code(name) for name in names))
        if not codes:
            raise ValueError("name at least one rule set")
        return codes[0] if isinstance(value, str) and len(codes) == 1 else codes

    @model_validator(mode="after")
    def _sniped_ends_take_no_moment(self) -> Self:
        if self.deck_check and self.deck_moment_factor > 8 and self.ends == "sniped":
            raise ValueError(
                'deck_moment_factor above 8 needs ends = "continuous": a sniped end takes no moment'
            )
        return self
