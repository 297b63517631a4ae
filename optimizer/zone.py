"""What the panels of one zone are designed to."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from checks.forms import Kind
from checks.protocol import RuleSet
from checks.steel import Steel


@dataclass(frozen=True)
class SearchSpace:
    """Which layouts are candidates, and which is best."""

    objective: Literal["weld", "weld-volume", "mass", "cost"] = "weld"
    min_stiffeners: int = 0
    max_stiffeners: int = 20
    min_spacing: float = 300.0
    max_stringers: int = 2
    max_slenderness: float | None = None
    stringers_last: bool = False
    direction: Literal["x", "y", "u", "v", "best"] = "x"
    spacings: tuple[float, ...] = ()  # without any, stiffeners are evenly spaced
    thicknesses: tuple[float, ...] = ()  # gross; without any, the panel's own
    max_thickness: float = 60.0  # of a remedy


@dataclass(frozen=True)
class Prices:
    per_kg: float = 1.5
    per_weld_cm3: float = 1.5
    per_piece: float = 40.0
    per_crossing: float = 30.0


@dataclass(frozen=True)
class Demand:
    """What a layout must meet in one kind of load case."""

    rules: RuleSet
    max_utilisation: float = 1.0


@dataclass(frozen=True)
class Wording:
    """What several rule sets say of themselves, as `RuleSet` names it."""

    title: str
    clauses: Mapping[str, str]
    notices: tuple[str, ...]
    remarks: Mapping[str, str]

    @classmethod
    def of(cls, demands: Iterable[Demand]) -> "Wording":
        every = [demand.rules for demand in demands]
        clauses: dict[str, dict[str, None]] = {}
        for rules in every:
            for name, clause in rules.clauses.items():
                clauses.setdefault(name, {})[clause] = None
        titles = list(dict.fromkeys(rules.title for rules in every if rules.title))
        whole = [one for one in titles if sum(other.startswith(one) for other in titles) == 1]
        return cls(
            " / ".join(whole) + " in places" * (len(whole) == 1 < len(titles)),
            {name: " or ".join(own) for name, own in clauses.items()},
            tuple(dict.fromkeys(notice for rules in every for notice in rules.notices)),
            {name: remark for rules in every for name, remark in rules.remarks.items()},
        )


@dataclass(frozen=True)
class Zone:
    """`demands` has one for each kind of load case. The choices index `Problem.profiles`."""

    demands: tuple[Demand, ...]
    stiffener_choices: tuple[int, ...]
    stringer_choices: tuple[int, ...]
    space: SearchSpace = field(default_factory=SearchSpace)
    prices: Prices = field(default_factory=Prices)
    steel: Steel = field(default_factory=Steel)
    stress_relief: bool = True
    weld_yield: float = 420.0
    weld_share: float = 1.0
    # As built, the plate is this much thicker than the panels', and profiles than as checked.
    corrosion: float = 0.0
    profile_corrosion: float = 0.0
    kind: Kind = Kind.PLAIN  # of all its panels
    effort: int = 1  # how many checks by formula one of its checks takes as long as

    @cached_property
    def rules(self) -> Wording:
        return Wording.of(self.demands)
