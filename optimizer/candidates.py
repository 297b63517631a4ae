"""The layouts that the search may choose from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from checks.arrays import Bools, Ints
from checks.forms import Kind
from optimizer.forms import UNSTIFFENED, buildable, can_run
from optimizer.framing import Framing
from optimizer.geometry import along_and_across, count_at, spacing
from optimizer.layouts import NO_PROFILE, Layouts
from optimizer.problem import Problem

_ROUNDING = 1e-9


def _directions(problem: Problem, rows: Ints) -> dict[bool, Bools]:
    """For each way round that some panel may take, which ones may."""
    zone, along_u = problem.zone_of(rows), problem.panels.x_along_u[rows]
    direction = zone.space.direction
    every = np.ones(len(rows), dtype=bool)
    straight = {"u": along_u, "v": ~along_u, "y": ~every}.get(direction, every)
    if zone.kind and direction != "best":  # the other way, where stiffeners can't run this one
        straight = straight == can_run(problem.panels, zone.kind, rows, ~straight)
    ways = {False: straight, True: every if direction == "best" else ~straight}
    return {turned: own for turned, own in ways.items() if own.any()}


def _counts(problem: Problem, rows: Ints) -> tuple[Sequence[int], Iterable[float], range]:
    """The stiffener counts that some panel has room for, their spacings, and stringer counts."""
    zone, panels = problem.zone_of(rows), problem.panels
    space, ways = zone.space, _directions(problem, rows)
    across = np.concatenate([(panels.length if y else panels.width)[rows][ways[y]] for y in ways])
    most = space.max_stiffeners if zone.stiffener_choices and not zone.kind & UNSTIFFENED else 0
    if space.min_spacing > 0 and not space.spacings:
        most = int(min(most, across.max() / space.min_spacing + _ROUNDING - 1))
    counts = range(max(1, space.min_stiffeners), most + 1)
    trimmers = 2 * (Kind.OPENING in zone.kind)
    stringers = range(max(space.max_stringers, trimmers) + 1 if zone.stringer_choices else 1)
    if not space.spacings:
        return counts, repeat(0.0), stringers
    pairs = {(n, s) for s in space.spacings for n in count_at(across, s).tolist() if n in counts}
    return [n for n, _ in sorted(pairs)], [s for _, s in sorted(pairs)], stringers


def candidate_count(problem: Problem, rows: Ints) -> int:
    """The most candidates that one of these panels of a zone can have, without listing them."""
    zone, (stiffeners, _, stringers) = problem.zone_of(rows), _counts(problem, rows)
    sections = 1 + (stringers.stop - 1) * len(zone.stringer_choices)
    counts = (
        max(0, stiffeners.stop - stiffeners.start)
        if isinstance(stiffeners, range)
        else len(stiffeners)
    )
    return 1 + len(_directions(problem, rows)) * counts * len(zone.stiffener_choices) * sections


@dataclass(frozen=True)
class Candidates:
    """A arrangements (direction, counts and spacing) × K stiffener profiles × G stringer profiles.

    Arrangement 0 is the bare plate. Profiles are in order of name, which is how ties end.
    """

    arrangements: Layouts  # (A,), without profiles
    profiles: Ints  # (K,)
    stringer_profiles: Ints  # (G,)
    arrangement_fits: Bools  # (P, A)
    profile_fits: Bools  # (P, K)
    stringer_fits: Bools  # (P, G)
    has_trimmers: bool

    @classmethod
    def of(cls, problem: Problem) -> "Candidates":
        """For panels of one zone."""
        zone, every = problem.zone_of(), np.arange(len(problem.panels))
        ways, (counts, spacings, stringers) = _directions(problem, every), _counts(problem, every)
        table = [(next(iter(ways)), 0, 0, 0.0)]
        patterns = list(zip(counts, spacings, strict=False))
        table += [(y, n, g, s) for y in ways for n, s in patterns for g in stringers]
        turned, count, stringer_count, given = map(np.array, zip(*table, strict=True))
        unset = np.full(len(table), NO_PROFILE)
        arrangements = Layouts(turned, count, unset, stringer_count, unset, given)

        def by_name(choices: tuple[int, ...]) -> Ints:
            ordered = sorted(choices, key=lambda index: problem.profiles[index].name)
            return np.array(ordered or [NO_PROFILE], dtype=np.intp)

        profiles = by_name(zone.stiffener_choices)
        stringer_profiles = by_name(zone.stringer_choices)
        space, rows = zone.space, every[:, None]
        gap = spacing(problem.panels, rows, arrangements)
        fits = gap >= space.min_spacing - _ROUNDING
        if space.spacings:
            across = along_and_across(problem.panels, rows, turned)[1]
            fits = count_at(across, np.maximum(given, 1.0)) == count
        fits &= np.column_stack([ways[y] for y in turned.tolist()])
        fits[:, 0] = space.min_stiffeners == 0
        if space.max_slenderness is not None:
            fits &= gap / problem.panels.thickness[rows] <= space.max_slenderness + _ROUNDING
        if zone.kind:
            suits = buildable(problem.panels, zone.kind, rows, arrangements)
            framed = Framing(problem.panels, rows, arrangements).is_framed
            fits &= suits & (framed | (stringer_count <= space.max_stringers))
            # The limits on stiffening don't bar plating that can't be stiffened.
            fits[:, 0] |= suits[:, 0] & ~fits.any(axis=1) & (zone.kind != Kind.OPENING)
        return cls(
            arrangements,
            profiles,
            stringer_profiles,
            fits,
            problem.well_proportioned(rows, profiles),
            problem.well_proportioned(rows, stringer_profiles),
            Kind.OPENING in zone.kind,
        )

    def layouts(self, arrangement: Ints, profile: Ints, stringer: Ints) -> Layouts:
        """The layouts at these positions, which broadcast; a part that is absent has no profile."""
        base = self.arrangements[arrangement]
        return Layouts(
            base.turned,
            base.stiffeners,
            np.where(base.stiffeners > 0, self.profiles[profile], NO_PROFILE),
            base.stringers,
            np.where(base.stringers > 0, self.stringer_profiles[stringer], NO_PROFILE),
            base.spacing,
        )

    def of_panel(self, row: int) -> Layouts:
        """Every candidate of one panel, each once."""
        first_profile = np.arange(len(self.profiles)) == 0
        first_stringer = np.arange(len(self.stringer_profiles)) == 0
        stiffened = self.arrangements.stiffeners[:, None] > 0
        with_stringers = self.arrangements.stringers[:, None] > 0
        profile = np.where(stiffened, self.profile_fits[row], first_profile)
        stringer = np.where(with_stringers, self.stringer_fits[row], first_stringer)
        fits = self.arrangement_fits[row, :, None, None] & profile[:, :, None] & stringer[:, None]
        return self.layouts(*np.nonzero(fits))
