"""What all sections of a scenario share."""

from typing import Annotated, Any, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, model_validator

UNSET = "none"  # TOML has no word for it


class SettingsSection(BaseModel):
    """Typed strictly, so that `true` is never 1 and "355" is never 355."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _unset(cls, table: Any) -> Any:
        """A limit that a preset or an earlier zone has set is lifted by the word for nothing."""
        if not isinstance(table, dict):
            return table
        return {k: None if cls.unset_by_word(k) and v == UNSET else v for k, v in table.items()}

    @classmethod
    def unset_by_word(cls, name: str) -> bool:
        field = cls.model_fields.get(name)
        return field is not None and field.default is None and "str" not in str(field.annotation)


def as_list(value: Any) -> Any:
    """Lets one value stand for a list of one."""
    if isinstance(value, tuple):
        return list(value)
    return value if isinstance(value, list) else [value]


def as_names(value: Any) -> Any:
    """Panels and load cases are often numbered, so 3 stands for "3"."""
    return [str(item) if type(item) is int else item for item in as_list(value)]


Positive: TypeAlias = Annotated[float, Field(gt=0)]
NotNegative: TypeAlias = Annotated[float, Field(ge=0)]
Names: TypeAlias = Annotated[list[str], BeforeValidator(as_list)]
Thicknesses: TypeAlias = Annotated[
    list[Annotated[float, Field(ge=1, le=500)]], BeforeValidator(as_list)
]


def _as_sets(value: Any) -> Any:
    """A plain list of names is one set. A name may be typed as a whole number."""
    listed = as_list(value)
    if listed and not any(isinstance(item, list | tuple) for item in listed):
        listed = [listed]
    return [as_names(one) for one in listed]


NameSets: TypeAlias = Annotated[list[list[str]], BeforeValidator(_as_sets)]
