"""Everything that the search needs to know."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from checks.arrays import Bools, Floats, Ints
from checks.profiles import Profile
from checks.sections import Section
from optimizer.panels import Panels
from optimizer.zone import Wording, Zone


@dataclass(frozen=True)
class Problem:
    """`Panels.zone` indexes `zones`. `profiles` holds every profile that a layout may name."""

    panels: Panels
    zones: tuple[Zone, ...]
    profiles: tuple[Profile, ...]
    case_kinds: Ints  # for each of the panels' case names, its place in a zone's demands

    def with_panels(self, panels: Panels) -> "Problem":
        return replace(self, panels=panels)

    def take(self, rows: Ints | Bools | slice) -> "Problem":
        return self.with_panels(self.panels.take(rows))

    def with_plates(self, gross: Floats | float) -> "Problem":
        """Other plates, which carry the same forces."""
        net = np.where(gross == self.gross_thickness, self.panels.thickness, gross - self.corrosion)
        return self.with_panels(self.panels.with_thickness(net))

    def with_zones(self, change: Callable[[Zone], Zone]) -> "Problem":
        return replace(self, zones=tuple(map(change, self.zones)))

    @cached_property
    def _alike(self) -> Ints:
        """Each panel's zone, where zones that ask the same count as the first of them."""
        first: dict[Zone, int] = {}
        same = {at: first.setdefault(self.zones[at], at) for at in np.unique(self.panels.zone)}
        return np.array([same.get(at, 0) for at in range(len(self.zones))])[self.panels.zone]

    @cached_property
    def _used(self) -> list[int]:
        return list(np.unique(self._alike).tolist()) or [0]

    def by_zone(self, rows: Ints | None = None) -> Iterator[Ints]:
        """Positions in `rows`, by default all panels, a zone at a time."""
        own = self._alike if rows is None else self._alike[rows]
        order = np.argsort(own, kind="stable")
        return filter(len, np.split(order, np.flatnonzero(np.diff(own[order])) + 1))

    def zone_of(self, rows: Ints | slice = slice(None)) -> Zone:
        """The one zone that these panels are in."""
        if len(self._used) == 1:
            return self.zones[self._used[0]]
        (only,) = np.unique(self._alike[rows])
        return self.zones[int(only)]

    def each(self, read: Callable[[Zone], Any], rows: Ints | slice = slice(None)) -> NDArray[Any]:
        """What `read` gives for each of these panels' zones."""
        if len(self._used) == 1:
            return np.broadcast_to(read(self.zone_of()), self._alike[rows].shape)
        return np.asarray(np.array([read(zone) for zone in self.zones])[self._alike[rows]])

    def kinds(self, rows: Ints, cases: Ints) -> Ints:
        return self.case_kinds[self.panels.case_codes[rows, cases]]

    @cached_property
    def _limits(self) -> Floats:
        return np.array([[each.max_utilisation for each in zone.demands] for zone in self.zones])

    def limits(self, rows: Ints, cases: Ints) -> Floats:
        """The most utilisation that passes. It broadcasts with `rows` and `cases`."""
        if (self._limits == self._limits[0, 0]).all():
            return np.asarray(self._limits[0, 0])
        return self._limits[self.panels.zone[rows], self.kinds(rows, cases)]

    @cached_property
    def rules(self) -> Wording:
        """Of all zones, so that any part of a job has the same columns."""
        return Wording.of(demand for zone in self.zones for demand in zone.demands)

    @property
    def corrosion(self) -> Floats:
        return self.each(lambda zone: zone.corrosion)

    @cached_property
    def gross_thickness(self) -> Floats:
        return (self.panels.thickness + self.corrosion).round(9)

    @property
    def stringers_last(self) -> Bools:
        return self.each(lambda zone: zone.space.stringers_last)

    @cached_property
    def sections(self) -> Section:
        """As built."""
        return Section.of(self.profiles)

    def net_sections(self, zone: Zone) -> Section:
        loss = zone.profile_corrosion
        return self.sections.thinned(loss) if loss else self.sections

    @cached_property
    def profile_names(self) -> NDArray[np.object_]:
        """Indexed by a layout's profile: NO_PROFILE gives ""."""
        return np.array([*(profile.name for profile in self.profiles), ""], dtype=object)

    def well_proportioned(self, rows: Ints, profile: Ints) -> Bools:
        """Whether each profile suits its panel's steel; NO_PROFILE does."""
        fits = np.ones(np.broadcast(rows, profile).shape, dtype=bool)
        yield_stress, own = self.panels.stiffener_yield[rows], self._alike[rows]
        for at in np.unique(own).tolist() if self.profiles else ():
            section = self.net_sections(self.zones[at])[profile]
            with np.errstate(all="ignore"):
                for demand in self.zones[at].demands:
                    fits &= demand.rules.well_proportioned(section, yield_stress) | (own != at)
        return np.asarray(fits | (profile < 0))
