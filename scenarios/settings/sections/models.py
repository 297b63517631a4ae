"""Reading an FE model, finding its panels and design stresses, and screening it."""

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, field_validator

from scenarios.settings.sections.base import (
    Names,
    NotNegative,
    Positive,
    SettingsSection,
    as_list,
    as_names,
)


class Fe(SettingsSection):
    results: Names = Field([], description="Result files, if they aren't named as the model is")
    cases: Annotated[list[str], BeforeValidator(as_names)] = Field(
        [], description="The load cases to keep, by number or name; all if empty"
    )
    case_names: dict[str, str] = Field({}, description="New names, by load case number or name")
    combinations: dict[str, dict[str, float]] = Field(
        {}, description="Factored sums of load cases, which are then used in place of them"
    )
    thickness_mm: Positive | dict[str, Positive] | None = Field(
        None, description="Where the file has none: one value, or one per section number"
    )
    listing_x_axis: Literal["y", "z"] | None = Field(
        None, description="The global axis of σx in Xtract listings, on shells that face global x"
    )
    skip_elements: Annotated[list[str], BeforeValidator(as_names)] = Field(
        [], description="Unsupported element types, such as solids, to leave out"
    )
    missing_results: Literal["refuse", "drop"] = Field(
        "refuse", description="What to do with shells that have no stresses"
    )

    @field_validator("skip_elements")
    @classmethod
    def _one_type_each(cls, kinds: list[str]) -> list[str]:
        return [kind.strip() for entry in kinds for kind in entry.split(",")]


class Extract(SettingsSection):
    method: Literal["strip", "hillers", "isc", "average", "maximum"] = Field(
        "strip", description="How design stresses are picked"
    )
    edge_value: Literal["greatest", "eurocode"] = Field(
        "greatest", description="`eurocode`: the stress min(0.4a, 0.5b) from the worse end"
    )
    shear: Literal["mean-magnitude", "mean", "maximum"] = Field(
        "mean-magnitude", description="For `strip` over the panel, for `hillers` along its edges"
    )
    pressure: Literal["maximum", "mean"] = Field("maximum", description="Over the panel")
    shear_flag_ratio: float = Field(
        2.0, ge=1, description="Flag a panel whose peak shear is this many times its design shear"
    )
    x_axis: Literal["long", "short", "u", "v"] = Field(
        "long", description="The side that becomes the length, where the model has no stiffeners"
    )
    free_edges: Literal["check", "skip", "supported"] = Field(
        "check",
        description="`supported`: something outside the model holds the mesh's edges; `skip`: "
        "such plating is left unchecked",
    )
    clamped_edges: bool = Field(
        False, description="Whether edges that the model's supports clamp count as clamped"
    )
    symmetry: Annotated[list[str], BeforeValidator(as_names)] | None = Field(
        None,
        description="Planes of symmetry in mm, such as `y=0`; by default, as the supports show",
    )
    flat_within_deg: float = Field(
        1.0, gt=0, le=10, description="How far an element may tilt from its panel's plane"
    )
    min_fold_deg: float = Field(
        30.0, ge=15, le=85, description="The least angle at which other plating supports an edge"
    )
    max_stiffener_height_mm: NotNegative = Field(
        450.0, description="Higher beams bound panels; with 0, every beam does"
    )
    max_stiffener_spacing_mm: Positive = Field(
        1500.0, description="Beams that stand further apart bound panels"
    )
    max_stringer_height_mm: NotNegative = Field(
        700.0, description="Higher beams across the stiffeners bound panels"
    )
    max_stringers: int = Field(
        2, ge=0, description="With more in a row, beams across the stiffeners bound panels"
    )
    plot: Names = Field(
        [],
        description="Panels whose FE and design stresses are plotted; by default the most loaded",
    )
    plot_case: str | None = Field(
        None, description="The load case to plot; by default each panel's heaviest"
    )

    @field_validator("symmetry")
    @classmethod
    def _planes(cls, names: list[str] | None) -> list[str] | None:
        if names is None:
            return None
        planes = ["".join(name.lower().split()) for entry in names for name in entry.split(",")]
        for plane in planes:
            if not re.fullmatch(r"[xyz]=-?\d+(\.\d*)?", plane):
                raise ValueError(f"'{plane}' is not a plane like y=0")
        return list(dict.fromkeys(planes))


_SIZE = re.compile(r"\s*(\d+(?:\.\d+)?)\s*[x×*]\s*(\d+(?:\.\d+)?)\s*", re.IGNORECASE)
_SIDE_MM = (50.0, 100_000.0)


def _as_texts(value: Any) -> Any:
    """Lets [3000, 600] stand for "3000x600"."""

    def is_pair(item: Any) -> bool:
        is_list = isinstance(item, list | tuple)
        return is_list and len(item) == 2 and all(type(side) in (int, float) for side in item)

    items = [value] if is_pair(value) else as_list(value)
    return [f"{item[0]}x{item[1]}" if is_pair(item) else item for item in items]


def _sides(text: str) -> tuple[float, float]:
    if not (match := _SIZE.fullmatch(text)):
        raise ValueError(f"'{text}' is not a size like 3000x600")
    shorter, longer = sorted(map(float, match.groups()))
    if shorter < _SIDE_MM[0] or longer > _SIDE_MM[1]:
        raise ValueError(f"'{text}' must be in mm, with sides from 50 to 100,000")
    return longer, shorter


class Screen(SettingsSection):
    sizes: Annotated[list[str], BeforeValidator(_as_texts)] = Field(
        ["2000x400", "2500x500", "3000x600", "3000x750", "3000x1000", "4000x1500"],
        min_length=1,
        max_length=40,
        description="The unstiffened plate fields to try, in mm",
    )
    orientation: Literal["both", "best"] = Field(
        "both", description="Whether a size must pass both ways round, or only the better way"
    )

    @field_validator("sizes")
    @classmethod
    def _readable(cls, sizes: list[str]) -> list[str]:
        return ["{:g}x{:g}".format(*_sides(size)) for size in sizes]

    @property
    def sides(self) -> list[tuple[float, float]]:
        """Length and width, from the smallest area up."""
        return sorted(set(map(_sides, self.sizes)), key=lambda size: (size[0] * size[1], size[1]))

    @property
    def names(self) -> list[str]:
        """In the order of `sides`."""
        return ["{:g}x{:g}".format(*sides) for sides in self.sides]
