"""Which files are written, and what the review page offers."""

from pydantic import Field

from scenarios.settings.sections.base import SettingsSection

# Past this, the workbook and the DXF files take longer to write than the search takes to run.
HANDOVER_PANELS = 1000


class Output(SettingsSection):
    handover: bool | None = Field(
        None,
        description=f"Write the workbook and DXFs; unless set, up to {HANDOVER_PANELS:,} panels",
    )

    def hands_over(self, panels: int) -> bool:
        return panels <= HANDOVER_PANELS if self.handover is None else self.handover


class Review(SettingsSection):
    alternatives: int | None = Field(
        None,
        ge=0,
        le=1_000_000_000,
        description="Other layouts checked per panel for review.html; by default all, "
        "or on a large job as many as take about a second",
    )
