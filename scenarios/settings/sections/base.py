"""What all sections of a scenario share."""

from typing import Annotated, Any, TypeAlias

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field


class SettingsSection(BaseModel):
    """Typed strictly, so that `true` is never 1 and "355" is never 355."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


def as_list(value: Any) -> Any:
    """Lets one value stand for a list of one."""
    if isinstance(value, tuple):
        return list(value)
    return value if isinstance(value, list) else [value]


Positive: TypeAlias = Annotated[float, Field(gt=0)]
NotNegative: TypeAlias = Annotated[float, Field(ge=0)]
Names: TypeAlias = Annotated[list[str], BeforeValidator(as_list)]


def _as_sets(value: Any) -> Any:
    """A plain list of names is one set. A name may be typed as a whole number."""
    listed = as_list(value)
    if listed and not any(isinstance(item, list | tuple) for item in listed):
        listed = [listed]
    return [[str(name) if type(name) is int else name for name in as_list(one)] for one in listed]


NameSets: TypeAlias = Annotated[list[list[str]], BeforeValidator(_as_sets)]
