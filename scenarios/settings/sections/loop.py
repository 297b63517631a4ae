"""Putting the stiffeners into the model, and solving it again."""

from typing import Literal

from pydantic import Field

from scenarios.settings.sections.base import SettingsSection


class Export(SettingsSection):
    side: Literal["inside", "outside", "+x", "-x", "+y", "-y", "+z", "-z"] = Field(
        "inside",
        description="Where the members stand. Inside is under a deck, and on a wall towards the "
        "model's middle",
    )


class Iterate(SettingsSection):
    solver: str | None = Field(
        None,
        description='The command, in which {deck} is the file and {job} its name; "none" to solve '
        "by hand. By default ccx for a CalculiX deck",
    )
    max_rounds: int = Field(8, ge=1, le=100, description="The most FE runs")
    reserve: float = Field(
        0.02, ge=0, le=0.5, description="Resizing allows for this much more in-plane stress"
    )
