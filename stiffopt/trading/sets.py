"""The sets of panels that `search.uniform` names."""

from fnmatch import fnmatchcase

import numpy as np

from checks.arrays import Bools, Ints
from optimizer.panels import Panels
from optimizer.trade.blocks import NO_SET
from scenarios.messages import InputError, did_you_mean


def _named(panels: Panels, name: str) -> Bools:
    is_panel, in_group = panels.names == name, (panels.group == name) & (name != "")
    if is_panel.any() and (in_group & ~is_panel).any():
        raise InputError(f"search.uniform: '{name}' is both a panel and a group. Rename one.")
    if (found := is_panel | in_group).any():
        return np.asarray(found)
    pairs = zip(panels.names, panels.group, strict=True)
    found = np.array([any(text and fnmatchcase(text, name) for text in pair) for pair in pairs])
    if not found.any():
        hint = did_you_mean(name, {*panels.names, *panels.group})
        raise InputError(f"search.uniform: there is no panel or group '{name}'.{hint}")
    return np.asarray(found)


def uniform_sets(panels: Panels, sets: list[list[str]], has_layout: Bools) -> Ints:
    """Each panel's set, or NO_SET. Sets that share a panel are one."""
    set_of = np.full(len(panels), NO_SET, dtype=np.intp)
    for number, names in enumerate(sets):
        members = np.zeros(len(panels), dtype=bool)
        for name in names:
            members |= _named(panels, name) & has_layout
        members |= np.isin(set_of, set_of[members & (set_of != NO_SET)])
        set_of[members] = number
    return set_of
