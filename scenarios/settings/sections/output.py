"""Which files are written, what the review page offers, and what the report says of itself."""

from datetime import date
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field

from scenarios.settings.sections.base import SettingsSection, as_names


class Output(SettingsSection):
    handover: bool | None = Field(None, description="Unless false, write the workbook and DXFs")


class Review(SettingsSection):
    alternatives: int | None = Field(
        None,
        ge=0,
        le=1_000_000_000,
        description="Other layouts checked per panel for review.html; by default all, "
        "or on a large job as many as take about a second",
    )


def _as_text(value: Any) -> Any:
    """Revision 2 and an unquoted date are text too."""
    return str(value) if type(value) in (int, date) else value


Text: TypeAlias = Annotated[str, BeforeValidator(_as_text)]


class Report(SettingsSection):
    project: Text = Field("", description="The project's name; by default the input's")
    document: Text = Field("", description="The document's number")
    revision: Text = Field("", description="Its revision, such as B")
    date: Text = Field("", description="The date of issue; by default today")
    prepared_by: Text = Field("", description="A name for the signature block")
    checked_by: Text = Field("", description="The same")
    approved_by: Text = Field("", description="The same")
    panels: Annotated[list[str], BeforeValidator(as_names)] | None = Field(
        None,
        description="Panels, groups or globs that get a calculation sheet; by default the "
        "governing panels",
    )
    every_check: bool = Field(
        False, description="Write out every check on a sheet, however many pages that takes"
    )
